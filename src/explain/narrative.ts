// Tells a proof as chains of formulas and as numbered clauses, within a limit on lines.
import { CUT_OFF, formatTerm } from './notation.js';
import { listOf, operation, type Tree } from './notation/view.js';
import type { Proof } from './proof.js';
import { sectionsOf, type Section } from './sections.js';
import { rearranges, traitsOf, type Traits } from './traits.js';

export interface Line {
  readonly text: string;
  /** The whole formula, of which the text may be a part. */
  readonly tree: Tree;
  /** The inference that gives it; the last, if it stands for several. */
  readonly proof: Proof;
  /** Axioms, laws and hypotheses. */
  readonly by: readonly string[];
  /** The numbers of the lemmas and clauses that it follows from. */
  readonly from: readonly number[];
}

export interface Chain {
  readonly start: string;
  readonly lines: readonly Line[];
  readonly complete: boolean;
}

export type Item = { readonly number: number; readonly proof: Proof } & (
  { readonly lemma: Chain } | { readonly clause: Line }
);

export interface Narrative {
  readonly items: readonly Item[];
  readonly main: Chain;
  readonly root: Proof;
  /** All that is cited, told or not. Numbers count from 1. */
  readonly numbered: readonly Proof[];
  readonly sections: readonly Section[];
  /** False if a chain ends early, or a number is cited that no item has. */
  readonly complete: boolean;
}

interface Draft {
  formula: Pick<Line, 'text' | 'tree' | 'proof'>;
  readonly by: Set<string>;
  readonly from: Set<Proof>;
}

type Context = (tree: Tree) => Tree;

const FORMULA_LENGTH = 1500;
const CHARACTERS_A_LINE = 400;
// A premise of a clause that takes no more reasons than this is not worth a lemma.
const BRIEF = 6;

const merge = (into: Draft, ...others: readonly Draft[]): Draft => {
  for (const { by, from } of others) {
    by.forEach((reason) => into.by.add(reason));
    from.forEach((proof) => into.from.add(proof));
  }
  return into;
};
const draft = (formula: Draft['formula']): Draft => ({ formula, by: new Set(), from: new Set() });

/** A clause reads best with its negative literals as conditions. */
const implication = (literals: readonly Tree[]): Tree => {
  const joined = (op: string, items: readonly Tree[]): Tree =>
    items.length === 1 ? items[0] : operation(op, [listOf(items)]);
  const conditions = literals.flatMap(({ head, args }) => (head.key === 'not' ? args : []));
  const outcomes = literals.filter(({ head }) => head.key !== 'not');
  if (literals.length === 0) return operation('false', []);
  if (conditions.length === 0) return joined('or', outcomes);
  if (outcomes.length === 0) return operation('not', [joined('and', conditions)]);
  return operation('implies', [joined('and', conditions), joined('or', outcomes)]);
};

/** The line goes on to a later formula. A rearrangement does not take the place of its inference. */
const extended = (line: Draft, link: Draft): Draft => {
  const { proof } = rearranges(link.formula.proof) ? line.formula : link.formula;
  line.formula = { ...link.formula, proof };
  return merge(line, link);
};

/** Rearrangements get no line of their own: of each run of them, the shortest formula is kept. */
const condense = (start: string, links: readonly Draft[]): Draft[] => {
  const lines: Draft[] = [];
  let pending: Draft | undefined;
  for (const link of links) {
    const [last, { text, proof }] = [lines.at(-1), link.formula];
    pending = pending ? extended(pending, link) : link;
    if (!rearranges(proof) && text !== (last?.formula.text ?? start)) lines.push(pending);
    else if (last && text.length <= last.formula.text.length) extended(last, pending);
    else continue;
    pending = undefined;
  }
  if (!pending) return lines;
  if (lines.length === 0) return [pending];
  extended(lines[lines.length - 1], pending);
  return lines;
};

class Narrator {
  private readonly traits: ReadonlyMap<Proof, Traits>;
  /** In the order in which they were first cited. */
  readonly cited = new Set<Proof>();
  private work: number;
  private characters: number;

  constructor(
    root: Proof,
    private readonly theory: string,
    private lines: number,
  ) {
    this.traits = traitsOf(root, theory === 'alloy');
    this.work = 1_000_000 + 200 * lines;
    this.characters = 100_000 + CHARACTERS_A_LINE * lines;
  }

  get exhausted(): boolean {
    return this.lines <= 0 || this.work <= 0 || this.characters <= 0;
  }

  /** The empty clauses, whether or not the telling gets as far as them. */
  get refutations(): Proof[] {
    return [...this.traits].flatMap(([proof, { literals }]) => (literals?.length === 0 ? proof : []));
  }

  of(proof: Proof): Traits {
    return this.traits.get(proof)!;
  }

  private format(tree: Tree): string {
    const text = formatTerm(tree, { theory: this.theory, unfold: true, maxLength: FORMULA_LENGTH });
    this.characters -= text.length;
    return text;
  }

  private cite(proof: Proof, line: Draft): void {
    this.cited.add(proof);
    line.from.add(proof);
  }

  private support(premise: Proof, line: Draft, brief: number): void {
    const { clause, refutation, size, apart } = this.of(premise);
    if (clause ?? refutation) return this.cite((clause ?? refutation)!, line);
    if (size > brief || apart) return this.cite(premise, line);
    const [open, found] = [new Set([premise]), draft(line.formula)];
    for (const proof of open) {
      if (proof.kind === 'reason' && proof.parts.length === 0) found.by.add(proof.reason);
      else if (proof.kind === 'reason' || this.of(proof).apart) return this.cite(premise, line);
      for (const part of proof.parts) if (this.of(part).size > 0) open.add(part);
    }
    this.work -= open.size;
    merge(line, found);
  }

  private link(proof: Proof, reversed: boolean, context: Context): Draft {
    const tree = context(reversed ? proof.left : proof.right);
    let text = this.format(tree);
    // The change may lie in the part that is cut off.
    if (text.endsWith(CUT_OFF)) {
      const [from, to] = (reversed ? [proof.right, proof.left] : [proof.left, proof.right]).map((side) =>
        formatTerm(side, { theory: this.theory, unfold: true, maxLength: FORMULA_LENGTH / 5 }),
      );
      text = `… the same, with  ${to}  in place of  ${from}`;
    }
    const line = draft({ text, tree, proof });
    const { refutation, clause } = this.of(proof);
    if (proof.kind !== 'reason') this.cite(proof, line);
    else if (refutation) {
      line.by.add('refutation');
      this.cite(refutation, line);
    } else if (clause) this.cite(clause, line);
    else {
      line.by.add(proof.reason);
      for (const premise of proof.parts) this.support(premise, line, 1);
    }
    return line;
  }

  chain(root: Proof): { start: string; lines: Draft[]; complete: boolean } {
    const start = this.format(root.left);
    const links: Draft[] = [];
    const pending: [Proof, boolean, Context][] = [[root, false, (tree) => tree]];
    while (pending.length > 0 && !this.exhausted) {
      const [proof, reversed, context] = pending.pop()!;
      if (proof.kind === 'reason' || (proof !== root && this.of(proof).apart)) {
        links.push(this.link(proof, reversed, context));
        if (!rearranges(proof)) this.lines--;
        continue;
      }
      const { parts } = proof;
      this.work -= parts.length;
      const place = (i: number): Context => {
        if (proof.kind !== 'inside') return context;
        return (tree) => {
          this.work -= parts.length / 4;
          return context(
            proof.build(parts.map((part, k) => (k === i ? tree : k < i ? part.right : part.left))),
          );
        };
      };
      for (let k = 0; k < parts.length; k++) {
        const i = reversed ? k : parts.length - 1 - k;
        if (this.of(parts[i]).size > 0)
          pending.push([parts[i], reversed !== (proof.kind === 'reversed'), place(i)]);
      }
    }
    return { start, lines: condense(start, links), complete: pending.length === 0 };
  }

  /** A clause that only leads on to this one, in the same way, is not told: its reasons count as this one's. */
  clause(root: Proof): Draft {
    const tree = implication(this.of(root).literals!);
    const line = draft({ text: this.format(tree), tree, proof: root });
    const steps = new Set([root]);
    for (const step of steps) {
      const earlier = step.parts.filter((part) => this.of(part).clause ?? this.of(part).isInner);
      for (const premise of step.parts) {
        const { clause, uses, isInner } = this.of(premise);
        const single = clause && uses === 1 && this.of(clause).uses === 1;
        const alike = clause?.kind === 'reason' && step.kind === 'reason' && clause.reason === step.reason;
        const leadsOn = single && (earlier.length === 1 || (alike && this.of(clause).literals!.length > 1));
        if (isInner || leadsOn) steps.add(clause ?? premise);
        else this.support(premise, line, BRIEF);
      }
    }
    this.lines--;
    const reasons = [...steps].reverse().flatMap((step) => (step.kind === 'reason' ? [step.reason] : []));
    return { ...line, by: new Set([...reasons, ...line.by]) };
  }
}

/** A section ends at each refutation, and at each proof that has a title. */
export const narrate = (
  root: Proof,
  theory: string,
  maxLines: number,
  titles: ReadonlyMap<Proof, string> = new Map(),
): Narrative => {
  const narrator = new Narrator(root, theory, maxLines);
  const main = narrator.chain(root);
  const told = new Map<Proof, Draft | typeof main>();
  for (const proof of narrator.cited) {
    if (narrator.exhausted) break;
    told.set(proof, narrator.of(proof).clause === proof ? narrator.clause(proof) : narrator.chain(proof));
  }
  const { numbered, sections } = sectionsOf(narrator.cited, narrator.refutations, titles);
  const numbers = new Map(numbered.map((proof, i) => [proof, i + 1]));
  const line = ({ formula, by, from }: Draft): Line => ({
    ...formula,
    by: [...by],
    from: [...from].map((proof) => numbers.get(proof)!).sort((a, b) => a - b),
  });
  const chain = (drafted: typeof main): Chain => ({ ...drafted, lines: drafted.lines.map(line) });
  const items = [...numbers].flatMap(([proof, number]): Item[] => {
    const drafted = told.get(proof);
    return drafted
      ? [{ number, proof, ...('start' in drafted ? { lemma: chain(drafted) } : { clause: line(drafted) }) }]
      : [];
  });
  const complete =
    main.complete &&
    told.size === numbers.size &&
    items.every((item) => 'clause' in item || item.lemma.complete);
  return { items, main: chain(main), root, numbered, sections, complete };
};
