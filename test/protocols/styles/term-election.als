// An election by terms, as in Raft. Any two quorums meet, and no term ever has two leaders.
open util/ordering[Term]

sig Term {}
sig Server { var term: one Term, var votes: Term -> Server, var leads: set Term }
sig Quorum { servers: some Server }

fact { all p, q: Quorum | some p.servers & q.servers }

pred timeOut[s: Server] {
  some s.term.next
  term' = term ++ s -> s.term.next
  votes' = votes + s -> s.term.next -> s
  leads' = leads
}

pred grant[s, c: Server] {
  gt[c.term, s.term] or (c.term = s.term and no s.votes[s.term])
  term' = term ++ s -> c.term
  votes' = votes + s -> c.term -> c
  leads' = leads
}

pred win[c: Server] {
  some q: Quorum | all s: q.servers | c in s.votes[c.term]
  leads' = leads + c -> c.term
  term' = term and votes' = votes
}

fact { term = Server -> first and no votes and no leads }
fact { always ((term' = term and votes' = votes and leads' = leads) or some s: Server | timeOut[s] or win[s] or some c: Server | grant[s, c]) }

check safety { always all t: Term | lone leads.t } for 3 but 8 steps
