// A ticket lock whose numbers wrap around. The dispenser waits while it would catch up with the display.
some sig Ticket { next: one Ticket }
fact ring { all t: Ticket | Ticket in t.^next }

var one sig Dispenser, Display in Ticket {}
sig Thread { var ticket: lone Ticket }
var sig Critical in Thread {}

pred draw[t: Thread] {
  no t.ticket and Dispenser.next != Display
  ticket' = ticket + t -> Dispenser and Dispenser' = Dispenser.next
  Display' = Display and Critical' = Critical
}
pred enter[t: Thread] {
  t.ticket = Display and t not in Critical
  Critical' = Critical + t
  ticket' = ticket and Dispenser' = Dispenser and Display' = Display
}
pred leave[t: Thread] {
  t in Critical
  Critical' = Critical - t and ticket' = ticket - t -> Ticket and Display' = Display.next
  Dispenser' = Dispenser
}
pred stutter { ticket' = ticket and Dispenser' = Dispenser and Display' = Display and Critical' = Critical }

fact behaviour {
  no ticket and no Critical and Dispenser = Display
  always (stutter or some t: Thread | draw[t] or enter[t] or leave[t])
}

pred fair {
  all t: Thread {
    (eventually always (t.ticket = Display and t not in Critical)) implies always eventually enter[t]
    always (t in Critical implies eventually leave[t])
  }
}

check served { fair implies all t: Thread | always (some t.ticket implies eventually t in Critical) } for 3 but 10 steps
