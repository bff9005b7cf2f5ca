// Chang and Roberts' election. A node may send its identifier any number of times, and passes on only greater ones.
open util/ordering[Id]

sig Id {}
some sig Node { succ: one Node, id: disj one Id, var inbox: set Id }
var sig Leader in Node {}

fact ring { all n: Node | Node in n.^succ }

pred announce[n: Node] { inbox' = inbox + n.succ -> n.id and Leader' = Leader }
pred receive[n: Node, i: Id] {
  i in n.inbox
  gt[i, n.id] implies inbox' = inbox - n -> i + n.succ -> i else inbox' = inbox - n -> i
  i = n.id implies Leader' = Leader + n else Leader' = Leader
}
pred stutter { inbox' = inbox and Leader' = Leader }

fact behaviour {
  no inbox and no Leader
  always (stutter or some n: Node | announce[n] or some i: Id | receive[n, i])
}

pred fair {
  all n: Node | always eventually announce[n]
  all n: Node, i: Id | (eventually always i in n.inbox) implies always eventually receive[n, i]
}

check elected { fair implies eventually some Leader } for 3 but 10 steps
