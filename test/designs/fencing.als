// A lock service hands out leases with rising fencing tokens. A lease may expire while its
// holder is paused, so the store refuses any write whose token is below one that it has seen.
open util/ordering[Token]

sig Token {}
sig Client { var held: lone Token }

one sig Service {
  var lessee: lone Client,
  var issued: set Token
}

one sig Store {
  var mark: lone Token,
  var applied: set Write
}

abstract sig Message { client: one Client, token: one Token }
sig Grant, Write, Release extends Message {}

var sig InFlight in Message {}

pred init {
  no held and no lessee and no issued
  no mark and no applied
  no InFlight
}

pred serviceUnchanged { lessee' = lessee and issued' = issued }
pred storeUnchanged { mark' = mark and applied' = applied }

pred grant[m: Grant] {
  no Service.lessee
  m.token not in Service.issued
  Service.issued in prevs[m.token]
  Service.lessee' = m.client
  Service.issued' = Service.issued + m.token
  InFlight' = InFlight + m
  held' = held and storeUnchanged
}

pred learn[m: Grant] {
  m in InFlight
  held' = held ++ m.client -> m.token
  InFlight' = InFlight - m
  serviceUnchanged and storeUnchanged
}

pred expire {
  some Service.lessee
  no Service.lessee'
  issued' = issued
  held' = held and InFlight' = InFlight and storeUnchanged
}

pred send[m: Write] {
  m.token = m.client.held
  InFlight' = InFlight + m
  held' = held and serviceUnchanged and storeUnchanged
}

pred apply[m: Write] {
  m in InFlight
  Store.mark in m.token.*prev
  Store.mark' = m.token
  Store.applied' = Store.applied + m
  InFlight' = InFlight - m
  held' = held and serviceUnchanged
}

pred giveUp[m: Release] {
  m.token = m.client.held
  held' = held - m.client -> Token
  InFlight' = InFlight + m
  serviceUnchanged and storeUnchanged
}

pred release[m: Release] {
  m in InFlight
  m.token = max[Service.issued] implies no Service.lessee' else lessee' = lessee
  issued' = issued
  InFlight' = InFlight - m
  held' = held and storeUnchanged
}

pred lose[m: Message] {
  InFlight' = InFlight - m
  held' = held and serviceUnchanged and storeUnchanged
}

fact behaviour {
  init
  always {
    expire
    or (some m: Grant | grant[m] or learn[m])
    or (some m: Write | send[m] or apply[m])
    or (some m: Release | giveUp[m] or release[m])
    or (some m: Message | lose[m])
    or (held' = held and InFlight' = InFlight and serviceUnchanged and storeUnchanged)
  }
}

check tokensAreNotShared { always all t: Token | lone held.t } for 3 but 4 Message, 8 steps

check oneWriterPerToken {
  always all a, b: Store.applied | a.token = b.token implies a.client = b.client
} for 3 but 4 Message, 8 steps

check writesNeverGoBack {
  always all m: Store.applied' - Store.applied | all old: Store.applied | lte[old.token, m.token]
} for 3 but 4 Message, 8 steps

check markWasIssued { always Store.mark in Service.issued } for 3 but 4 Message, 8 steps

check newestTokenIsTheLessees {
  always all c: Client | some Service.lessee and some c.held and c.held = max[Service.issued] implies c = Service.lessee
} for 3 but 4 Message, 8 steps
