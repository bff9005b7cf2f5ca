// Names the fact or declaration that a stale bundle rests on, as it now is. No verdict depends on this.
import { claimsOf, intsOf } from '../alloy/frontend/claims.js';
import type { Model } from '../alloy/frontend/model.js';
import { matchCommand, type Demands, type Mismatch } from '../alloy/frontend/source.js';
import type { Statement } from '../checker/statement.js';
import type { Theory } from '../checker/theory.js';
import { likeness } from '../support/sets.js';
import { bottomUp } from '../terms/statement.js';
import { formatTerm } from './notation.js';
import type { Tree } from './notation/view.js';
import { labelOf } from './outline/citations.js';
import { glossaryOf } from './outline/source.js';

/** Of the parts of two formulas, the share that both must have for one to be an edit of the other. */
const ALIKE = 0.25;
const LONGEST = 120;

interface Parts {
  /** By numbers that are equal for equal ones. */
  readonly whole: number;
  readonly parts: ReadonlySet<number>;
  /** They outlast an edit below them. */
  readonly operators: ReadonlySet<string>;
}

function partsOf(root: Tree, numbers: Map<string, number>): Parts {
  const known = new Map<Tree, number>();
  bottomUp(
    root,
    known,
    ({ args }) => args,
    (tree) => {
      const key = `${tree.head.key} ${tree.args.map((arg) => known.get(arg))}`;
      known.set(tree, numbers.get(key) ?? numbers.set(key, numbers.size).size - 1);
    },
  );
  const operators = new Set([...known.keys()].map(({ head }) => head.key));
  return { whole: known.get(root)!, parts: new Set(known.values()), operators };
}

const plain = (formula: Tree): Tree => (formula.head.key === 'at' ? formula.args[1] : formula);

/** In the place of the message, if the mismatch is a hypothesis that the source no longer has. */
export function changeOf(
  theory: Theory,
  models: readonly Model[],
  statement: Statement,
  demands: Demands,
  { at, message }: Omit<Mismatch, 'matches'>,
): string | undefined {
  if (!message.endsWith('is no declaration or fact of the source')) return undefined;
  const { left, right } = statement.hypotheses[Number(at.split('/')[2])];
  const [source] = models.flatMap((model) =>
    claimsOf(model, {}).flatMap((command) => {
      const match = matchCommand(theory, model, command, statement, demands);
      return !match.matches && match.at === at ? { model, command, ints: intsOf(command, demands.ints) } : [];
    }),
  );
  if (!source) return undefined;
  const format = (tree: Tree): string =>
    formatTerm(tree, { theory: 'alloy', unfold: true, maxLength: LONGEST });
  const { name } = source.command;
  if (right.head.key !== 'true')
    return `the proof of ${name} assumes \`${format(left)} = ${format(right)}\`, which the signatures, \`var\` and the bit width no longer give`;
  const numbers = new Map<string, number>();
  const old = partsOf(plain(left), numbers);
  const assumed = new Set(statement.hypotheses.map((one) => partsOf(plain(one.left), numbers).whole));
  const [nearest] = (glossaryOf(theory, source)?.constraints ?? [])
    .flatMap((cited) => {
      const { whole, parts, operators } = partsOf(cited.term, numbers);
      const alike = likeness(parts, old.parts);
      return assumed.has(whole) ? [] : { cited, alike, rank: alike + likeness(operators, old.operators) };
    })
    .sort((a, b) => b.rank - a.rank);
  if (!nearest || nearest.alike < ALIKE)
    return `the proof of ${name} assumes \`${format(plain(left))}\`, which the model no longer says`;
  const { cited } = nearest;
  const label = labelOf({ ...cited, place: cited.place.replace(/\d+$/, `${cited.line}`) });
  return `${label}${cited.fact ? ', or something that it calls,' : ''} has changed since ${name} was proved`;
}
