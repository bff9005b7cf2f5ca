// Numbers terms and derivations, and writes each as a line of JSON.
import type { EClass } from '../egraph/eclass.js';
import type { Substitution, Term } from '../egraph/terms.js';
import type { Axiom } from '../egraph/theory.js';
import type { Derivation, Equation } from './proof.js';
import type { Obligation } from './trace.js';

/** Visits what an item needs before the item, without recursion: proofs can be far deeper than the stack. */
const bottomUp = <A>(
  root: A,
  done: { has(item: A): boolean },
  needs: (item: A) => readonly A[],
  write: (item: A) => void,
): void => {
  const stack = [root];
  while (stack.length > 0) {
    const item = stack[stack.length - 1];
    const waiting = stack.length;
    if (!done.has(item)) {
      const needed = needs(item);
      for (let i = needed.length - 1; i >= 0; i--) if (!done.has(needed[i])) stack.push(needed[i]);
      if (stack.length > waiting) continue;
      write(item);
    }
    stack.pop();
  }
};

export const table = (name: string, lines: readonly string[]): string =>
  `"${name}":[${lines.length > 0 ? `\n${lines.join(',\n')}\n` : ''}]`;

export class TermTable {
  readonly symbols = new Map<string, string>();
  readonly terms: string[] = [];
  readonly classes: string[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly classNumbers = new Map<EClass, number>();

  term(term: Term): number {
    return this.numbers.get(term) ?? this.add(term);
  }

  all(terms: readonly Term[]): string {
    let text = '';
    for (const term of terms) text += text === '' ? this.term(term) : ',' + this.term(term);
    return `[${text}]`;
  }

  /** A list is written in place, and needs no entry. */
  value(term: Term): string {
    return term.kind === 'list' ? this.all(term.args) : String(this.term(term));
  }

  sides({ left, right }: Equation): string {
    return `"left":${this.term(left)},"right":${this.term(right)}`;
  }

  map(map: Substitution): string {
    const pairs: string[] = [];
    for (const [slot, image] of map)
      if (slot !== image) pairs.push(`[${this.term(slot)},${this.term(image)}]`);
    return `[${pairs.join()}]`;
  }

  private add(root: Term): number {
    const needs = ({ args, bound, eclass }: Term): readonly Term[] => {
      const parts = args.some((arg) => arg.kind === 'list')
        ? args.flatMap((arg) => (arg.kind === 'list' ? arg.args : arg))
        : args;
      return eclass ? [eclass.body, ...parts] : bound.length > 0 ? [...bound, ...parts] : parts;
    };
    bottomUp(root, this.numbers, needs, (term) => {
      const line = this.line(term);
      this.numbers.set(term, this.terms.push(line) - 1);
    });
    return this.terms.length - 1;
  }

  private line({ kind, type, op, args, bound, eclass }: Term): string {
    if (kind === 'slot') return `{"slot":${JSON.stringify(type)}}`;
    if (eclass) return `{"class":${this.eclass(eclass)},"args":${this.all(args)}}`;
    const values = args.map((arg) => this.value(arg)).join();
    if (kind === 'list') return `{"list":[${values}]}`;
    if (kind === 'bind') return `{"bind":${this.all(bound)},"in":${values}}`;
    if (op.name[0] === '@' && !this.symbols.has(op.name)) this.symbols.set(op.name, JSON.stringify(op));
    return `{"op":${JSON.stringify(op.name)},"ports":[${values}]}`;
  }

  private eclass(eclass: EClass): number {
    if (!this.classNumbers.has(eclass)) {
      const line = `{"slots":${this.all(eclass.slots)},"body":${this.term(eclass.body)}}`;
      this.classNumbers.set(eclass, this.classes.push(line) - 1);
    }
    return this.classNumbers.get(eclass)!;
  }
}

export class DerivationTable {
  readonly derivations: string[] = [];
  readonly hypotheses: string[] = [];
  readonly axioms = new Set<Axiom>();
  private readonly numbers = new Map<Derivation, number>();
  private readonly byLine = new Map<string, number>();

  constructor(
    private readonly terms: TermTable,
    private readonly idOf: (obligation: Obligation) => number,
  ) {}

  derivation(root: Derivation): number {
    const needs = ({ rule, of }: Derivation): readonly Derivation[] =>
      (rule === 'congruence' || rule === 'binder' || rule === 'list') &&
      of.some((part) => part.rule === 'list')
        ? of.flatMap((part) => (part.rule === 'list' ? part.of : part))
        : of;
    bottomUp(root, this.numbers, needs, (derivation) => {
      const line = `{"rule":"${derivation.rule}",${this.fields(derivation)}}`;
      let number = this.byLine.get(line);
      if (number === undefined) this.byLine.set(line, (number = this.derivations.push(line) - 1));
      this.numbers.set(derivation, number);
    });
    return this.numbers.get(root)!;
  }

  private premises(of: readonly Derivation[]): string {
    return of.map((premise) => this.numbers.get(premise)).join();
  }

  private values(of: readonly Derivation[]): string {
    return of
      .map((part) => (part.rule === 'list' ? `[${this.premises(part.of)}]` : this.numbers.get(part)))
      .join();
  }

  private fields(derivation: Derivation): string {
    const { terms } = this;
    const { of } = derivation;
    switch (derivation.rule) {
      case 'reflexivity':
      case 'unfold':
        return `"term":${terms.term(derivation.term)}`;
      case 'symmetry':
        return `"of":${this.premises(of)}`;
      case 'transitivity':
        return `"of":[${this.premises(of)}]`;
      case 'list':
        return `"of":[${this.values(of)}]`;
      case 'congruence':
        return `"op":${JSON.stringify(derivation.op.name)},"ports":[${this.values(of)}]`;
      case 'binder':
        return `"bind":${terms.all(derivation.slots)},"in":${this.values(of)}`;
      case 'transport':
        return `"of":${this.premises(of)},"map":${terms.map(derivation.map)}`;
      case 'law': {
        const { law, path, indices } = derivation;
        return `"law":"${law}","after":${this.premises(of)},"path":[${path.join()}],"indices":[${indices.join()}]`;
      }
      case 'obligation':
        return `"id":${this.idOf(derivation.obligation)}`;
      case 'hypothesis': {
        const line = `{${terms.sides(derivation.equation)}}`;
        const known = this.hypotheses.indexOf(line);
        return `"index":${known < 0 ? this.hypotheses.push(line) - 1 : known}`;
      }
      case 'axiom': {
        const { axiom, values } = derivation;
        this.axioms.add(axiom);
        const given = axiom.variables.map(
          ({ name }, i) => `${JSON.stringify(name)}:${terms.value(values[i])}`,
        );
        const premises = of.length > 0 ? `,"premises":[${this.premises(of)}]` : '';
        return `"name":${JSON.stringify(axiom.name)},"with":{${given.join()}}${premises}`;
      }
    }
  }
}
