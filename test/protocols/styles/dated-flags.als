// A lock whose flags are sets of times, and whose events are atoms. A client has two such fields, and is no event.
open util/ordering[Time]
sig Time {}
sig Client { waiting, holding: set Time }
one sig Server { free: set Time }
abstract sig Event { pre, post: Time, who: Client }
sig Ask extends Event {} { waiting.post = waiting.pre + who and holding.post = holding.pre and free.post = free.pre }
sig Grant extends Event {} { some free.pre and who in waiting.pre and waiting.post = waiting.pre - who and holding.post = holding.pre + who and no free.post }
sig Drop extends Event {} { who in holding.pre and holding.post = holding.pre - who and waiting.post = waiting.pre and some free.post }
fact { no waiting.first and no holding.first and some free.first
  all t: Time - last | some e: Event | e.pre = t and e.post = t.next }
check safety { all t: Time | lone holding.t } for 4
