// True claims about numbers, by the profile in which they hold, and false ones that differ from them by little.
const sets = 'sig N { r: set N, f: one N } sig S, T, U in N {}';
const fields = 'sig A { v, w: one Int, u: lone Int, p: lone A }';
const counter = 'one sig C { var n: one Int, limit: one Int }';
const mutable = 'sig N {} var sig S, T in N {}';
const meet = (majority) =>
  `${majority.replaceAll('@', 'S')} and ${majority.replaceAll('@', 'T')} implies some S & T`;

const changing = 'sig A { var n: set Int, var r: set A }';
const rises = 'all x, y: A | y in x.r implies x.n < y.n';

const everywhere = [
  [changing, 'always all x, y: A | not (x.n < y.n and y.n < x.n)'],
  [changing, `always ((${rises}) implies (all y, x: A | y in x.r implies x not in y.r))`],
  [changing, `always ((${rises}) implies (all x, y, z: A | y in x.r and z in y.r implies x not in z.r))`],
  [changing, `always ((${rises}) and r' in r and n' = n implies after (${rises}))`],
  [fields, 'all a, b, c: A | a.v < b.v and b.v <= c.w implies a.v < c.w'],
  [fields, 'all a, b: A | a.v <= b.v and b.v <= a.v implies a.v = b.v'],
  [fields, 'all a, b: A | a.v = b.w and b.w > 2 implies a.v > 1'],
  [fields, 'all a: A | a.v = 1 implies a.v != 2'],
  [fields, 'all a: A | a.v >= 0 and a.v < 2 implies a.v = 0 or a.v = 1'],
  [fields, 'all a: A | no a.u implies a.u >= 0'],
  [fields, 'all a: A | a.v < a.w implies plus[a.v, 1] <= a.w'],
  [fields, 'all a: A | a.v > 0 and a.w = minus[a.v, 1] implies a.w < a.v'],
  [fields, 'all a: A | a.v >= a.w and a.w >= 0 implies minus[a.v, a.w] >= 0'],
  [fields, 'all a: A | (a.v < a.w implies int[a.w] else int[a.v]) >= a.v'],
  [fields, 'all a: A | a.v >= 0 implies div[a.v, 2] <= a.v and rem[a.v, 2] < 2'],
  [
    '',
    'all i, j, k: Int | 0 <= i and 0 <= j and 0 <= k and i < 2 and j < 2 and k < 2 implies i = j or j = k or i = k',
  ],
  [counter, "always (C.n < C.limit and C.n' = plus[C.n, 1] implies after C.n <= C.limit)"],
  [counter, "always (C.n' > C.n and C.n'' > C.n' implies C.n'' > C.n)"],
  [mutable, "always (S' = S and #S > 1 implies after #S > 1)"],
];

const unbounded = [
  ['', 'all i, j: Int | minus[plus[i, j], j] = i'],
  ['', 'all i, j: Int | mul[3, minus[i, j]] = minus[mul[i, 3], mul[3, j]]'],
  ['', 'all i, j: Int | mul[2, i] != plus[mul[2, j], 1]'],
  ['', 'all i, j: Int | plus[i, j] = 1 implies not (i <= j and j <= i)'],
  ['', 'all i: Int | plus[i > 0 implies int[i] else 0, 1] > 0'],
  ...['#@ > #(N - @)', 'mul[2, #@] > #N', 'plus[#@, #@] > #N', '#@ > div[#N, 2]', '#@ >= plus[div[#N, 2], 1]']
    .concat('#@ >= 3 and #N = 5', '#@ >= 2 and #N <= 3', '#@ > 5 and #N = 11')
    .map((majority) => [sets, meet(majority)]),
  [sets, 'plus[#S, #T] > #N implies some S & T'],
  [sets, 'plus[#(S + T), #(S & T)] = plus[#S, #T]'],
  [sets, '#(S - T) = minus[#S, #(S & T)]'],
  [sets, '#(S + T) <= plus[#S, #T]'],
  [sets, 'no S & T implies #(S + T) = plus[#S, #T]'],
  [sets, 'all x: N - S | #(S + x) = plus[#S, 1]'],
  [sets, 'all x: S | #(S - x) = minus[#S, 1]'],
  [sets, 'all x, y: N | #(r + x->y) <= plus[#r, 1]'],
  [sets, 'S in T and #S = #T implies S = T'],
  [sets, 'S in T and S != T implies #S < #T'],
  [sets, '#S.f <= #S'],
  [sets, '#S > #T and S.f in T implies some disj x, y: S | x.f = y.f'],
  [mutable + ' sig M { g: one M } var sig V in M {}', 'always #V.g <= #V'],
  [sets, '#S > #T implies some S - T'],
  [sets, '#S >= 5 implies not lone S'],
  [sets, 'all a, b, c, d: N | #(a + b + c + d) <= 4'],
  [sets, 'all disj a, b, c, d: S | #S >= 4'],
  [sets, '#N <= plus[mul[3, #U], 1] and #S > mul[2, #U] and #T > mul[2, #U] implies some S & T - U'],
  [mutable, "always (S in S' and #S > #(N - S) implies after #S > #(N - S))"],
  [mutable, "always (S in S' and mul[2, #S] > #N implies after mul[2, #S] > #N)"],
  [mutable, "always all x: N - S | S' = S + x implies #S' = plus[#S, 1]"],
  [mutable, `always (${meet('#@ > #(N - @)')})`],
];

const sequences = 'sig E {} sig A { s: seq E, is: set Int }';
const naturals = 'open util/natural as nat';

const modular = [
  [
    `${counter} pred set_[i: Int] { C.n' = i and i <= C.limit }`,
    'always (set_[plus[C.n, 2]] implies after C.n <= C.limit)',
  ],
  [
    `${fields} fun gap[a: A]: Int { minus[a.w, a.v] } pred over[i, j: Int] { i > j }`,
    'all a: A | over[a.w, a.v] and over[a.v, 0] implies over[gap[a], 0]',
  ],
  [sequences, 'all a: A | some a.is implies one max[a.is]'],
  [sequences, 'all a: A, i: a.is | min[a.is] <= i'],
  [sequences, 'all a: A, i: a.s.inds | i >= 0'],
  [sequences, 'all a: A | some a.s implies one a.s.first'],
  [sequences, 'all a: A | a.s.last in a.s.elems'],
  [sequences, 'all a: A, e: a.s.elems | a.s[a.s.idxOf[e]] = e'],
  [sequences, 'all a: A | a.s.rest.elems in a.s.elems'],
  [sequences, 'all a: A | a.s.elems = a.s.butlast.elems + a.s.last'],
  [sequences, 'all a: A, i: a.s.inds | i > 0 implies some a.s[minus[i, 1]]'],
  [sequences, 'all a: A, e: E | a.s.elems in a.s.add[e].elems'],
  ['', 'all i, j: Int | i < j implies some i.next'],
  ['', 'all i, j: Int | i < j iff j in nexts[i]'],
  [naturals, 'nat/inc[nat/Zero] in nat/One'],
  [naturals, 'all n: Natural | some nat/inc[n] implies nat/dec[nat/inc[n]] = n'],
  [naturals, 'all n: Natural | nat/lte[nat/Zero, n]'],
  [naturals, 'all m, n: Natural | nat/add[m, n] = nat/add[n, m]'],
];

const higher = [
  [sets, 'some s: set N | s = S + T'],
  [sets, 'some s: set N | S in s and T in s and all x: s | x in S or x in T'],
  [sets, 'some s: set N | no s & S and s + S = N'],
  [sets, 'some s: set N | all x: N | x in s iff (some x.r and x.f != x)'],
  [sets, 'some g: N -> one N | all x: N | some x.g'],
  [sets, 'some g: N -> N | r in g and g.g in g'],
  [sets, 'some g: N -> N | all x, y: N | x->y in g iff y->x in r'],
  [sets, 'some g: S one -> one S | g = ~g'],
  [sets, 'some a, b: set N | a + b = N and no a & b'],
  [sets, 'all a: set N | some b: set N | no a & b and a + b = N'],
  [sets, '(all s: set N | s.r in s) implies r in iden'],
  [mutable, 'always some s: set N | s = S'],
];

const profilesFor = (formula) =>
  /plus|minus|div|#/.test(formula) ? ['modular', 'no-overflow', 'unbounded'] : ['modular'];

export const theorems = [
  ...everywhere.flatMap((claim) => profilesFor(claim[1]).map((ints) => [...claim, ints])),
  ...[...modular, ...higher].map((claim) => [...claim, 'modular']),
  ...unbounded.map((claim) => [...claim, 'unbounded']),
];

export const fallacies = [
  // With one natural number, `One` may be `Zero`.
  [naturals, 'nat/inc[nat/Zero] = nat/One', 'modular'],
  [mutable, 'some s: set N | always s = S', 'modular'],
  [fields, 'all a: A | plus[a.v, 1] > a.v', 'modular'],
  [counter, "always (C.n <= C.limit and C.n' = plus[C.n, 1] implies after C.n <= C.limit)", 'unbounded'],
  [counter, 'always (C.n >= 0 implies after C.n >= 0)', 'modular'],
  ['', 'all i: Int | rem[i, 2] >= 0', 'unbounded'],
  [sets, meet('mul[2, #@] >= #N'), 'unbounded'],
  [sets, meet('#@ > #(N - @)'), 'modular'],
  [sets, 'all x: N | #(S + x) = plus[#S, 1]', 'unbounded'],
];
