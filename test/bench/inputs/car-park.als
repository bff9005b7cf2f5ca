// A car park with a barrier at each end. A car takes a ticket, parks, pays and leaves.
sig Car {}
sig Bay { var occupant: lone Car }
sig Reserved in Bay {}
sig Permit in Car {}
var sig Inside, Paid in Car {}

pred init { no Inside and no Paid and no occupant }

pred enter[c: Car] {
  c not in Inside
  Inside' = Inside + c
  Paid' = Paid and occupant' = occupant
}

pred park[c: Car, b: Bay] {
  c in Inside - Bay.occupant and no b.occupant
  b in Reserved implies c in Permit
  occupant' = occupant + b->c
  Inside' = Inside and Paid' = Paid
}

pred pay[c: Car] {
  c in Inside
  Paid' = Paid + c
  Inside' = Inside and occupant' = occupant
}

pred leave[c: Car] {
  c in Paid
  Inside' = Inside - c and Paid' = Paid - c
  occupant' = occupant - Bay->c
}

pred idle { Inside' = Inside and Paid' = Paid and occupant' = occupant }

fact { init and always (idle or some c: Car | enter[c] or pay[c] or leave[c] or some b: Bay | park[c, b]) }

pred orderly { all b: Bay, c: b.occupant | c in Inside and (b in Reserved implies c in Permit) }
pred draft { all b: Bay | some b.occupant & Inside or b not in Reserved }

check oneBayEach { always all c: Car | lone occupant.c } for 3
check parkedInOrder { always orderly } for 3
check parkedHavePaid { always Bay.occupant in Paid } for 3

run full { some Bay and eventually Bay in occupant.Car } for 3
run visit { some c: Car | eventually (c in Bay.occupant and eventually c not in Inside) } for 3
