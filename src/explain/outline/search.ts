// The outline of a proof by search: each direction of the claim, and the lemmas that they use.
import type { Proof } from '../proof.js';
import { Argument, type Detail } from './argument.js';
import { arrange, type Branch } from './cases.js';
import { lawIn } from './citations.js';
import type { Context } from './context.js';
import { nameOf } from './formulas.js';
import type { Clause } from './clauses.js';
import { line, type OutlineLine } from './lines.js';
import { listed, Wording } from './wording.js';

export interface Goal {
  readonly heading: string;
  /** Of its clauses. */
  readonly title: string;
  readonly refutation: Proof;
}

/** From the fullest telling to the briefest. */
const DETAILS: readonly Detail[] = [
  { consequences: true, depth: Infinity },
  ...[Infinity, 6, 4, 3, 2, 1, 0].map((depth) => ({ consequences: false, depth })),
];

export const ABRIDGED = 'Some steps are left out. A greater --max-lines shows them.';

class Teller {
  private readonly trees = new Map<Proof, Branch | undefined>();
  readonly lemmas: Proof[] = [];
  primed = false;

  constructor(private readonly context: Context) {}

  private sourcesOf({ items, premise, isRoutine }: Clause): string[] {
    const { refutations, citations } = this.context;
    if (!premise || nameOf(items[0]) === 'true') return [];
    if (isRoutine) return citations.of(refutations.allGroundsOf([premise]).hypotheses);
    const grounds = refutations.groundsOf(premise);
    const lemmas = grounds.refutations.filter(
      (proof) =>
        refutations.of(proof).goal === items[0] || refutations.allGroundsOf([proof]).hypotheses.length > 0,
    );
    for (const lemma of lemmas) if (!this.lemmas.includes(lemma)) this.lemmas.push(lemma);
    const cited = [
      ...citations.of(grounds.hypotheses),
      ...lemmas.map((lemma) => `lemma ${this.lemmas.indexOf(lemma) + 1}`),
    ];
    return cited.length > 0 ? cited : [lawIn(items)];
  }

  wordingOf(proof: Proof): Wording {
    const { formulas, lookup, refutations } = this.context;
    return new Wording(
      formulas,
      lookup,
      refutations.of(proof).clauses.flatMap(({ items }) => items),
    );
  }

  tell({ heading, title, refutation: proof }: Goal, detail: Detail): OutlineLine[] {
    const { formulas, refutations, titles } = this.context;
    titles.set(proof, title);
    const refutation = refutations.of(proof);
    if (!this.trees.has(proof)) this.trees.set(proof, arrange(formulas, refutation));
    const tree = this.trees.get(proof);
    if (!tree) {
      const givens = refutation.clauses.filter(({ kind }) => kind === 'given');
      const sources = [...new Set(givens.flatMap((clause) => this.sourcesOf(clause)))];
      const grounds = sources.length > 0 ? `, by ${listed(sources)}` : '';
      return [heading, `  That is impossible${grounds}. The cases are too many to outline.`].map((text) =>
        line(text, proof),
      );
    }
    formulas.spend(10 * tree.uses.size);
    const wording = this.wordingOf(proof);
    const { lines } = new Argument(wording, (clause) => this.sourcesOf(clause), detail, tree);
    this.primed ||= wording.primed;
    const denied = [...tree.uses].some(({ kind }) => kind === 'denial');
    const note = denied ? [] : [line('The hypotheses contradict one another, whatever the claim.')];
    const told = [...note, ...lines].map(({ text, links }) => line(`  ${text}`, links[0]?.proof ?? proof));
    return [line(heading, proof), ...told];
  }
}

/** The longest part is told more briefly until all fit, if they can. `notes` follow them. */
export const searchLines = (
  context: Context,
  goals: readonly Goal[],
  maxLines: number,
  notes: () => OutlineLine[],
): OutlineLine[] => {
  const teller = new Teller(context);
  const parts = goals.map((goal) => ({ goal, level: 0, lines: teller.tell(goal, DETAILS[0]) }));
  for (const [i, refutation] of teller.lemmas.entries()) {
    const says = teller.wordingOf(refutation).says(context.refutations.of(refutation).goal);
    const title = `Lemma ${i + 1}: ${says}`;
    const goal = { heading: `${title}. Suppose not:`, title, refutation };
    parts.push({ goal, level: 0, lines: teller.tell(goal, DETAILS[0]) });
  }
  for (;;) {
    const lines = [
      ...parts.flatMap((part) => part.lines),
      ...(teller.primed ? [line("A state with a prime is the next one: t' follows t.")] : []),
      ...notes(),
      ...(parts.some(({ level }) => level > 0) ? [line(ABRIDGED)] : []),
    ];
    const [longest] = parts
      .filter(({ level }) => level + 1 < DETAILS.length)
      .sort((a, b) => b.lines.length - a.lines.length);
    if (lines.length <= maxLines || !longest) return lines;
    longest.lines = teller.tell(longest.goal, DETAILS[++longest.level]);
  }
};
