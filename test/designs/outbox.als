// An order service charges customers through a transactional outbox. The relay and the broker may
// repeat themselves, so the payment service remembers the orders that it has handled.
sig Order { var status: lone Status }
enum Status { Placed, Paid, Declined, Shipped, Cancelled }

sig Charge { order: one Order }
var sig Booked in Charge {}

abstract sig Event { about: one Order }
sig Request, Success, Failure extends Event {}

one sig Shop { var outbox: set Request }
one sig Broker { var queue: set Event }
one sig Payments {
  var seen: set Order,
  var replies: set Success + Failure
}

pred init {
  no status and no Booked
  no outbox and no queue
  no seen and no replies
}

pred paymentsUnchanged { seen' = seen and replies' = replies and Booked' = Booked }

pred place[r: Request] {
  no r.about.status
  status' = status + r.about -> Placed
  Shop.outbox' = Shop.outbox + r
  queue' = queue and paymentsUnchanged
}

// The row stays, so a relay that crashes will publish it again.
pred publish[r: Request] {
  r in Shop.outbox
  Broker.queue' = Broker.queue + r
  status' = status and outbox' = outbox and paymentsUnchanged
}

pred sweep[r: Request] {
  r in Broker.queue
  Shop.outbox' = Shop.outbox - r
  status' = status and queue' = queue and paymentsUnchanged
}

pred charge[r: Request, c: Charge, s: Success] {
  r in Broker.queue
  r.about not in Payments.seen
  c.order = r.about and s.about = r.about
  Booked' = Booked + c
  Payments.seen' = Payments.seen + r.about
  Payments.replies' = Payments.replies + s
  status' = status and outbox' = outbox and queue' = queue
}

pred decline[r: Request, f: Failure] {
  r in Broker.queue
  r.about not in Payments.seen
  f.about = r.about
  Payments.seen' = Payments.seen + r.about
  Payments.replies' = Payments.replies + f
  status' = status and outbox' = outbox and queue' = queue and Booked' = Booked
}

pred reply[e: Event] {
  e in Payments.replies
  Broker.queue' = Broker.queue + e
  status' = status and outbox' = outbox and paymentsUnchanged
}

pred settle[e: Event] {
  e in Broker.queue - Request
  e.about.status = Placed
  status' = status ++ e.about -> (e in Success implies Paid else Declined)
  outbox' = outbox and queue' = queue and paymentsUnchanged
}

pred close[o: Order] {
  o.status in Paid + Declined and some o.status
  status' = status ++ o -> (o.status = Paid implies Shipped else Cancelled)
  outbox' = outbox and queue' = queue and paymentsUnchanged
}

pred acknowledge[e: Event] {
  Broker.queue' = Broker.queue - e
  status' = status and outbox' = outbox and paymentsUnchanged
}

fact behaviour {
  init
  always {
    (some r: Request | place[r] or publish[r] or sweep[r])
    or (some r: Request, c: Charge, s: Success | charge[r, c, s])
    or (some r: Request, f: Failure | decline[r, f])
    or (some e: Event | reply[e] or settle[e] or acknowledge[e])
    or (some o: Order | close[o])
    or (status' = status and outbox' = outbox and queue' = queue and paymentsUnchanged)
  }
}

check chargedAtMostOnce { always all o: Order | lone Booked & order.o } for 3 but 8 steps
check shippedIsPaidFor { always status.Shipped in Booked.order } for 3 but 8 steps
check cancelledIsFree { always no status.Cancelled & Booked.order } for 3 but 8 steps
check noChargeWithoutOrder { always all c: Booked | once c.order.status = Placed } for 3 but 8 steps
