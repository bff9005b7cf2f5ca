// Models of one check each, with the Analyzer's answer. `npm run conformance` asks it again.
const SORTED = 'sig A { n: set A } sig F in A {}';
const HOLDER = 'one sig O { f: set S, n: S -> S } { pred/totalOrder[S, f, n] }';
const MOVING = 'var sig A { var f: set A, var r: A -> A, var s: seq A }';
const EXTENDED = 'open util/ordering[A] sig A {} sig B extends A {}';
const never = (then) => `(some none implies ${then} else 1 + 2) = 3`;

/** It has a counterexample, and we find one. */
export const REFUTED = [
  `${EXTENDED} check { some A } for 0`,
  `${EXTENDED} check { one first } for 3 but 0 A`,
  'open util/ordering[S] sig A, B {} sig S = A + B {} check { some S }',
  'open util/ordering[B] abstract sig A {} sig B, C extends A {} sig D extends B {} check { some B } for 3 but 3 C',
  `sig A, B {} sig S = A + B {} ${HOLDER} check { some S }`,
  'sig A {} sig F in A {} one sig O in A + F { n: set A } sig E in A {} fact { pred/totalOrder[E, F, n] } check { some E }',
  `${SORTED} one sig X extends A {} sig E in A {} fact { pred/totalOrder[E, F, n] } check { n in E -> E }`,
  'var sig A, B {} lone sig X = A + B {} check { always lone X }',
  `${MOVING} pred p[g: univ -> univ] { r' in g -> one A' } check { (r' in f' -> A' and no A) implies p[f'] }`,
  `${MOVING} pred p[t: Int -> univ] { t in (seq A') } check { all a: A' | no A implies p[1 -> a] }`,
  `open util/ternary ${MOVING} check { select13[r'] in univ -> univ }`,
  `open util/ternary ${MOVING} check { some r' implies some flip23[r'] }`,
  `${SORTED} fun head: set A { F + F } fact { pred/totalOrder[A, head, n] } check { some A }`,
  "one sig K {} let key = K var one sig O { has = key } check { always O' = O }",
  "one sig K {} let same[x] = x var one sig O { has = {same[K]} } check { always O' = O }",
  'var one sig O { has = String } fact { some "a" } check { always O\' = O }',
  "var one sig O { has = seq/Int } check { always O' = O }",
  'var sig G {} var sig H in G {} fact { G = H } check { always no G }',
  'sig A {} assert empty { no A } check label empty',
  'let zero = 0 check { zero - 8 = -8 }',
  'let less[b] = 0 - b check { less[8] = -8 }',
  `check { not ${never('0 - 8')} }`,
  `fun least: Int { 0 - 8 } check { not ${never('least')} }`,
  `check { not (let x = 0 - 8 | ${never('x')}) }`,
  `check { ${never('0 - 8')} } for 5 Int`,
  `fun size: Int { some none implies #none else 0 } check { not ${never('size')} }`,
  `check { not ${never('signum[1]')} }`,
  'check { some Int } for 0 Int',
  'check { all n: Int | n > 3 implies 1 << n = 0 }',
  'check { all n: Int | n < 0 implies 4 >> n != 2 }',
  'sig A { f: set A } check { univ = A + Int or no A$ }',
  'sig A { f: set A } sig B extends A { g: set A } check { all x: A$.subfields | some x.value implies some f }',
];

/** It has a counterexample that we may miss, so what matters is that there is no proof. */
export const UNPROVED = [
  `${SORTED} fun head: set A { F } check { pred/totalOrder[A, head, n] iff pred/totalOrder[A & A, F, n] }`,
  'abstract one sig O { f: set Int } var sig P extends O {} check { always (no O implies no O.f) }',
  "one sig X {} var one sig O { f = X } check { O' = O }",
  'check { #0 >= 1 }',
  'pred small[n: Int] { #n =< 1 } check { small[3] }',
];

/** It holds, and we prove it. */
export const PROVED = [
  'open util/ordering[A] sig A {} check { one first } for 0',
  `${EXTENDED} check { one first }`,
  `${EXTENDED} check { one first } run {} for 0`,
  `${EXTENDED} check { lone first } for 0`,
  `abstract sig S {} sig B extends S {} ${HOLDER} check { some S } for exactly 2 S`,
  'abstract lone sig A {} var sig B extends A {} check { always lone A }',
  `${SORTED} fun head: set A { F } fact { pred/totalOrder[A, head, n] } check { some A } for exactly 2 A`,
  "one sig K {} fun key: K { K } var one sig O { has = key } check { always O' = O }",
  "one sig K {} var one sig O { has = (let k = K | k) } check { always O' = O }",
  'sig A {} /* */ fact { no A } /***/ check { no A } /**/',
  'check { "left" != "right" }',
  'var sig A { var s: set String } check { always ("left" != "right" and "left"\' = "left") }',
  'sig A {} check { univ = A + String } for 3 but 0 Int',
  'sig A {} let same = A check { this/same = A }',
  'open util/ordering[A] sig A {} one sig first in A {} check { this/first in A }',
  'sig A { f: set A } sig B extends A {} check { B$.parent = A$ and A$.fields = A$f and A$f.value = f and no var$ }',
  'open util/ordering[A] var sig V {} sig A {} check { V$ in var$ and { s: sig$ | s.value = V } in sig$ and some field$ }',
];

/** It holds, and we find no counterexample. */
export const UNREFUTED = [
  "var abstract one sig A {} sig B extends A {} var sig C extends A {} check { always A' = A } for 2 but 1 B, 2 steps",
  'open util/ordering[A] sig A {} check ordering/correct',
  'check { all n: Int | n << 4 = n and n >>> -3 = n >>> 1 }',
  'check { all n: Int | n << 3 = 0 and n >>> -1 = 0 and n >> -4 = n } for 3 Int',
  `${MOVING} check { all a: A' | (a.s' in (seq A')) }`,
  'abstract sig X extends P {} sig Y, Z extends X {} abstract sig P {} one sig Q extends P {} check { #X =< 2 } for 4 but 1 Y, 1 Z',
];

/** It holds only because of the Analyzer's bounds. We refute it, with a warning. */
export const WARNED = [
  'one sig A {} var sig B extends A {} check { no B }',
  'open util/ordering[A] sig A {} var sig B extends A {} check { no B }',
  `${SORTED} sig E in A {} fact { pred/totalOrder[E, F, n] } check { n in E -> E }`,
];

/** It holds only because the Analyzer takes a fact about the first state for a bound in all. To us it is unknown. */
export const NARROWED = [
  'var sig A {} fact { A = none } check { always no A }',
  'var sig A {} fact { { none = {A} } } check { always no A }',
  'var sig A {} fact { let a = A | a in none } check { always no A }',
  'var sig A {} let empty[s] = s = none fact { empty[A] } check { always no A }',
  'var sig A {} pred empty[s: set univ] { s = none } fact { empty[A] } check { always no A }',
  'var sig A {} fun all_: set univ { A } fact { all_ in none } check { always no A }',
  'var sig A {} sig B {} fact { A in B } check { always no A }',
  'var sig A {} sig B {} fact { A = B.(A -> B) } check { always no A }',
  'abstract var sig P {} var sig A extends P {} fact { P = none } check { always no A }',
];
