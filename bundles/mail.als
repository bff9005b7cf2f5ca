// Two sides that are mostly alike. The solver gets only what differs, and congruence does the rest.
sig Mail { var answers: set Mail }
sig Box { var holds: set Mail }

pred waits[from, to: Box] {
  some from.holds - to.holds and from.holds.^answers in from.holds + to.holds and lone from.holds & to.holds
}

// The last operands are both true, though each is about a different box.
check sameProtocol {
  (all from, to: Box | always (waits[from, to] until from.holds in Mail))
  <=> (all from, to: Box | always (waits[from, to] until to.holds.answers in Mail))
}
