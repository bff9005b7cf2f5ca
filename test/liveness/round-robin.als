// A bus arbiter polls its devices in turn. A device asks, is granted the bus, uses it, and may ask again.
some sig Device { after_: one Device }
fact ring { all d: Device | Device in d.^after_ }

one sig Arbiter { var polled: one Device }
var sig Asking, Granted, Using in Device {}

pred ask[d: Device] {
  d not in Asking + Granted + Using and Asking' = Asking + d
  polled' = polled and Granted' = Granted and Using' = Using
}
pred poll {
  no Granted + Using
  let d = Arbiter.polled {
    Granted' = Asking & d and Asking' = Asking - d and Arbiter.polled' = d.after_
  }
  Using' = Using
}
pred begin[d: Device] {
  d in Granted and Granted' = Granted - d and Using' = Using + d
  polled' = polled and Asking' = Asking
}
pred end[d: Device] {
  d in Using and Using' = Using - d
  polled' = polled and Asking' = Asking and Granted' = Granted
}
pred stutter { polled' = polled and Asking' = Asking and Granted' = Granted and Using' = Using }

fact behaviour {
  no Asking + Granted + Using
  always (stutter or poll or some d: Device | ask[d] or begin[d] or end[d])
}

pred fair {
  (eventually always no Granted + Using) implies always eventually poll
  all d: Device {
    (eventually always d in Granted) implies always eventually begin[d]
    (eventually always d in Using) implies always eventually end[d]
  }
}

check noneStarves { fair implies all d: Device | always (d in Asking implies eventually d in Using) } for 3 but 10 steps
