// How each operator of the Alloy theory is written for the Alloy Analyzer: by its own operator, where it has one.

export const PRELUDE = `// The axioms and laws of slotcert's Alloy theory, as checks for the Alloy Analyzer 6.
// No check should have a counterexample. The encoding:
//  - A metavariable is a quantified relation. Where time matters, it has a first column of States, and the
//    variable Now runs through the States in any way. A function is a table with a column for each argument.
//  - A rest pattern is written out at several lengths.
//  - Atom is Thing. In an axiom about univ or iden it is Alloy's univ, and in one about Int atoms it has those too.
//  - The theory's integers are exact: here they have 6 bits and start small. Its bit width is 2.
// A check that covers less than its axiom is marked with one of these:
//  [clock]   It names times. Now takes the States in order and stays in the last, so traces end in a constant
//            state, and a metavariable for a time is not that last one.
//  [family]  It quantifies over relations, which the Analyzer cannot do in general: they range over any two.
//  [cases]   It has a function of a relation, formula or integer: that is any choice between two values, by
//            whether the argument equals a given one.
//  [narrow]  It counts a relation of arity 5: its first two columns are equal.
//  [open]    It has an operator that the theory leaves partly open: that is one such operator, not all.
open util/ordering[State] as states

some sig Thing { Next: set Thing }
sig Elements, First in Thing {}
sig State {}
var one sig Now in State {}

pred True { no none }
pred False { some none }
pred clock { Now = states/first and always Now' = Now.(states/next) + (Now & states/last) }
let at[time, formula] { once (not before True and eventually (Now = time and not before Now = time and formula)) }

// The theory's totalOrder is what pred/totalOrder means as a fact about plain relations. Within a formula it allows
// pairs outside the elements, and on other expressions it allows more still, so here it is given what it lacks.
pred ordered[e, f: set Thing, n: Thing -> Thing] {
  n in e -> e
  (e = Elements and f = First and n = Next and pred/totalOrder[Elements, First, Next])
    or (pred/totalOrder[e & Thing, f, n] and one f and f in e)
}

fun Range: set Int { -2 + -1 + 0 + 1 }
fun Small: set Int { -4 + -3 + Range + 2 + 3 }
fun wrap[i: Int]: Int { (i << 4) >> 4 }
`;

type Writer = (args: readonly string[], arity: number) => string;

const infix =
  (token: string, empty = ''): Writer =>
  (args) =>
    args.length === 0 ? empty : args.length === 1 ? args[0] : `(${args.join(` ${token} `)})`;
const prefix =
  (token: string): Writer =>
  ([a]) =>
    `(${token}${a})`;
const folded =
  (name: string): Writer =>
  (args) =>
    args.reduce((a, b) => `${name}[${a}, ${b}]`);
const fit = (a: string): string => `(${a} in Range implies ${a} else ${a}.Overflow)`;
const distance = (b: string): string => `(rem[${b}, 2] = 0 implies 0 else 1)`;
const alike = (names: string, writer: (name: string) => Writer): [string, Writer][] =>
  names.split(' ').map((name) => [name, writer(name)]);

/** Those that need the table `Overflow`. */
export const OVERFLOWING = ['fit', 'checkedPlus', 'checkedTimes', 'checkedMinus'];

export const TEMPORAL =
  'always eventually after historically once before until releases since triggered prime'.split(' ');

/** By the operator's name without its numbers. Binders are not here. */
export const WRITERS: ReadonlyMap<string, Writer> = new Map([
  ...alike('implies iff until releases since triggered in', infix),
  ...alike('not always eventually after historically once before no some lone one', (name) =>
    prefix(`${name} `),
  ),
  ...alike('equal intEqual sameAtom sameTime', () => infix('=')),
  ...alike('univ iden anyAtom', (name) => () => name),
  ...alike('atom value', () => infix('')),
  ...alike('div rem', folded),
  ...Object.entries<Writer>({
    true: () => 'True',
    false: () => 'False',
    and: infix('and', 'True'),
    or: infix('or', 'False'),
    if: ([condition, a, b]) => `(${condition} implies ${a} else ${b})`,
    has: ([relation, ...tuple]) => `(${tuple.join('->')} in ${relation})`,
    none: (_, arity) => `(${'none->'.repeat(arity - 1)}none)`,
    union: infix('+'),
    intersection: infix('&'),
    difference: infix('-'),
    override: infix('++'),
    domainRestriction: infix('<:'),
    rangeRestriction: infix(':>'),
    join: infix('.'),
    product: infix('->'),
    transpose: prefix('~'),
    closure: prefix('^'),
    reflexiveClosure: prefix('*'),
    prime: ([relation]) => `((${relation})')`,
    disjoint: (args) => (args.length > 1 ? `disj[${args.join(', ')}]` : 'True'),
    totalOrder: (args) => `ordered[${args.join(', ')}]`,
    count: prefix('#'),
    start: () => 'states/first',
    next: ([time]) => `(${time}.(states/next) + (${time} & states/last))`,
    notLater: (args) => `states/lte[${args.join(', ')}]`,
    at: (args) => `at[${args.join(', ')}]`,
    relationAt: ([time, relation]) => `{a_, b_: univ | at[${time}, a_->b_ in ${relation}]}`,
    integerAt: ([time, a]) => `(sum i_: Int | at[${time}, i_ = ${a}] implies i_ else 0)`,
    zero: () => '0',
    increment: ([a]) => `plus[${a}, 1]`,
    decrement: ([a]) => `minus[${a}, 1]`,
    minInt: () => '(-2)',
    maxInt: () => '1',
    less: infix('<'),
    lessEqual: infix('<='),
    greater: infix('>'),
    greaterEqual: infix('>='),
    wrap: ([a]) => `wrap[${a}]`,
    fit: ([a]) => fit(a),
    exactPlus: folded('plus'),
    exactTimes: folded('mul'),
    exactMinus: folded('minus'),
    plus: (args) => `wrap[${folded('plus')(args, 0)}]`,
    times: (args) => `wrap[${folded('mul')(args, 0)}]`,
    checkedPlus: ([a, b]) => fit(`plus[${a}, ${b}]`),
    checkedTimes: ([a, b]) => fit(`mul[${a}, ${b}]`),
    checkedMinus: ([a, b]) => fit(`minus[${a}, ${b}]`),
    shiftLeft: ([a, b]) => `(${a} << ${distance(b)})`,
    shiftRight: ([a, b]) => `(${a} >> ${distance(b)})`,
    shiftRightZero: ([a, b]) => `(plus[${a}, ${a} < 0 implies 4 else 0] >> ${distance(b)})`,
    toInteger: ([set]) => `(sum i_: ${set} & Range | i_)`,
    toAtom: ([a]) => `(${a} & Range)`,
    Int: () => 'Range',
    intNext: () => '{i_, j_: Range | j_ = plus[i_, 1]}',
  }),
]);
