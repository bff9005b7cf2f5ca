// Tells a proof as chains of formulas and as numbered clauses, within a limit on lines.
import { CUT_OFF, formatTerm } from './notation.js';
import { listOf, operation, type Tree } from './notation/view.js';
import type { Proof } from './proof.js';
import { rearranges, traitsOf, type Traits } from './traits.js';

export interface Line {
  readonly text: string;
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

export type Item = { readonly number: number } & ({ readonly lemma: Chain } | { readonly clause: Line });

export interface Narrative {
  readonly items: readonly Item[];
  readonly main: Chain;
  /** False if a chain ends early, or a number is cited that no item has. */
  readonly complete: boolean;
}

interface Draft {
  text: string;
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
const draft = (text = ''): Draft => ({ text, by: new Set(), from: new Set() });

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

/** Rearrangements get no line of their own: of each run of them, the shortest formula is kept. */
const condense = (start: string, links: readonly (readonly [Draft, boolean])[]): Draft[] => {
  const lines: Draft[] = [];
  let pending = draft(start);
  for (const [link, minor] of links) {
    const last = lines.at(-1);
    pending = merge(pending, link);
    pending.text = link.text;
    const unchanged = link.text === (last?.text ?? start);
    if (!minor && !unchanged) lines.push(pending);
    else if (last && link.text.length <= last.text.length) merge(last, pending).text = link.text;
    else continue;
    pending = draft();
  }
  if (pending.by.size + pending.from.size === 0) return lines;
  if (lines.length === 0) return [pending];
  merge(lines[lines.length - 1], pending).text = pending.text;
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
    const [open, found] = [new Set([premise]), draft()];
    for (const proof of open) {
      if (proof.kind === 'reason' && proof.parts.length === 0) found.by.add(proof.reason);
      else if (proof.kind === 'reason' || this.of(proof).apart) return this.cite(premise, line);
      for (const part of proof.parts) if (this.of(part).size > 0) open.add(part);
    }
    this.work -= open.size;
    merge(line, found);
  }

  private link(proof: Proof, reversed: boolean, context: Context): Draft {
    const line = draft(this.format(context(reversed ? proof.left : proof.right)));
    // The change may lie in the part that is cut off.
    if (line.text.endsWith(CUT_OFF)) {
      const [from, to] = (reversed ? [proof.right, proof.left] : [proof.left, proof.right]).map((side) =>
        formatTerm(side, { theory: this.theory, unfold: true, maxLength: FORMULA_LENGTH / 5 }),
      );
      line.text = `… the same, with  ${to}  in place of  ${from}`;
    }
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
    const links: [Draft, boolean][] = [];
    const pending: [Proof, boolean, Context][] = [[root, false, (tree) => tree]];
    while (pending.length > 0 && !this.exhausted) {
      const [proof, reversed, context] = pending.pop()!;
      if (proof.kind === 'reason' || (proof !== root && this.of(proof).apart)) {
        links.push([this.link(proof, reversed, context), rearranges(proof)]);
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
    const line = draft(this.format(implication(this.of(root).literals!)));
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

export const narrate = (root: Proof, theory: string, maxLines: number): Narrative => {
  const narrator = new Narrator(root, theory, maxLines);
  const main = narrator.chain(root);
  const told = new Map<Proof, Draft | typeof main>();
  for (const proof of narrator.cited) {
    if (narrator.exhausted) break;
    told.set(proof, narrator.of(proof).clause === proof ? narrator.clause(proof) : narrator.chain(proof));
  }
  const numbers = new Map([...narrator.cited].sort((a, b) => a.id - b.id).map((proof, i) => [proof, i + 1]));
  const line = ({ text, by, from }: Draft): Line => ({
    text,
    by: [...by],
    from: [...from].map((proof) => numbers.get(proof)!).sort((a, b) => a - b),
  });
  const chain = (drafted: typeof main): Chain => ({ ...drafted, lines: drafted.lines.map(line) });
  const items = [...numbers].flatMap(([proof, number]): Item[] => {
    const drafted = told.get(proof);
    return drafted
      ? [{ number, ...('start' in drafted ? { lemma: chain(drafted) } : { clause: line(drafted) }) }]
      : [];
  });
  const complete =
    main.complete &&
    told.size === numbers.size &&
    items.every((item) => 'clause' in item || item.lemma.complete);
  return { items, main: chain(main), complete };
};

/** What `text` has in common with the formula before it, at its start and its end, and what is new between. */
export const changeIn = (text: string, before: string): [string, string, string] => {
  const words = (formula: string): string[] => formula.match(/[\w$@/]+|[^]/gu) ?? [];
  const [now, then] = [words(text), words(before)];
  const most = Math.min(now.length, then.length);
  let [head, tail] = [0, 0];
  while (head < most && now[head] === then[head]) head++;
  while (head + tail < most && now.at(-1 - tail) === then.at(-1 - tail)) tail++;
  const end = now.length - tail;
  return [now.slice(0, head).join(''), now.slice(head, end).join(''), now.slice(end).join('')];
};

/** If the text is longer than `width`, most of what it has in common with the formula before it is left out. */
export const shortened = (text: string, before: string, width: number): string => {
  if (text.length <= width) return text;
  const [head, change, tail] = changeIn(text, before);
  const kept = width / 5;
  return `${head.length > kept ? `… ${head.slice(-kept)}` : head}${change}${tail.length > kept ? `${tail.slice(0, kept)} …` : tail}`;
};
