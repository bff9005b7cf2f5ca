// True claims about numbers, by the profile in which they hold, and false ones that differ from them by little.
const sets = 'sig N { r: set N, f: one N } sig S, T, U in N {}';
const fields = 'sig A { v, w: one Int, u: lone Int, p: lone A }';
const counter = 'one sig C { var n: one Int, limit: one Int }';
const mutable = 'sig N {} var sig S, T in N {}';
const meet = (majority) =>
  `${majority.replaceAll('@', 'S')} and ${majority.replaceAll('@', 'T')} implies some S & T`;

const everywhere = [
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
  [counter, "always (C.n >= 0 and C.n' = C.n implies after C.n >= 0)"],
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

const profiles = ['modular', 'no-overflow', 'unbounded'];

export const theorems = [
  ...profiles.flatMap((ints) => everywhere.map((claim) => [...claim, ints])),
  ...unbounded.map((claim) => [...claim, 'unbounded']),
];

export const fallacies = [
  [fields, 'all a: A | plus[a.v, 1] > a.v', 'modular'],
  [counter, "always (C.n <= C.limit and C.n' = plus[C.n, 1] implies after C.n <= C.limit)", 'unbounded'],
  [counter, 'always (C.n >= 0 implies after C.n >= 0)', 'modular'],
  ['', 'all i: Int | rem[i, 2] >= 0', 'unbounded'],
  [sets, meet('mul[2, #@] >= #N'), 'unbounded'],
  [sets, meet('#@ > #(N - @)'), 'modular'],
  [sets, 'all x: N | #(S + x) = plus[#S, 1]', 'unbounded'],
];
