// Checks that hold in one scope and fail in the next, with the bounds that they rest on. `npm run conformance` asks the Analyzer.
const GROWS = `sig A {} var sig S in A {}
  pred grow { some a: A - S | S' = S + a }
  fact { no S and always (grow or S' = S) }`;
const TURNS = `sig A { n: A } var one sig P in A {} fact { always P' = P.n }`;

export const EDGES = [
  ['witnesses', 'sig A {} check { no disj a, b, c, d: A | some a }', 'for 3', 'for 4', ['at most 3 A']],
  ['closure', 'sig A { r: set A } check { ^r = r + r.r + r.r.r }', 'for 3', 'for 4', ['at most 3 A']],
  [
    'an order',
    'open util/ordering[A] sig A {} check { last = first.next.next.next.next }',
    'for 5',
    'for 6',
    ['exactly 5 A'],
  ],
  [
    'an extension',
    'sig A {} sig B extends A {} check { #B != 3 }',
    'for 4 but 2 B',
    'for 4 but 3 B',
    ['at most 4 A', 'at most 2 B'],
  ],
  ['pairs', 'sig A { r: set A } check { #r < 5 }', 'for 2 but 5 Int', 'for 3 but 5 Int', ['at most 2 A']],
  ['a sum', 'sig A { n: Int } { n = 2 } check { (sum a: A | a.n) >= 0 }', 'for 3', 'for 4', ['at most 3 A']],
  ['a quantified set', 'sig A {} check { all s: set A | #s < 3 }', 'for 2', 'for 3', ['at most 2 A']],
  [
    'all atoms',
    'sig A {} check { no disj a, b, c, d, e: univ | some a }',
    'for 2 but 1 Int',
    'for 3 but 1 Int',
    ['at most 2 A', 'at most 0 String', '1 Int'],
  ],
  [
    'strings',
    'sig A {} check { lone String - "a" }',
    'for 1 but exactly 2 String',
    'for 1 but exactly 3 String',
    ['at most 2 String'],
  ],
  [
    'sequences',
    'sig A {} one sig Q { s: seq A } check { no Q.s[2] }',
    'for 1 but 2 seq',
    'for 1 but 3 seq',
    ['at most 1 A', 'exactly 1 Q', '2 seq'],
  ],
  [
    'a var signature has its atoms for the whole trace',
    "var sig A {} check { no A or no A' or some A & A' }",
    'for 1',
    'for 2',
    ['at most 1 A'],
  ],
  [
    'steps',
    `${GROWS} check { always #S < 3 }`,
    'for 4 but 3 steps',
    'for 4 but 4 steps',
    ['at most 4 A', 'at most 3 steps'],
  ],
  [
    'the length of a loop',
    `${TURNS} check { eventually always P = P'' }`,
    'for 3 but 2 steps',
    'for 3 but 3 steps',
    ['at most 3 A', 'at most 2 steps'],
  ],
  [
    'nested operators',
    `${TURNS} check { always eventually (some P until always P in P.(n + n.n)) and eventually P.*n in P + P.n }`,
    'for 3 but 2 steps',
    'for 3 but 3 steps',
    ['at most 3 A', 'at most 2 steps'],
  ],
];
