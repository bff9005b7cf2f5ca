// Chooses how to outline a checked proof: as an induction, as a search, as a grounding, or as a chain of equal formulas.
import type { Replay } from '../../checker/derivations.js';
import type { Statement } from '../../checker/statement.js';
import type { Term } from '../../checker/kernel/terms.js';
import type { Tree } from '../notation/view.js';
import { proofOf, type Proof } from '../proof.js';
import { boundedLines } from './bounded.js';
import { chainLines } from './chain.js';
import { Citations } from './citations.js';
import type { Context } from './context.js';
import { Formulas, isInitial, unlessTooLarge } from './formulas.js';
import { Lookup, type Glossary } from './glossary.js';
import { inductionLines } from './induction.js';
import { line, plain, type OutlineLine } from './lines.js';
import { Refutations } from './refutations.js';
import { searchLines, type Goal } from './search.js';
import { listed } from './wording.js';

export const OUTLINE_LINES = 40;

const CHAIN_LINES = 12;

export interface Outline {
  readonly lines: readonly OutlineLine[];
  /** The same proof in up to so many lines. */
  readonly within: (maxLines: number) => readonly OutlineLine[];
  readonly titles: ReadonlyMap<Proof, string>;
  /** The formulas that lines and titles have cut short, by their numbers. */
  readonly abridged: readonly Tree[];
  /** What a refutation shows, unless that takes too much work to read. */
  readonly goalOf: (refutation: Proof) => Tree | undefined;
}

export const textOf = ({ lines }: Outline): string[] => lines.map(({ text }) => plain(text));

const chainOf = (root: Proof, theory: string, maxLines: number): OutlineLine[] =>
  chainLines(
    root,
    theory,
    10 * maxLines,
    maxLines > OUTLINE_LINES ? maxLines : Math.min(maxLines, CHAIN_LINES),
  );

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
    const wanted: [Term, string, string][] =
      right.head.key === 'true'
        ? [[left, 'The claim', `Suppose that ${state}the claim fails:`]]
        : [
            [
              implies(left, right),
              'Left to right',
              `Left to right. Suppose that ${state}only the left side holds:`,
            ],
            [
              implies(right, left),
              'Right to left',
              `Right to left. Suppose that ${state}only the right side holds:`,
            ],
          ];
    const goals = wanted.flatMap(([goal, title, heading]) => {
      const refutation = found.find((proof) => refutations.of(proof).goal === goal);
      return refutation ? { heading, title, refutation } : [];
    });
    if (goals.length === wanted.length) return goals;
  }
  return undefined;
};

const alloyLines = (context: Context, root: Proof, statement: Statement, maxLines: number): OutlineLine[] => {
  const { citations } = context;
  const proofs = new Set([root]);
  for (const { parts } of proofs) for (const part of parts) proofs.add(part);
  const used = [...proofs].flatMap((proof) => (proof.kind === 'reason' ? (proof.hypothesis ?? []) : []));
  const notes = (): OutlineLine[] => citations.notes(used).map((text) => line(text));
  const goals = goalsOf(context, root, statement);
  if (!goals) {
    const cited = citations.of(used);
    const grounds = cited.length > 0 ? [line(`This uses ${listed(cited)}.`)] : [];
    return [...chainOf(root, 'alloy', maxLines), ...grounds, ...notes()];
  }
  const induction = goals.length === 1 && inductionLines(context, goals[0].refutation);
  return induction ? [...induction, ...notes()] : searchLines(context, goals, maxLines, notes);
};

/** The checker has accepted the bundle. Its origin only chooses the kind of outline. */
export const tell = (replay: Replay, maxLines: number, glossary?: Glossary, root?: Proof): Outline => {
  const { statement, bundle } = replay;
  const formulas = new Formulas();
  const [refutations, titles] = [new Refutations(formulas), new Map<Proof, string>()];
  const linesOf = (most: number): OutlineLine[] => {
    if (statement.theory !== 'alloy') return chainOf(root ?? proofOf(replay), statement.theory, most);
    const lookup = new Lookup(formulas, glossary);
    const citations = new Citations(formulas, lookup, statement);
    if (bundle.origin?.stage === 'grounding') {
      const refutation = root && refutations.groundsOf(root).refutations.at(-1);
      if (refutation) titles.set(refutation, 'The claim');
      const [assumed, size, used] = boundedLines(citations, statement, bundle.derivations.length);
      return [line(assumed), line(size, refutation ?? root), line(used)];
    }
    const context = { formulas, lookup, refutations, citations, titles };
    return alloyLines(context, root ?? proofOf(replay), statement, most);
  };
  const within = (most: number): OutlineLine[] =>
    unlessTooLarge(() => linesOf(most)) ?? [line('The proof is too large to outline.', root)];
  return {
    lines: within(maxLines),
    within,
    titles,
    abridged: formulas.abridged,
    goalOf: (refutation) => unlessTooLarge(() => refutations.goalOf(refutation)),
  };
};
