// Terms as a table of JSON lines, and a statement written with one.
import type { Equation } from './proof.js';
import { unionOfSlots, type Definition, type Substitution, type Term, type Terms } from './terms.js';

/** Visits what an item needs before the item, without recursion: proofs can be far deeper than the stack. */
export const bottomUp = <A>(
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

const quotations = new Map<string, string>();

/** A name as JSON. A theory has few, and each is written very often. */
export const quoted = (name: string): string => {
  if (name[0] === '@') return JSON.stringify(name);
  let text = quotations.get(name);
  if (text === undefined) quotations.set(name, (text = JSON.stringify(name)));
  return text;
};

const isList = ({ kind }: Term): boolean => kind === 'list';

const needs = ({ args, bound, eclass }: Term): readonly Term[] => {
  let parts = args;
  if (args.some(isList))
    parts = args.length === 1 ? args[0].args : args.flatMap((arg) => (isList(arg) ? arg.args : arg));
  return eclass ? [eclass.body, ...parts] : bound.length > 0 ? bound.concat(parts) : parts;
};

export class TermTable {
  readonly symbols = new Map<string, string>();
  readonly terms: string[] = [];
  readonly classes: string[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly classNumbers = new Map<Definition, number>();

  /** A proof may come from another store. Its terms are then written as those of `store` are. */
  constructor(private readonly store?: Terms) {}

  term(term: Term): number {
    const own = this.store?.adopt(term) ?? term;
    return this.numbers.get(own) ?? this.add(own);
  }

  all(terms: readonly Term[]): string {
    let text = '';
    for (let i = 0; i < terms.length; i++) text += i === 0 ? this.term(terms[i]) : ',' + this.term(terms[i]);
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
    bottomUp(root, this.numbers, needs, (term) => {
      const line = this.line(term);
      this.numbers.set(term, this.terms.push(line) - 1);
    });
    return this.terms.length - 1;
  }

  private line({ kind, type, op, args, bound, eclass }: Term): string {
    if (kind === 'slot') return `{"slot":${quoted(type)}}`;
    if (eclass) return `{"class":${this.eclass(eclass)},"args":${this.all(args)}}`;
    let values = '';
    for (let i = 0; i < args.length; i++) values += i === 0 ? this.value(args[i]) : ',' + this.value(args[i]);
    if (kind === 'list') return `{"list":[${values}]}`;
    if (kind === 'bind') return `{"bind":${this.all(bound)},"in":${values}}`;
    if (op.name[0] === '@' && !this.symbols.has(op.name)) this.symbols.set(op.name, JSON.stringify(op));
    return `{"op":${quoted(op.name)},"ports":[${values}]}`;
  }

  private eclass(eclass: Definition): number {
    if (!this.classNumbers.has(eclass)) {
      const line = `{"slots":${this.all(eclass.slots)},"body":${this.term(eclass.body)}}`;
      this.classNumbers.set(eclass, this.classes.push(line) - 1);
    }
    return this.classNumbers.get(eclass)!;
  }
}

export const claimText = (terms: TermTable, claim: Equation): string => {
  const sides = terms.sides(claim);
  // In order of first appearance, which depends on the claim alone.
  const context = [...unionOfSlots(claim.left.free, claim.right.free)].sort(
    (a: Term, b: Term) => terms.term(a) - terms.term(b),
  );
  return `"claim":{"context":${terms.all(context)},${sides}}`;
};

/** A claim and hypotheses with no proof, for the checker to compare with a bundle's. */
export const writeStatement = (claim: Equation, hypotheses: readonly Equation[]): string => {
  const terms = new TermTable();
  const parts = [
    claimText(terms, claim),
    table(
      'hypotheses',
      hypotheses.map((equation) => `{${terms.sides(equation)}}`),
    ),
  ];
  return `{${[...parts, table('symbols', [...terms.symbols.values()]), table('terms', terms.terms)].join()}}`;
};
