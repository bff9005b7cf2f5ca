// An online market, from the basket to the refund: stock, money, parcels and who may see what.

// People and shops

abstract sig Account { referredBy: lone Account }
sig Buyer extends Account { home: one Place }
sig Seller extends Account {
  partners: set Seller,
  ships: set Place
}
sig Courier extends Account { serves: some Place }
sig Agent extends Account { reportsTo: lone Agent }

fact accounts {
  no a: Account | a in a.^referredBy
  no a: Agent | a in a.^reportsTo
  partners = ~partners
  no s: Seller | s in s.partners
}

fun network[s: Seller]: set Seller { s.*partners }
fun superiors[a: Agent]: set Agent { a.^reportsTo }

// Places and goods

sig Place { within: lone Place }
sig Category { under: lone Category }
sig Restricted in Category {}

fact trees {
  no p: Place | p in p.^within
  no c: Category | c in c.^under
}

pred covers[area: set Place, p: Place] { some p.*within & area }
pred isRestricted[c: Category] { some c.*under & Restricted }

sig Item {
  seller: one Seller,
  category: one Category,
  var heldFor: lone Order
}
var sig Listed, Sold in Item {}

// Orders

abstract sig Status {}
one sig Open, Placed, Paid, Shipped, Delivered, Disputed, Refunded, Cancelled extends Status {}

sig Order {
  buyer: one Buyer,
  shop: one Seller,
  var basket: set Item,
  var status: one Status,
  var carrier: lone Courier,
  var handler: lone Agent
}

// Where the money of an order is.
var sig InEscrow, PaidOut, PaidBack in Order {}
var sig Verified in Buyer {}
var sig Suspended in Seller {}
var sig Rated in Order {}

fun having[s: set Status]: set Order { status.s }
fun active: set Order { having[Placed + Paid + Shipped] }
pred becomes[o: Order, s: Status] { status' = status ++ o->s }

// Access

pred maySeeAddress[a: Account, o: Order] {
  a = o.buyer
  or (a = o.shop and o in having[Paid + Shipped])
  or (a = o.carrier and o in having[Shipped])
  or a in o.handler + superiors[o.handler]
}

pred mayBuy[b: Buyer, i: Item] {
  covers[i.seller.ships, b.home]
  isRestricted[i.category] implies b in Verified
}

// Frames

pred sameStock { Listed' = Listed and Sold' = Sold and heldFor' = heldFor }
pred sameMoney { InEscrow' = InEscrow and PaidOut' = PaidOut and PaidBack' = PaidBack }
pred samePeople { Verified' = Verified and Suspended' = Suspended }
pred sameStaff { carrier' = carrier and handler' = handler }
pred sameBaskets { basket' = basket and Rated' = Rated }
pred sameStatus { status' = status }

// Events

pred init {
  no Listed + Sold and no heldFor and no basket
  status = Order->Open
  no carrier and no handler
  no InEscrow + PaidOut + PaidBack + Rated
  no Verified and no Suspended
}

pred list[i: Item] {
  i not in Listed + Sold
  i.seller not in Suspended
  Listed' = Listed + i
  Sold' = Sold and heldFor' = heldFor
  sameMoney and samePeople and sameStaff and sameBaskets and sameStatus
}

pred delist[i: Item] {
  i in Listed and no i.heldFor
  Listed' = Listed - i
  Sold' = Sold and heldFor' = heldFor
  sameMoney and samePeople and sameStaff and sameBaskets and sameStatus
}

pred verify[b: Buyer] {
  Verified' = Verified + b
  Suspended' = Suspended
  sameStock and sameMoney and sameStaff and sameBaskets and sameStatus
}

pred suspend[s: Seller] {
  Suspended' = Suspended + s
  Verified' = Verified
  sameStock and sameMoney and sameStaff and sameBaskets and sameStatus
}

pred pick[o: Order, i: Item] {
  o.status = Open
  i in Listed and i.seller = o.shop
  mayBuy[o.buyer, i]
  basket' = basket + o->i
  Rated' = Rated
  sameStock and sameMoney and samePeople and sameStaff and sameStatus
}

pred place[o: Order] {
  o.status = Open
  some o.basket and o.basket in Listed and no o.basket.heldFor
  o.shop not in Suspended
  heldFor' = heldFor + o.basket->o
  Listed' = Listed and Sold' = Sold
  becomes[o, Placed]
  sameMoney and samePeople and sameStaff and sameBaskets
}

pred cancel[o: Order] {
  o.status in Open + Placed
  heldFor' = heldFor - Item->o
  Listed' = Listed and Sold' = Sold
  becomes[o, Cancelled]
  sameMoney and samePeople and sameStaff and sameBaskets
}

pred pay[o: Order] {
  o.status = Placed
  InEscrow' = InEscrow + o
  PaidOut' = PaidOut and PaidBack' = PaidBack
  becomes[o, Paid]
  sameStock and samePeople and sameStaff and sameBaskets
}

pred ship[o: Order, c: Courier] {
  o.status = Paid
  covers[c.serves, o.buyer.home]
  carrier' = carrier + o->c
  handler' = handler
  Sold' = Sold + o.basket and Listed' = Listed - o.basket and heldFor' = heldFor
  becomes[o, Shipped]
  sameMoney and samePeople and sameBaskets
}

pred deliver[o: Order] {
  o.status = Shipped
  becomes[o, Delivered]
  sameStock and sameMoney and samePeople and sameStaff and sameBaskets
}

pred release[o: Order] {
  o.status = Delivered and o in InEscrow
  InEscrow' = InEscrow - o and PaidOut' = PaidOut + o and PaidBack' = PaidBack
  sameStock and samePeople and sameStaff and sameBaskets and sameStatus
}

pred dispute[o: Order, a: Agent] {
  o.status in Shipped + Delivered and o in InEscrow
  a not in (o.buyer + o.shop).referredBy
  handler' = handler ++ o->a
  carrier' = carrier
  becomes[o, Disputed]
  sameStock and sameMoney and samePeople and sameBaskets
}

pred escalate[o: Order] {
  o.status = Disputed and some o.handler.reportsTo
  handler' = handler ++ o->o.handler.reportsTo
  carrier' = carrier
  sameStock and sameMoney and samePeople and sameBaskets and sameStatus
}

pred refund[o: Order] {
  o.status = Disputed
  InEscrow' = InEscrow - o and PaidBack' = PaidBack + o and PaidOut' = PaidOut
  becomes[o, Refunded]
  sameStock and samePeople and sameStaff and sameBaskets
}

pred rate[o: Order] {
  o in PaidOut + PaidBack
  Rated' = Rated + o
  basket' = basket
  sameStock and sameMoney and samePeople and sameStaff and sameStatus
}

pred stutter { sameStock and sameMoney and samePeople and sameStaff and sameBaskets and sameStatus }

fact behaviour {
  init
  always {
    stutter
    or (some i: Item | list[i] or delist[i])
    or (some b: Buyer | verify[b])
    or (some s: Seller | suspend[s])
    or (some o: Order, i: Item | pick[o, i])
    or (some o: Order | place[o] or cancel[o] or pay[o] or deliver[o] or release[o])
    or (some o: Order, c: Courier | ship[o, c])
    or (some o: Order, a: Agent | dispute[o, a])
    or (some o: Order | escalate[o] or refund[o] or rate[o])
  }
}

// The books, and an earlier wording of them

pred balanced {
  no InEscrow & (PaidOut + PaidBack)
  PaidOut in having[Delivered]
  PaidBack in having[Refunded]
  having[Paid + Shipped + Disputed] in InEscrow
}

pred draft {
  all o: Order | o in PaidOut implies o not in InEscrow and o.status != Refunded
  all o: PaidBack | o.status in Refunded + Cancelled
  all o: Order | o.status = Paid implies o in InEscrow
}

// What holds

check networksAreMutual { all s, t: Seller | s in network[t] iff t in network[s] } for 4
check restrictionIsInherited { all c, d: Category | d in c.^under and isRestricted[d] implies isRestricted[c] } for 4
check everyAgentHasATop { all a: Agent | some t: a + superiors[a] | no t.reportsTo } for 4
check coverReachesDown { all s: Seller, p, q: Place | covers[s.ships, q] and q = p.within implies covers[s.ships, p] } for 4

check paidOnce { always no PaidOut & PaidBack } for 3 but 4 Account, 9 steps
check oneShopAnOrder { always all o: Order | o.basket.seller in o.shop } for 3 but 4 Account, 8 steps
check restrictedGoodsNeedVerifying {
  always all o: Order, i: o.basket | isRestricted[i.category] implies o.buyer in Verified
} for 3 but 4 Account, 8 steps
check soldOnce {
  always all disj o, p: having[Shipped + Delivered] | no o.basket & p.basket
} for 3 but 4 Account, 9 steps
check soldIsNotListed { always no Sold & Listed } for 3 but 4 Account, 8 steps
check ratingsFollowShipping { always all o: Rated | some o.carrier } for 3 but 4 Account, 9 steps
check endsAreFinal { always all o: having[Refunded + Cancelled] | o.status' = o.status } for 3 but 4 Account, 9 steps
check openOrdersArePrivate {
  always all o: having[Open + Placed], a: Account | maySeeAddress[a, o] implies a = o.buyer
} for 3 but 4 Account, 8 steps

// What does not

check partnersOfPartners { all s: Seller | s.partners.partners in s + s.partners } for 4
check basketsAreInStock { always all o: having[Open] | o.basket in Listed } for 3 but 4 Account, 8 steps
check suspendedShopsAreIdle { always no active.shop & Suspended } for 3 but 4 Account, 8 steps
check handlersAreNeutral { always all o: Order | no o.handler & (o.buyer + o.shop).referredBy } for 3 but 5 Account, 9 steps

// Scenarios

run catalogue { #Item > 2 and some Restricted and some under and some partners } for 4
run twoOrders { eventually #active = 2 } for 3 but 4 Account, 8 steps
run payout { eventually some PaidOut } for 3 but 4 Account, 9 steps
run ratedRefund { eventually some Rated & PaidBack } for 3 but 4 Account, 10 steps
