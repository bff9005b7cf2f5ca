// MSI caches over one memory word, with a Time column: a valid copy always has the value last written.
open util/ordering[Time] as T

sig Time { memory, written: one Value }
sig Value {}
abstract sig Mode {}
one sig Modified, Shared, Invalid extends Mode {}
sig Cache { mode: Mode one -> Time, copy: Value one -> Time }

pred othersKeep[c: Cache, t, u: Time] {
  all d: Cache - c | d.mode.u = d.mode.t and d.copy.u = d.copy.t
}

pred fetch[c: Cache, t, u: Time] {
  c.mode.t = Invalid and Modified not in Cache.mode.t
  c.mode.u = Shared and c.copy.u = t.memory
  othersKeep[c, t, u] and u.memory = t.memory and u.written = t.written
}

pred write[c: Cache, v: Value, t, u: Time] {
  Modified not in (Cache - c).mode.t
  c.mode.u = Modified and c.copy.u = v
  all d: Cache - c | d.mode.u = Invalid and d.copy.u = d.copy.t
  u.memory = t.memory and u.written = v
}

pred flush[c: Cache, t, u: Time] {
  c.mode.t = Modified
  c.mode.u = Shared and c.copy.u = c.copy.t
  othersKeep[c, t, u] and u.memory = c.copy.t and u.written = t.written
}

fact traces {
  Cache.mode.(T/first) in Invalid and T/first.memory = T/first.written
  all t: Time - T/last | let u = T/next[t] | some c: Cache |
    fetch[c, t, u] or flush[c, t, u] or some v: Value | write[c, v, t, u]
}

check safety { all t: Time, c: Cache | c.mode.t != Invalid implies c.copy.t = t.written } for 3 but 6 Time
