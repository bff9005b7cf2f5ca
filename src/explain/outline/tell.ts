// Chooses how to outline a checked proof: as an induction, as a search, as a grounding, or as a chain of equal formulas.
import type { Replay } from '../../checker/derivations.js';
import type { Statement } from '../../checker/statement.js';
import type { Term } from '../../checker/kernel/terms.js';
import { narrate, shortened } from '../narrative.js';
import { proofOf, type Proof } from '../proof.js';
import { boundedLines } from './bounded.js';
import { Citations } from './citations.js';
import type { Context } from './context.js';
import { Formulas, isInitial, TooLarge } from './formulas.js';
import { Lookup, type Glossary } from './glossary.js';
import { inductionLines } from './induction.js';
import { Refutations } from './refutations.js';
import { searchLines, type Goal } from './search.js';
import { listed } from './wording.js';

export const OUTLINE_LINES = 40;

const CHAIN_LINES = 12;
const CHAIN_WIDTH = 100;

const chainLines = (root: Proof, theory: string, maxLines: number): string[] => {
  const { start, lines, complete } = narrate(root, theory, 10 * maxLines).main;
  if (complete && lines.length === 0) return ['The two sides are the same term.'];
  const texts = [start, ...lines.map(({ text }) => text), ...(complete ? [] : ['…'])]
    .map((text) => (theory === 'alloy' ? text.replace(/^initially /, '') : text))
    .filter((text, i, all) => text !== all[i - 1]);
  const most = maxLines > OUTLINE_LINES ? maxLines : Math.min(maxLines, CHAIN_LINES);
  const stride = Math.ceil(texts.length / Math.max(1, most - 2));
  const shown = texts
    .filter((_, i) => i % stride === 0 || i === texts.length - 1)
    .map((text, i, all) => (i > 0 && i < all.length - 1 ? shortened(text, all[i - 1], CHAIN_WIDTH) : text))
    .map((text) => (text.length > 4 * CHAIN_WIDTH ? `${text.slice(0, 4 * CHAIN_WIDTH)} …` : text));
  return [
    `By rewriting${stride > 1 ? `, up to ${stride} steps a line` : ''}:`,
    ...shown.map((text, i) => `${i > 0 ? '≡' : ' '} ${text}`),
  ];
};

/** The refutations that prove the claim itself, and not a step of rewriting. */
const goalsOf = (
  { formulas, refutations }: Context,
  root: Proof,
  { claim }: Statement,
): Goal[] | undefined => {
  const sides = [claim.left, claim.right].map((side) => formulas.of(side));
  const found = refutations.groundsOf(root).refutations;
  const timeless = sides.map((side) => (isInitial(side) ? side.args[1] : side));
  for (const [left, right] of [sides, timeless]) {
    const state = left === sides[0] ? '' : 'in some state ';
    const implies = (a: Term, b: Term): Term => formulas.over('or', [formulas.op('not', a), b]);
    const wanted: [Term, string][] =
      right.head.key === 'true'
        ? [[left, `Suppose that ${state}the claim fails:`]]
        : [
            [implies(left, right), `Left to right. Suppose that ${state}only the left side holds:`],
            [implies(right, left), `Right to left. Suppose that ${state}only the right side holds:`],
          ];
    const goals = wanted.flatMap(([goal, heading]) => {
      const refutation = found.find((proof) => refutations.of(proof).goal === goal);
      return refutation ? { heading, refutation } : [];
    });
    if (goals.length === wanted.length) return goals;
  }
  return undefined;
};

const alloyLines = (root: Proof, statement: Statement, maxLines: number, glossary?: Glossary): string[] => {
  const formulas = new Formulas();
  const [lookup, refutations] = [new Lookup(formulas, glossary), new Refutations(formulas)];
  const citations = new Citations(formulas, lookup, statement);
  const context = { formulas, lookup, refutations, citations };
  const proofs = new Set([root]);
  for (const { parts } of proofs) for (const part of parts) proofs.add(part);
  const used = [...proofs].flatMap((proof) => (proof.kind === 'reason' ? (proof.hypothesis ?? []) : []));
  const notes = (): string[] => citations.notes(used);
  const goals = goalsOf(context, root, statement);
  if (!goals) {
    const cited = citations.of(used);
    const grounds = cited.length > 0 ? [`This uses ${listed(cited)}.`] : [];
    return [...chainLines(root, 'alloy', maxLines), ...grounds, ...notes()];
  }
  const induction = goals.length === 1 && inductionLines(context, goals[0].refutation);
  return induction ? [...induction, ...notes()] : searchLines(context, goals, maxLines, notes);
};

/** The checker has accepted the bundle. Its origin only chooses the kind of outline. */
export const tell = (replay: Replay, maxLines: number, glossary?: Glossary, root?: Proof): string[] => {
  const { statement, bundle } = replay;
  if (statement.theory !== 'alloy') return chainLines(root ?? proofOf(replay), statement.theory, maxLines);
  try {
    if (bundle.origin?.stage === 'grounding')
      return boundedLines(statement, bundle.derivations.length, glossary);
    return alloyLines(root ?? proofOf(replay), statement, maxLines, glossary);
  } catch (error) {
    if (error instanceof TooLarge || error instanceof RangeError)
      return ['The proof is too large to outline.'];
    throw error;
  }
};
