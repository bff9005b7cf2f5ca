// A rumour floods a connected network. Links lose messages, and a node that knows it keeps telling its neighbours.
sig Node { links: set Node, var inFlight: set Node }
one sig Source in Node {}
var sig Informed in Node {}

fact connected { links = ~links and Node in Source.*links }

pred tell[a, b: Node] { a in Informed and b in a.links and inFlight' = inFlight + a -> b and Informed' = Informed }
pred lose[a, b: Node] { b in a.inFlight and inFlight' = inFlight - a -> b and Informed' = Informed }
pred hear[a, b: Node] { b in a.inFlight and inFlight' = inFlight - a -> b and Informed' = Informed + b }

fact behaviour {
  Informed = Source and no inFlight
  always ((inFlight' = inFlight and Informed' = Informed) or some a, b: Node | tell[a, b] or lose[a, b] or hear[a, b])
}

fact fairness {
  all a: Node, b: a.links {
    always (a in Informed implies eventually tell[a, b])
    (always eventually b in a.inFlight) implies always eventually hear[a, b]
  }
}

check everyoneHears { eventually Informed = Node } for 3 but 10 steps
