/** `First` and `Next`, and the declarations that make them a total order, come from typing/orders.ts. */
export const ordering = `module util/ordering[exactly elem]

-- The Analyzer has this atom too, and it can be seen in univ.
private one sig Ord {}

fun first: one elem { First }
fun last: one elem { elem - Next.elem }
fun next: elem -> elem { Next }
fun prev: elem -> elem { ~Next }
fun nexts[e: elem]: set elem { e.^Next }
fun prevs[e: elem]: set elem { e.^~Next }

pred lt[a, b: elem] { a in b.^~Next }
pred gt[a, b: elem] { a in b.^Next }
pred lte[a, b: elem] { a = b or this/lt[a, b] }
pred gte[a, b: elem] { a = b or this/gt[a, b] }

fun smaller[a, b: elem]: elem { this/lt[a, b] implies a else b }
fun larger[a, b: elem]: elem { this/lt[a, b] implies b else a }
fun min[s: set elem]: lone elem { s - s.^Next }
fun max[s: set elem]: lone elem { s - s.^~Next }

assert correct {
  elem = First.*Next and no Next.First and no last.Next
  all e: elem | lone e.Next and lone Next.e and e not in e.^Next
  all e: elem - First - last | one e.Next and one Next.e
  one elem implies (First = elem and last = elem and no Next)
  else (one First and one last and First != last and one First.Next and one Next.last)
  all disj a, b: elem | a in b.^Next iff b not in a.^Next
}
`;

/** `whileN` allows a loop at most N rounds. */
const loops = Array.from(
  { length: 9 },
  (_, n) => `let while${n + 1}[test, step, from, to] {
  some mid: Time | (test[from] implies step[from, mid] else from = mid) and while${n}[test, step, mid, to]
}`,
);

export const time = `module util/time
open util/ordering[Time]

sig Time {}

let dynamic[values] = values one -> Time
let dynamicSet[values] = values -> Time
let then[earlier, later, from, to] { some mid: Time | earlier[from, mid] and later[mid, to] }

let while = while3
let while0[test, step, from, to] { not test[from] and from = to }
${loops.join('\n')}
`;
