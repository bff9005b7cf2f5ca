// Closure is monotone. Where the steps of one relation are paths of another, by their form or in the model, so are its paths.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances } from '../../budgets.js';
import { instanceOf, type Lemma } from '../../deduction.js';
import type { Grounding } from '../../grounding.js';
import { itemsOf, oneEach } from '../../logic.js';
import type { Branch } from '../../theory.js';
import type { Graph } from './graph.js';

const membersOf = (S: Term): Term[] => (S.op.name === 'union2' ? itemsOf(S).flatMap(membersOf) : [S]);

/** Two relations, of which the first has its paths among those of the second. */
type Pair = readonly [R: Term, S: Term];

/** The pairs that it rests on, if R has only paths of S; or, with `orStays`, pairs of an atom with itself too. */
function reasonsFor(R: Term, S: Term, orStays = false): Pair[] | undefined {
  const members = membersOf(S);
  if (members.includes(R) || (orStays && R.op.name === 'iden')) return [];
  const all = (...parts: (Pair[] | undefined)[]): Pair[] | undefined =>
    parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  const [a, b] = R.args;
  const byForm = (): Pair[] | undefined => {
    switch (R.op.name) {
      case 'union2':
        return all(...itemsOf(R).map((item) => reasonsFor(item, S, orStays)));
      case 'intersection2':
        return itemsOf(R)
          .map((item) => reasonsFor(item, S, orStays))
          .find(Boolean);
      case 'difference2':
      case 'rangeRestriction2':
        return reasonsFor(a, S, orStays);
      case 'domainRestriction2':
        return reasonsFor(b, S, orStays);
      case 'join2_2':
        return (
          all(reasonsFor(a, S, orStays), reasonsFor(b, S, true)) ??
          all(reasonsFor(a, S, true), reasonsFor(b, S))
        );
      case 'closure':
      case 'reflexiveClosure':
        return (orStays || R.op.name === 'closure') && reasonsFor(a, S) ? [[a, S]] : undefined;
      default:
        return undefined;
    }
  };
  const closed = members.find(
    (member) => member.op.name === 'closure' && membersOf(member.args[0]).includes(R),
  );
  return byForm() ?? (closed && [[R, closed.args[0]]]);
}

const lemmasOf = oneEach(() => new Map<string, Lemma | undefined>());

/** `^R in ^S`, if their forms show it. Both may be in one state. */
function monotonicity(grounding: Grounding, R: Term, S: Term): Lemma | undefined {
  const { logic, library } = grounding;
  const [known, key] = [lemmasOf(grounding), `${R.id} ${S.id}`];
  if (known.has(key)) return known.get(key);
  const isTimed = R.op.name === 'relationAt' && S.op.name === 'relationAt' && R.args[0] === S.args[0];
  const placed = (relation: Term): Term => (isTimed ? logic.op('relationAt', R.args[0], relation) : relation);
  const reasons = isTimed ? reasonsFor(R.args[1], S.args[1]) : reasonsFor(R, S);
  const given = reasons?.map(([a, b]) => monotonicity(grounding, placed(a), placed(b))!);
  const goal = logic.op('in2', logic.op('closure', R), logic.op('closure', S));
  known.set(
    key,
    given &&
      library.derived(grounding.problem, goal, [instanceOf(logic, 'closureMonotone', { R, S }), ...given]),
  );
  return known.get(key);
}

/** Between the relations whose closures the model has. */
export function offerMonotonicity(
  { grounding, evaluator, agenda }: Branch,
  { affirmed }: Graph,
  closed: readonly Term[],
): void {
  const { logic, elements } = grounding;
  for (const R of closed.filter((one) => affirmed.some((path) => path.R === one))) {
    for (const S of closed) {
      if (S === R || agenda.cost < costs.path.monotone) continue;
      const lemma = monotonicity(grounding, R, S);
      if (lemma) {
        agenda.offer(costs.path.monotone, `monotone ${R.id} ${S.id}`, () =>
          grounding.assume(lemma, { distance: distances.law, generation: 0 }),
        );
        continue;
      }
      const cost = Math.max(1, elements.generationOf(R), elements.generationOf(S)) + costs.path.within;
      for (const T of cost > agenda.cost ? [] : [S, logic.op('transpose', S)]) {
        const key = `monotone ${R.id} ${T.id}`;
        if (
          agenda.has(key) ||
          !evaluator.is(logic.over('and', [logic.op('some2', R), logic.op('in2', R, T)]), true)
        )
          continue;
        agenda.offer(cost, key, () => grounding.lemma('closureMonotone', { R, S: T }, distances.crossing));
      }
    }
  }
}
