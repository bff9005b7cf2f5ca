// Decides which parts of a proof stand in line, and which get a number and a place of their own.
import type { Axiom, Pattern } from '../checker/kernel/axioms.js';
import { operation, type Tree } from './notation/view.js';
import type { Proof } from './proof.js';

export interface Traits {
  uses: number;
  /** How many reasons it adds where it stands in line. */
  size: number;
  /** The same, without mere rearrangements. */
  inferences: number;
  /** How many contexts a formula must be put into. */
  depth: number;
  /** It is told once, as a lemma, and cited. */
  apart: boolean;
  /** The clause that it is, rearrangements aside. */
  clause?: Proof;
  /** Its own, if it is a clause. */
  literals?: readonly Tree[];
  /** Its first literal is the way in which a witness fails, and is left out. */
  names?: boolean;
  /** A step of propagation that only serves a clause, and is told with it. */
  isInner?: boolean;
  /** The empty clause, if that is all it rests on. */
  refutation?: Proof;
}

// A shared part that is no longer than this is told again wherever it is used.
const SHORT = 4;
const MAX_DEPTH = 60;

const itemsOf = (pattern: Pattern): readonly unknown[] => {
  const [port, other] = typeof pattern === 'object' && 'apply' in pattern ? pattern.to : [];
  return typeof port === 'object' && 'list' in port && other === undefined ? port.list : [];
};
const isOr = (item: unknown): boolean => (item as { apply?: string } | undefined)?.apply === 'or';

/** It concludes `true = or(G, literals…)`, where G only keeps the books of a refutation by cuts. */
const givesClause = ({ left, right }: Axiom): boolean => {
  const [first] = itemsOf(right);
  return left === 'true' && isOr(right) && (first === '?G' || isOr(first));
};

/** It concludes `true = or(…)`, as the discharge of a witness does. */
const closesBooks = ({ left, right }: Axiom): boolean => left === 'true' && isOr(right);

/** A law, or an axiom that only unwraps a list of one. */
export const rearranges = (proof: Proof): boolean => {
  if (proof.kind !== 'reason' || !proof.axiom) return proof.kind === 'reason' && proof.law === true;
  const [only, ...more] = itemsOf(proof.axiom.left);
  return more.length === 0 && only === proof.axiom.right && proof.parts.length === 0;
};

const MAKES_RULE = /^(excludedMiddle(Not)?|single|reads\w*|\w+(Picks|Splits|Opens|Names|Unique))$/;
export const PROPAGATES = /^(unit(Not)?\d|shorten|hence|among|itself)$/;

const denied = (tree: Tree): Tree => (tree.head.key === 'not' ? tree.args[0] : operation('not', [tree]));

/** `ends` are the disjunctions that contradictions show. That of a learnt clause begins with that of its refutation. */
function literalsOf(
  { reason, axiom, right }: Proof & { kind: 'reason' },
  { names }: Traits,
  ends: Set<Tree>,
): Tree[] | undefined {
  const isLearnt = (G: Tree): boolean => ends.has(G.args[0].args[0]);
  const items = (from: number): Tree[] => [...new Set(right.args[0].args.slice(from))];
  if (reason === 'contradiction') return isLearnt(right) ? items(1) : [];
  if (PROPAGATES.test(reason))
    return reason.startsWith('unit') && !isLearnt(right.args[1]) ? [denied(right.args[0])] : undefined;
  if (MAKES_RULE.test(reason)) return items(names ? 1 : 0);
  return givesClause(axiom!) ? items(1) : undefined;
}

export const traitsOf = (root: Proof, hasClauses: boolean): ReadonlyMap<Proof, Traits> => {
  const blank = (): Traits => ({ uses: 0, size: 0, inferences: 0, depth: 0, apart: false });
  const traits = new Map([[root, blank()]]);
  for (const proof of traits.keys()) {
    for (const part of proof.parts) {
      if (!traits.has(part)) traits.set(part, blank());
      traits.get(part)!.uses++;
    }
  }
  const ends = new Set(
    [...traits.keys()].flatMap((one) =>
      one.kind === 'reason' && one.reason === 'contradiction' ? one.right : [],
    ),
  );
  for (const [proof, own] of [...traits].sort(([a], [b]) => a.id - b.id)) {
    const parts = proof.parts.map((part) => traits.get(part)!);
    const [first, ...others] = parts.filter(({ inferences }) => inferences > 0);
    if (others.length === 0) own.refutation = first?.refutation;
    if (proof.kind === 'reason') {
      [own.size, own.inferences] = [1, rearranges(proof) ? 0 : 1];
      if (!proof.axiom || !closesBooks(proof.axiom)) own.refutation = undefined;
      if (!hasClauses || !proof.axiom) continue;
      own.names = proof.reason.endsWith('Names') || (MAKES_RULE.test(proof.reason) && parts[0]?.names);
      own.literals = literalsOf(proof, own, ends);
      own.isInner = !own.literals && PROPAGATES.test(proof.reason);
      if (own.literals) [own.clause, own.refutation] = [proof, own.literals.length === 0 ? proof : undefined];
      continue;
    }
    for (const { apart, size, inferences, depth } of parts) {
      own.size += apart ? 1 : size;
      own.inferences += apart ? Math.min(1, inferences) : inferences;
      own.depth = Math.max(own.depth, apart ? 0 : depth + Number(proof.kind === 'inside'));
    }
    // The instance of a clause is cited as that clause.
    const isInstance = proof.kind === 'inside' && proof.left.head.key === 'true';
    if ((proof.kind === 'chain' || isInstance) && others.length === 0) own.clause = first?.clause;
    own.apart =
      proof !== root && ((own.uses > 1 && own.size > SHORT) || (own.size > 0 && own.depth > MAX_DEPTH));
    // A list or a binder is no formula to state a lemma about.
    if (proof.left.head.kind === 'list' || proof.left.head.kind === 'binder') own.apart &&= own.size > 100;
  }
  return traits;
};
