// How an outline refers to what it does not prove: hypotheses, and laws that hold in every model.
import type { Statement } from '../../checker/statement.js';
import type { Term } from '../../checker/kernel/terms.js';
import { familyOf, isInitial, nameOf, partsOf, type Formulas } from './formulas.js';
import type { Cited, Lookup } from './glossary.js';
import { listed, typeOf, Wording } from './wording.js';

/** A longer hypothesis is cited by its number. */
const SHORT = 60;

export const labelOf = ({ label, place, fact }: Cited): string => {
  const field = /^field .*\.(.*)/.exec(label)?.[1];
  if (fact) return `${/^fact (.*\/)?(fact)?\$\d+$|^fact$/.test(label) ? 'the fact' : label} (${place})`;
  if (field) return `the declaration of \`${field}\` (${place})`;
  return `${/\bsig |^enum |^util\//.test(label) ? `\`${label}\`` : `"${label}"`} (${place})`;
};

export const ORDER = 'the order of states';
export const FIRST = 'going back to the first such state';

export const lawIn = (items: readonly Term[]): string => {
  const parts = [...partsOf(...items)];
  const has = (pattern: RegExp): boolean => parts.some((part) => pattern.test(familyOf(part)));
  const [, second] = items;
  if (second && nameOf(second) === 'exists' && second.args[0].head.key === '{Time}')
    return nameOf(items[0]) === 'notLater' && nameOf(items[0].args[1]) === 'start' ? ORDER : FIRST;
  if (parts.some((part) => typeOf(part) === 'Integer')) return has(/^count$/) ? 'counting' : 'arithmetic';
  if (has(/^closure$/)) {
    const isSome = (item: Term): boolean => nameOf(item) === 'exists';
    if (items.length > 2 && items.some(isSome)) return 'induction along a path';
    return items.some(isSome) && has(/^forall$/)
      ? 'following a path as far as it leads'
      : 'the meaning of `^`';
  }
  return has(/^(notLater|sameTime)$/) ? ORDER : 'a law of relations';
};

export class Citations {
  private readonly numbered = new Set<number>();
  private readonly wording: Wording;
  private readonly temporal: boolean;

  constructor(
    private readonly formulas: Formulas,
    private readonly lookup: Lookup,
    private readonly statement: Statement,
  ) {
    const about = statement.hypotheses.map(({ left }) => formulas.of(left));
    this.wording = new Wording(formulas, lookup, about);
    this.temporal = isInitial(formulas.of(statement.claim.left));
  }

  /** Nothing is said of what `univ` is, or of which relations never change. */
  of(indices: readonly number[]): string[] {
    const cited = indices.flatMap((index) => {
      const formula = this.formulaOf(index);
      if (!formula) return [];
      const [constraint] = this.lookup.constraintsOf(formula);
      if (constraint) return labelOf(constraint);
      const text = this.stated(formula);
      if (text.length <= SHORT) return text;
      this.numbered.add(index);
      return `hypothesis ${index + 1}`;
    });
    return [...new Set(cited)];
  }

  /** Where there is no source to tell, what is assumed of every state counts as one. */
  isDeclaration(index: number): boolean {
    const formula = this.formulaOf(index);
    const [constraint] = formula ? this.lookup.constraintsOf(formula) : [];
    return constraint ? !constraint.fact : this.temporal && !!formula && !isInitial(formula);
  }

  /** Declarations together, by their places alone. */
  briefly(indices: readonly number[]): string[] {
    const places = new Set<string>();
    const others = indices.filter((index) => {
      const formula = this.formulaOf(index);
      const [constraint] = formula ? this.lookup.constraintsOf(formula) : [];
      const line = constraint && !constraint.fact && /^line (\d+)$/.exec(constraint.place)?.[1];
      return !(line && places.add(line));
    });
    const lines = [...places].sort((a, b) => Number(a) - Number(b));
    if (lines.length < 3) return this.of(indices);
    return [...this.of(others), `the declarations on lines ${listed(lines)}`];
  }

  /** The hypotheses that were cited by number, and the facts that are none of those `used`. */
  notes(used: readonly number[]): string[] {
    const needed = new Set(
      used.flatMap((index) => {
        const formula = this.formulaOf(index);
        return formula ? this.lookup.constraintsOf(formula).map(labelOf) : [];
      }),
    );
    const facts = this.lookup.glossary.constraints.filter(({ fact }) => fact).map(labelOf);
    const idle = [...new Set(facts)].filter((label) => !needed.has(label));
    return [
      ...[...this.numbered]
        .sort((a, b) => a - b)
        .map((index) => `Hypothesis ${index + 1} is ${this.stated(this.formulaOf(index)!)}.`),
      ...(idle.length > 0 ? [`Not needed: ${listed(idle)}.`] : []),
    ];
  }

  private formulaOf(index: number): Term | undefined {
    const { left, right } = this.statement.hypotheses[index];
    return right.head.key === 'true' ? this.formulas.of(left) : undefined;
  }

  private stated(formula: Term): string {
    const everywhere = this.temporal && !isInitial(formula);
    return this.wording.says(formula) + (everywhere ? ' in every state' : '');
  }
}
