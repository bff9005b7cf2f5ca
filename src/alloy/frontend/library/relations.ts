export const relation = `module util/relation

fun dom[r: univ -> univ]: set r.univ { r.univ }
fun ran[r: univ -> univ]: set univ.r { univ.r }

pred total[r: univ -> univ, s: set univ] { all x: s | some x.r }
pred functional[r: univ -> univ, s: set univ] { all x: s | lone x.r }
pred function[r: univ -> univ, s: set univ] { all x: s | one x.r }
pred surjective[r: univ -> univ, s: set univ] { all y: s | some r.y }
pred injective[r: univ -> univ, s: set univ] { all y: s | lone r.y }
pred bijective[r: univ -> univ, s: set univ] { all y: s | one r.y }
pred bijection[r: univ -> univ, from, to: set univ] { function[r, from] and bijective[r, to] }

pred reflexive[r: univ -> univ, s: set univ] { s <: iden in r }
pred irreflexive[r: univ -> univ] { no r & iden }
pred symmetric[r: univ -> univ] { ~r in r }
pred antisymmetric[r: univ -> univ] { r & ~r in iden }
pred transitive[r: univ -> univ] { r.r in r }
pred acyclic[r: univ -> univ, s: set univ] { all x: s | x not in x.^r }
pred complete[r: univ -> univ, s: univ] { all disj x, y: s | x -> y in r + ~r }

pred preorder[r: univ -> univ, s: set univ] { reflexive[r, s] and transitive[r] }
pred equivalence[r: univ -> univ, s: set univ] { preorder[r, s] and symmetric[r] }
pred partialOrder[r: univ -> univ, s: set univ] { preorder[r, s] and antisymmetric[r] }
pred totalOrder[r: univ -> univ, s: set univ] { partialOrder[r, s] and complete[r, s] }
`;

export const graph = `module util/graph[node]
open util/relation as rel

pred undirected[r: node -> node] { symmetric[r] }
pred noSelfLoops[r: node -> node] { irreflexive[r] }
pred weaklyConnected[r: node -> node] { all a, b: node | b in a.*(r + ~r) }
pred stronglyConnected[r: node -> node] { all a, b: node | b in a.*r }
pred rootedAt[r: node -> node, root: node] { node in root.*r }
pred ring[r: node -> node] { all n: node | one n.r and rootedAt[r, n] }
pred dag[r: node -> node] { acyclic[r, node] }
pred forest[r: node -> node] { dag[r] and injective[r, node] }
pred tree[r: node -> node] { forest[r] and (lone n: node | no r.n) }
pred treeRootedAt[r: node -> node, root: node] { forest[r] and rootedAt[r, root] }

fun roots[r: node -> node]: set node { node - node.^r }
fun leaves[r: node -> node]: set node { node - ^r.node }
fun innerNodes[r: node -> node]: set node { node - leaves[r] }
`;

const [FIRST, SECOND, THIRD] = ['(r.univ.univ)', '(univ.r.univ)', '(univ.(univ.r))'];
const TRIPLES = 'r: univ -> univ -> univ';

export const ternary = `module util/ternary

fun dom[${TRIPLES}]: set ${FIRST} { ${FIRST} }
fun mid[${TRIPLES}]: set ${SECOND} { ${SECOND} }
fun ran[${TRIPLES}]: set ${THIRD} { ${THIRD} }

fun select12[${TRIPLES}]: r.univ { r.univ }
fun select23[${TRIPLES}]: univ.r { univ.r }
fun select13[${TRIPLES}]: ${FIRST} -> ${THIRD} { { a, c: univ | some a.r.c } }

fun flip12[${TRIPLES}]: ${SECOND} -> ${FIRST} -> ${THIRD} { { b, a, c: univ | a -> b -> c in r } }
fun flip13[${TRIPLES}]: ${THIRD} -> ${SECOND} -> ${FIRST} { { c, b, a: univ | a -> b -> c in r } }
fun flip23[${TRIPLES}]: ${FIRST} -> ${THIRD} -> ${SECOND} { { a, c, b: univ | a -> b -> c in r } }

-- The same for triples with atoms of other states: each column keeps only what univ leads to through the other two.
private fun select13"[${TRIPLES}]: univ -> univ { { a: ${FIRST}, c: ${THIRD} | some a.r.c } }
private fun flip12"[${TRIPLES}]: univ -> univ -> univ { { b: ${SECOND}, a: ${FIRST}, c: ${THIRD} | a -> b -> c in r } }
private fun flip13"[${TRIPLES}]: univ -> univ -> univ { { c: ${THIRD}, b: ${SECOND}, a: ${FIRST} | a -> b -> c in r } }
private fun flip23"[${TRIPLES}]: univ -> univ -> univ { { a: ${FIRST}, c: ${THIRD}, b: ${SECOND} | a -> b -> c in r } }
`;
