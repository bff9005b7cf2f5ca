// Leader election by terms, as in Raft, with messages as atoms that may be lost, repeated or late.
open util/ordering[Term]

sig Term {}
enum Role { Follower, Candidate, Leader }

sig Server {
  var term: one Term,
  var role: one Role,
  var votedFor: lone Server,
  var votes: set Server
}

sig Majority { servers: some Server }
fact majoritiesOverlap { all a, b: Majority | some a.servers & b.servers }

abstract sig Message { from, to: one Server, stamp: one Term }
sig Ask, Vote, Heartbeat extends Message {}

var sig Network in Message {}

pred init {
  term = Server -> first
  role = Server -> Follower
  no votedFor and no votes and no Network
}

pred serversUnchanged { term' = term and role' = role and votedFor' = votedFor and votes' = votes }

pred timeout[s: Server] {
  s.role != Leader
  some s.term.next
  term' = term ++ s -> s.term.next
  role' = role ++ s -> Candidate
  votedFor' = votedFor ++ s -> s
  votes' = votes ++ s -> s
  Network' = Network
}

pred ask[m: Ask] {
  m.from.role = Candidate
  m.stamp = m.from.term
  Network' = Network + m
  serversUnchanged
}

pred stepDown[m: Message] {
  m in Network
  gt[m.stamp, m.to.term]
  term' = term ++ m.to -> m.stamp
  role' = role ++ m.to -> Follower
  votedFor' = votedFor - m.to -> Server
  votes' = votes - m.to -> Server
  Network' = Network
}

pred vote[m: Ask, answer: Vote] {
  m in Network
  m.stamp = m.to.term
  m.to.votedFor in m.from
  answer.from = m.to and answer.to = m.from and answer.stamp = m.stamp
  votedFor' = votedFor ++ m.to -> m.from
  Network' = Network + answer
  term' = term and role' = role and votes' = votes
}

pred count[m: Vote] {
  m in Network
  m.to.role = Candidate
  m.stamp = m.to.term
  votes' = votes + m.to -> m.from
  term' = term and role' = role and votedFor' = votedFor and Network' = Network
}

pred win[s: Server, q: Majority] {
  s.role = Candidate
  q.servers in s.votes
  role' = role ++ s -> Leader
  term' = term and votedFor' = votedFor and votes' = votes and Network' = Network
}

pred beat[m: Heartbeat] {
  m.from.role = Leader
  m.stamp = m.from.term
  Network' = Network + m
  serversUnchanged
}

pred lose[m: Message] {
  Network' = Network - m
  serversUnchanged
}

pred stutter { serversUnchanged and Network' = Network }

fact behaviour {
  init
  always {
    (some s: Server | timeout[s])
    or (some m: Ask | ask[m])
    or (some m: Ask, answer: Vote | vote[m, answer])
    or (some m: Vote | count[m])
    or (some s: Server, q: Majority | win[s, q])
    or (some m: Heartbeat | beat[m])
    or (some m: Message | stepDown[m] or lose[m])
    or stutter
  }
}

check oneLeaderPerTerm { always all t: Term | lone role.Leader & term.t } for 3 but 6 steps

check oneVotePerTerm {
  always all a, b: Network & Vote | a.from = b.from and a.stamp = b.stamp implies a.to = b.to
} for 3 but 6 steps

check nothingFromTheFuture { always all m: Network | lte[m.stamp, m.from.term] } for 3 but 6 steps
check leadersChoseThemselves { always all s: role.Leader | s.votedFor = s } for 3 but 6 steps
