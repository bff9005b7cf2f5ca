// What a bundle claims, taken from the checked terms alone.
import * as E from 'fp-ts/lib/Either.js';
import type { StatementDocument } from './bundle.js';
import type { Equation } from './kernel/axioms.js';
import { at, each, fail, andThen, withinLimits, type Checked } from './kernel/fault.js';
import { sameType } from './kernel/rules.js';
import { slotsOf, without, type Head, type Store, type Term } from './kernel/terms.js';
import { distinctSlots } from './kernel/typing.js';
import { termsAt, type Tables } from './tables.js';
import { sha256 } from './theory.js';

export interface Stated extends Equation<Term> {
  /** The same for two equations exactly when they differ at most in the numbering of tables and slots. */
  readonly canonical: string;
}

export interface Statement {
  readonly theory: string;
  /** The claim holds whenever these slots have values. */
  readonly context: readonly Term[];
  readonly claim: Stated;
  readonly hypotheses: readonly Stated[];
  readonly digest: string;
}

const headText = (head: Head): string => {
  if (head.kind === 'slot') return `$:${head.type}`;
  return head.kind === 'operator' && head.name.startsWith('@')
    ? `${head.name}(${head.ports.join()})${head.type}`
    : head.key;
};

/** A line for each node, children first, and a last line with the roots: as small as the shared term. */
const canonical = (store: Store, roots: readonly Term[]): Checked<string> => {
  const numbers = new Map<Term, number>();
  let text = '';
  let invokes = false;
  const visit = (term: Term): number => {
    const known = numbers.get(term);
    if (known !== undefined) return known;
    let line = headText(term.head);
    for (const arg of term.args) line += ' ' + visit(arg);
    text += line + '\n';
    store.fuel -= 1 + line.length / 16;
    invokes ||= term.head.kind === 'class';
    return numbers.set(term, numbers.size).size - 1;
  };
  const last = roots.map(visit).join(' ');
  return invokes
    ? fail('class-in-statement', 'a statement may not invoke a class')
    : withinLimits(store, 0, `${text}${last}\n`);
};

const stated = (tables: Tables, sides: Equation<number>, context: readonly Term[]): Checked<Stated> =>
  andThen(termsAt(tables, [sides.left, sides.right]), ([left, right]) =>
    andThen(
      andThen(sameType(left, right), () => canonical(tables.store, [left, right, ...context])),
      (text) => E.right({ left, right, canonical: text }),
    ),
  );

const readClaim = (
  tables: Tables,
  claim: StatementDocument['claim'],
): Checked<Pick<Statement, 'context' | 'claim'>> =>
  andThen(termsAt(tables, claim.context), (context) =>
    andThen(
      andThen(distinctSlots(context), () => stated(tables, claim, context)),
      (equation) =>
        without(slotsOf(tables.store, [equation.left, equation.right]), slotsOf(tables.store, context))
          .length > 0
          ? fail('slot-dropped', 'the claim has a slot outside its context')
          : E.right({ context, claim: equation }),
    ),
  );

export const readStatement = (tables: Tables, document: StatementDocument): Checked<Statement> =>
  andThen(at('claim', readClaim(tables, document.claim)), ({ context, claim }) =>
    andThen(
      at(
        'hypotheses',
        each(document.hypotheses, (sides, i) => at(i, stated(tables, sides, []))),
      ),
      (hypotheses) => {
        const theory = tables.theory.name;
        const assumed = [...new Set(hypotheses.map((equation) => equation.canonical))].sort();
        const digest = sha256([`${theory}\n`, claim.canonical, ...assumed].join('\n'));
        return E.right({ theory, context, claim, hypotheses, digest });
      },
    ),
  );
