// Peterson's mutual exclusion, for two named processes with program counters.
enum Line { Idle, Flagged, Waiting, Critical }

abstract sig Proc { var at: one Line }
one sig P, Q extends Proc {}
var sig Flag in Proc {}
var one sig Turn in Proc {}

fun other[p: Proc]: Proc { Proc - p }

pred move[p: Proc, from, to: Line] { p.at = from and at' = at ++ p -> to }

pred raise[p: Proc] { move[p, Idle, Flagged] and Flag' = Flag + p and Turn' = Turn }
pred yield[p: Proc] { move[p, Flagged, Waiting] and Flag' = Flag and Turn' = other[p] }
pred enter[p: Proc] {
  other[p] not in Flag or Turn = p
  move[p, Waiting, Critical] and Flag' = Flag and Turn' = Turn
}
pred leave[p: Proc] { move[p, Critical, Idle] and Flag' = Flag - p and Turn' = Turn }

fact {
  Proc.at = Idle and no Flag
  always some p: Proc | raise[p] or yield[p] or enter[p] or leave[p]
}

check safety { always lone at.Critical } for 10 steps
