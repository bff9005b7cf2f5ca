// Tasks wait in the queues of workers, and may be sent from one to another for as long as they wait.
sig Task {}
some sig Worker { var queue: set Task }
sig Message { payload: one Task }
var sig Network in Message {}

pred send[w: Worker, m: Message] { m.payload in w.queue and queue' = queue - w -> m.payload and Network' = Network + m }
pred receive[w: Worker, m: Message] { m in Network and queue' = queue + w -> m.payload and Network' = Network - m }
pred work[w: Worker, t: Task] { t in w.queue and queue' = queue - w -> t and Network' = Network }
pred stutter { queue' = queue and Network' = Network }

fact behaviour {
  no Network
  all t: Task | one queue.t
  always (stutter or some w: Worker | (some m: Message | send[w, m] or receive[w, m]) or some t: Task | work[w, t])
}

fun unfinished: set Task { Worker.queue + Network.payload }

fact fair { always (some unfinished implies eventually some w: Worker, t: Task | work[w, t]) }

check drains { eventually no unfinished } for 3 but 5 steps

-- slotcert: rank unfinished
check drainsByRank { eventually no unfinished } for 3 but 5 steps
