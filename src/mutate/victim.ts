// A copy of a bundle that is about to be corrupted, with the ways to pick its parts.
import type { Bundle, Derivation, TermEntry, Value } from '../checker/bundle.js';
import type { Operator } from '../checker/kernel/terms.js';
import { digestOfAxioms, type Theory } from '../checker/theory.js';
import type { Random } from '../support/random.js';

export type Writable<A> = { -readonly [K in keyof A]: Writable<A[K]> };

/** The term entries that an entry refers to, apart from the slots that it binds. */
export function partsOf(entry: TermEntry): number[] {
  if ('slot' in entry) return [];
  const values: readonly Value[] =
    'op' in entry ? entry.ports : 'list' in entry ? entry.list : 'bind' in entry ? [entry.in] : entry.args;
  return values.flat();
}

export class Victim {
  constructor(
    readonly bundle: Writable<Bundle>,
    readonly theory: Theory,
    readonly random: Random,
  ) {}

  operator(name: string): Operator | undefined {
    const head = this.theory.operators.get(name);
    return head?.kind === 'operator' ? head : this.bundle.symbols.find((symbol) => symbol.name === name);
  }

  /** The type of a term, or else what sort of entry it is. */
  sortOf(index: number): string | undefined {
    const entry = this.bundle.terms[index] ?? {};
    return 'slot' in entry
      ? entry.slot
      : 'op' in entry
        ? this.operator(entry.op)?.type
        : Object.keys(entry)[0];
  }

  termsWhere(wanted: (entry: TermEntry, index: number) => boolean): number[] {
    return this.bundle.terms.flatMap((entry, i) => (wanted(entry, i) ? i : []));
  }

  /** Mostly another term of the same type, which gets past the typing rules. */
  likeTerm(index: number, before = Infinity): number {
    const [sort, anySort] = [this.sortOf(index), this.random.below(8) === 0];
    return this.random.pick(
      this.termsWhere((_, i) => i !== index && i < before && (anySort || this.sortOf(i) === sort)),
    );
  }

  /** Another operator or symbol, with the same type and as many ports. */
  likeOperator(name: string): string {
    const { type, ports = [] } = this.operator(name) ?? {};
    const names = [...this.theory.operators.keys(), ...this.bundle.symbols.map((symbol) => symbol.name)];
    const alike = (other?: Operator): boolean => other?.type === type && other?.ports.length === ports.length;
    return this.random.pick(names.filter((other) => alike(this.operator(other))));
  }

  /** The terms that a statement may use. */
  classFree(): number[] {
    const free: boolean[] = [];
    return this.termsWhere(
      (entry, i) => (free[i] = !('class' in entry) && partsOf(entry).every((part) => free[part])),
    );
  }

  slotsOf(...roots: number[]): number[] {
    const slots: number[][] = [];
    this.bundle.terms.forEach((entry, i) => {
      const inner = new Set(partsOf(entry).flatMap((part) => slots[part] ?? []));
      slots[i] =
        'slot' in entry ? [i] : [...inner].filter((slot) => !('bind' in entry && entry.bind.includes(slot)));
    });
    return [...new Set(roots.flatMap((root) => slots[root] ?? []))];
  }

  derivation<Rule extends Derivation['rule']>(
    ...rules: Rule[]
  ): Writable<Extract<Derivation, { rule: Rule }>> {
    const found = this.bundle.derivations.filter(({ rule }) => rules.includes(rule as Rule));
    return this.random.pick(found) as Writable<Extract<Derivation, { rule: Rule }>>;
  }

  /** Changes one of the indices in these fields, at whatever depth. */
  rewire(holder: object, fields: readonly string[], change: (index: number) => number): void {
    const places: [Record<string, unknown>, string][] = [];
    const visit = (parent: Record<string, unknown>, key: string): void => {
      const value = parent[key];
      if (typeof value === 'number') places.push([parent, key]);
      else if (typeof value === 'object' && value !== null) {
        for (const inner of Object.keys(value)) visit(value as Record<string, unknown>, inner);
      }
    };
    for (const field of fields) visit(holder as Record<string, unknown>, field);
    const [parent, key] = this.random.pick(places);
    parent[key] = change(parent[key] as number);
  }

  addTerm(entry: Writable<TermEntry>): number {
    return this.bundle.terms.push(entry) - 1;
  }

  addDerivation(entry: Writable<Derivation>): number {
    return this.bundle.derivations.push(entry) - 1;
  }

  /** Cites the axioms that the derivations now use, under the right digest. */
  repairCitation(): void {
    const names = new Set(
      this.bundle.derivations.flatMap((entry) => (entry.rule === 'axiom' ? entry.name : [])),
    );
    const axioms = [...names].flatMap((name) => this.theory.axioms.get(name) ?? []);
    Object.assign(this.bundle.theory, {
      axioms: axioms.map(({ name }) => name),
      digest: digestOfAxioms(axioms),
    });
  }

  /** Gives the claim the context that its sides need. */
  repairContext(): void {
    const { claim } = this.bundle;
    claim.context = this.slotsOf(claim.left, claim.right);
  }
}

export type Mutation = (victim: Victim) => unknown;
