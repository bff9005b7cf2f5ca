// Two-phase commit with participants that crash and recover, and a coordinator that may time out.
enum Phase { Working, Prepared, Committed, Aborted }

sig Participant { var phase: one Phase }
one sig Coordinator { var decision: lone Phase, var votes: set Participant }
var sig Crashed in Participant {}

pred others { decision' = decision and votes' = votes and Crashed' = Crashed }

pred prepare[p: Participant] { p not in Crashed and p.phase = Working and phase' = phase ++ p -> Prepared and others }
pred vote[p: Participant] {
  p not in Crashed and p.phase = Prepared
  votes' = votes + Coordinator -> p
  phase' = phase and decision' = decision and Crashed' = Crashed
}
pred decide[d: Committed + Aborted] {
  no Coordinator.decision and (d = Committed implies Coordinator.votes = Participant)
  Coordinator.decision' = d
  phase' = phase and votes' = votes and Crashed' = Crashed
}
pred learn[p: Participant] {
  p not in Crashed and some Coordinator.decision
  phase' = phase ++ p -> Coordinator.decision and others
}
pred crash[p: Participant] {
  p not in Crashed and Crashed' = Crashed + p
  phase' = phase and decision' = decision and votes' = votes
}
pred recover[p: Participant] {
  p in Crashed and Crashed' = Crashed - p
  phase' = phase and decision' = decision and votes' = votes
}

fact behaviour {
  Participant.phase in Working and no decision and no votes and no Crashed
  always {
    (phase' = phase and others)
    or (some d: Committed + Aborted | decide[d])
    or some p: Participant | prepare[p] or vote[p] or learn[p] or crash[p] or recover[p]
  }
}

pred fair {
  (eventually always no Coordinator.decision) implies always eventually some d: Committed + Aborted | decide[d]
  all p: Participant {
    always (p in Crashed implies eventually recover[p])
    (always eventually (p not in Crashed and some Coordinator.decision)) implies always eventually learn[p]
  }
}

check allDecide { fair implies eventually always Participant.phase in Committed + Aborted } for 3 but 10 steps
