// A sealed-bid auction. Its claim is about the past: whoever wins has bid, and has not withdrawn since.
sig Bidder {}
var sig Bids, Shortlist in Bidder {}
var lone sig Winner in Bidder {}
one sig Auction { var phase: one Phase }
enum Phase { Open, Closed, Awarded }

pred bid[b: Bidder] {
  Auction.phase = Open
  Bids' = Bids + b and Shortlist' = Shortlist and Winner' = Winner and phase' = phase
}

pred withdraw[b: Bidder] {
  Auction.phase != Awarded and b in Bids
  Bids' = Bids - b and Shortlist' = Shortlist - b and Winner' = Winner and phase' = phase
}

pred close {
  Auction.phase = Open and Auction.phase' = Closed
  Shortlist' in Bids and Bids' = Bids and Winner' = Winner
}

pred award {
  Auction.phase = Closed and Auction.phase' = Awarded
  one Winner' and Winner' in Shortlist and Bids' = Bids and Shortlist' = Shortlist
}

pred wait { Bids' = Bids and Shortlist' = Shortlist and Winner' = Winner and phase' = phase }

fact { no Bids + Shortlist + Winner and Auction.phase = Open }
fact { always (wait or close or award or some b: Bidder | bid[b] or withdraw[b]) }

check safety { always all b: Winner | (b in Bids) since (before b not in Bids) } for 3 but 8 steps
