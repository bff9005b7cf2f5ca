// Which atoms can make a formula true, and why. A quantifier is grounded at just those.
import type { Term } from '../../../terms/terms.js';
import { isMembership, stateless } from '../forms.js';
import type { Atom, Grounding } from '../grounding.js';
import { familyOf } from '../logic.js';
import type { Pattern, Rule } from '../rules.js';
import { stepOf } from '../skeleton.js';
import type { Columns, Reason as ByLemma } from './columns.js';
import type { Pool } from './universe.js';

export interface Signed {
  readonly atom: Atom;
  readonly sign: number;
}

/** One step of the argument for a range. Its elements are those of the grounding in which ranges are worked out. */
export type Reason =
  | { readonly rule: Rule; readonly elements: readonly number[] }
  | { readonly existential: Signed; readonly witness: Term }
  | ByLemma
  /** The first equals the second, which is in the range. */
  | { readonly equal: readonly [number, number] };

/** The atom is in one of the pools, or is one of the elements. */
export interface Range {
  readonly pools: readonly Pool[];
  readonly elements: readonly number[];
  readonly reasons: readonly Reason[];
}

const sizeOf = ({ pools, elements }: Range): number =>
  pools.reduce((sum, { atoms }) => sum + atoms, elements.length);

const united = (ranges: readonly Range[], ...reasons: Reason[]): Range => ({
  pools: [...new Set(ranges.flatMap(({ pools }) => pools))],
  elements: [...new Set(ranges.flatMap(({ elements }) => elements))],
  reasons: [...new Set([...reasons, ...ranges.flatMap((range) => range.reasons)])],
});

export class Ranges {
  private readonly witnesses = new Map<Atom, Term>();
  /** Closures that are being followed. */
  private readonly open = new Set<number>();

  constructor(
    /** It has atoms and elements, and no clauses. */
    readonly scratch: Grounding,
    private readonly columns: Columns,
  ) {}

  signed(formula: Term): Signed {
    return { atom: this.scratch.atomOf(formula), sign: this.scratch.forms.read(formula).sign };
  }

  at(pattern: Pattern, elements: readonly number[]): Signed {
    return { atom: this.scratch.atomAt(pattern, elements), sign: pattern.sign };
  }

  /** Of x, where all these hold. It may be given by the `known` elements. */
  ofAll(literals: readonly Signed[], x: number, known: readonly number[]): Range | undefined {
    return this.least(literals.map((literal) => () => this.of(literal, x, known)));
  }

  of(literal: Signed, x: number, known: readonly number[]): Range | undefined {
    const { atom, sign } = literal;
    const { form, elements } = atom;
    if (form.kind === 'true' && sign === 1) return united([]);
    if (!elements.includes(x)) return undefined;
    if (!form.isCompound) return sign === 0 ? this.ofAtom(atom, x, known) : undefined;
    if (form.over && sign !== form.strong) return this.ofExistential(literal, x, known);
    const rules = form.over ? [] : this.scratch.rules.of(form, sign);
    return this.least(rules.map((rule) => () => this.ofRule(rule, elements, x, known)));
  }

  /** The search stops at one signature, which is as a rule a quantifier's own domain. */
  private least(options: readonly (() => Range | undefined)[]): Range | undefined {
    let best: Range | undefined;
    for (const option of options) {
      const range = option();
      if (range && (!best || sizeOf(range) < sizeOf(best))) best = range;
      if (best && best.pools.length < 2 && best.pools.every(({ supply }) => supply)) break;
    }
    return best;
  }

  private ofRule(
    rule: Rule,
    elements: readonly number[],
    x: number,
    known: readonly number[],
  ): Range | undefined {
    const ranges: Range[] = [];
    for (const [i, pattern] of rule.patterns.entries()) {
      if (i === rule.parent) continue;
      const range = this.of(this.at(pattern!, elements), x, known);
      if (!range) return undefined;
      ranges.push(range);
    }
    return united(ranges, { rule, elements });
  }

  private ofExistential(existential: Signed, x: number, known: readonly number[]): Range | undefined {
    const { rules, logic, elements } = this.scratch;
    const { atom } = existential;
    if (!this.witnesses.has(atom)) this.witnesses.set(atom, logic.terms.slot(atom.form.over!));
    const witness = this.witnesses.get(atom)!;
    const y = elements.numberOf(witness);
    const body = this.at(rules.ofWitness(atom.form).patterns.at(-1)!, [...atom.elements, y]);
    const named = { existential, witness };
    const range = this.of(body, x, [...known, y]);
    if (!range?.elements.includes(y)) return range && united([range], named);
    const through = this.of(body, y, known);
    if (through) {
      const others = { ...range, elements: range.elements.filter((element) => element !== y) };
      return united([others, through], named, { equal: [x, y] });
    }
    const alone = this.of(body, x, known);
    return alone && united([alone], named);
  }

  private ofAtom(atom: Atom, x: number, known: readonly number[]): Range | undefined {
    const { scratch, open } = this;
    if (atom.form.kind === 'equation') {
      const other = atom.elements.find((element) => known.includes(element));
      return other === undefined ? undefined : { pools: [], elements: [other], reasons: [] };
    }
    const formula = scratch.termOf(atom);
    if (!isMembership(formula)) return undefined;
    const [relation, ...tuple] = stateless(formula).args;
    const column = tuple.indexOf(scratch.elements.terms[x]);
    if (column < 0) return undefined;
    if (stepOf(formula) || familyOf(relation)[0] === 'value') {
      const implied = this.columns.implied(formula, column);
      if (implied && !open.has(atom.form.id)) {
        open.add(atom.form.id);
        const range = this.of(this.signed(implied.formula), x, known);
        open.delete(atom.form.id);
        return range && united([range], implied);
      }
    }
    const pools = this.columns.poolsOf(relation, column);
    return pools && { pools, elements: [], reasons: this.columns.reasonsFor(formula, column, pools) };
  }
}
