// What a bundle claims, taken from the checked terms alone.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { StatementDocument } from './bundle.js';
import type { Equation } from './kernel/axioms.js';
import { at, demand, fail, traverseAt, withinLimits, type Checked } from './kernel/fault.js';
import { slotsOf, without, type Head, type Operator, type Store, type Term } from './kernel/terms.js';
import { distinctSlots, sameType } from './kernel/typing.js';
import { termsAt, type Tables } from './tables.js';
import { sha256, type Theory } from './theory.js';

export interface Stated extends Equation<Term> {
  /** The same for two equations exactly when they differ at most in the numbering of tables and slots. */
  readonly canonical: string;
}

export interface Statement {
  readonly theory: string;
  /** The claim holds whenever these slots have values. */
  readonly context: readonly Term[];
  readonly claim: Stated;
  /** Each is assumed for all values of its slots. */
  readonly hypotheses: readonly Stated[];
  /** Symbols that no equation above mentions, and whose mere existence is an assumption: a type may be empty. */
  readonly witnesses: readonly Operator[];
  readonly digest: string;
}

const symbolText = ({ name, ports, type }: Operator): string => `${name}(${ports.join()})${type}`;

const headText = (head: Head): string => {
  if (head.kind === 'slot') return `$:${head.type}`;
  return head.kind === 'operator' && head.name.startsWith('@') ? symbolText(head) : head.key;
};

/** A line for each node, children first, and a last line with the roots: as small as the shared term. */
const canonical = (store: Store, roots: readonly Term[], mentioned: Set<string>): Checked<string> => {
  const numbers = new Map<Term, number>();
  let text = '';
  let invokes = false;
  const visit = (term: Term): number => {
    const known = numbers.get(term);
    if (known !== undefined || store.fuel < 0) return known ?? 0;
    let line = headText(term.head);
    for (const arg of term.args) line += ' ' + visit(arg);
    text += line + '\n';
    store.fuel -= 1 + line.length / 16;
    store.room -= line.length / 64;
    invokes ||= term.head.kind === 'class';
    mentioned.add(term.head.key);
    return numbers.set(term, numbers.size).size - 1;
  };
  const last = roots.map(visit).join(' ');
  return invokes
    ? fail('class-in-statement', 'a statement may not invoke a class')
    : withinLimits(store, 0, `${text}${last}\n`);
};

/** A symbol can always be read as a projection or as a constant of the theory, if the types allow either. */
const isHarmless = ({ inhabited }: Theory, { ports, type }: Operator): boolean =>
  inhabited.has(type) || ports.includes(type);

export const readStatement = (tables: Tables, document: StatementDocument): Checked<Statement> => {
  const { store, theory } = tables;
  const mentioned = new Set<string>();
  const stated = (sides: Equation<number>, context: readonly Term[]): Checked<Stated> =>
    pipe(
      termsAt(tables, [sides.left, sides.right]),
      E.tap(([left, right]) => sameType(left, right)),
      E.map(([left, right]) => ({ left, right })),
      E.bind('canonical', ({ left, right }) => canonical(store, [left, right, ...context], mentioned)),
    );
  const covers = (context: readonly Term[], { left, right }: Stated): Checked<void> => {
    const outside = without(store, slotsOf(store, [left, right]), slotsOf(store, context));
    return demand(outside.length === 0, 'slot-dropped', 'the claim has a slot outside its context');
  };
  const claimed = pipe(
    termsAt(tables, document.claim.context),
    E.tap(distinctSlots),
    E.bindTo('context'),
    E.bind('claim', ({ context }) => stated(document.claim, context)),
    E.tap(({ context, claim }) => covers(context, claim)),
  );
  return pipe(
    claimed,
    at('claim'),
    E.bind('hypotheses', () => traverseAt('hypotheses', document.hypotheses, (sides) => stated(sides, []))),
    E.map(({ context, claim, hypotheses }) => {
      const silent = document.symbols.filter(({ name }) => !mentioned.has(name));
      const witnesses = silent.filter((symbol) => !isHarmless(theory, symbol));
      const assumed = [
        ...hypotheses.map((equation) => equation.canonical),
        ...witnesses.map((w) => `${symbolText(w)}\n`),
      ];
      const distinct = assumed.sort().filter((text, i) => text !== assumed[i - 1]);
      const digest = sha256([`${theory.name}\n`, claim.canonical, ...distinct].join('\n'));
      return { theory: theory.name, context, claim, hypotheses, witnesses, digest };
    }),
  );
};
