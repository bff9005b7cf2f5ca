// The nine steps. Whatever its kind, a step proves what it gives by one chain: bridge, source, bridge, …
import { identity } from 'fp-ts/lib/function.js';
import type { ObligationEntry, Source, Step } from './bundle.js';
import { chain, theoremAt, transportAlong, type Replay } from './derivations.js';
import type { Equation } from './kernel/axioms.js';
import {
  andThen,
  at,
  demand,
  each,
  fail,
  failed,
  ok,
  pass,
  same,
  withinLimits,
  type Checked,
} from './kernel/fault.js';
import { symmetry } from './kernel/rules.js';
import { slotsOf, without, type Context, type Store, type Term } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { hasForm, live, type Obligation } from './obligations.js';
import { eachAt, termsAt } from './tables.js';

interface Kind {
  /** The kinds of obligation taken and given, as in `EC,EC>PC`. */
  readonly forms: readonly string[];
  /** The class on the right of what it gives is new to the graph. */
  readonly introduces?: boolean;
  readonly retiresFirst?: boolean;
  /** What else its name means, so that no step passes under two names. */
  readonly means?: readonly [string, (taken: readonly Theorem[], left: Term, right: Term) => boolean];
}

const kinds: Record<Step['kind'], Kind> = {
  insertion: { forms: ['>EC'], introduces: true },
  rebuild: { forms: ['>EC', '>PC', '>SC'] },
  canonicalization: {
    forms: ['EC>EC'],
    retiresFirst: true,
    means: ['keeps the case in its class', ([old], _, right) => old.right.head === right.head],
  },
  symmetry: { forms: ['EC>SC'] },
  interfaceRestriction: {
    forms: ['EC>PC', 'SC>PC'],
    introduces: true,
    means: ['drops a slot', (_, left, right) => right.args.length < left.args.length],
  },
  collision: { forms: ['EC,EC>PC'], means: ['takes two cases of one shape', ([a, b]) => a.left === b.left] },
  union: { forms: ['EC,EC>PC'], means: ['takes cases of two shapes', ([a, b]) => a.left !== b.left] },
  pathCompression: {
    forms: ['PC,PC>PC'],
    retiresFirst: true,
    means: [
      'joins two adjacent edges',
      ([a, b], left, right) =>
        left.head === a.left.head && a.right.head === b.left.head && b.right.head === right.head,
    ],
  },
  noninferentialUnion: { forms: ['EC>', 'PC>', 'SC>', 'EC>EC', 'PC>PC', 'SC>SC'], retiresFirst: true },
};

const placed = (replay: Replay, { map = [], reversed = false }: Source, theorem: Theorem): Checked<Theorem> =>
  andThen(transportAlong(replay, theorem, map), (moved) =>
    reversed ? symmetry(replay.store, moved) : pass(moved),
  );

/** bridge, source, bridge, …, without the bridges that are `null`. */
const certificate = (
  replay: Replay,
  { kind, takes, bridges }: Step,
  taken: readonly Theorem[],
): Checked<Theorem> => {
  // With no bridge and no map, the source is all there is, and no new equation can appear.
  if (kind === 'noninferentialUnion') return pass(taken[0]);
  const links = bridges.flatMap((bridge, i) => [
    ...(bridge === null ? [] : [at('bridges', at(i, theoremAt(replay, bridge)))]),
    ...(i < taken.length ? [at('takes', at(i, placed(replay, takes[i], taken[i])))] : []),
  ]);
  return andThen(each(links, identity), (theorems) => chain(replay, theorems));
};

/** The theorem must be this very equation, and must need no slot outside `context`. */
export const proves = (
  store: Store,
  theorem: Theorem,
  { left, right }: Equation<Term>,
  context: Context,
): Checked<void> =>
  andThen(same(left, theorem.left, 'the left endpoint'), () =>
    andThen(same(right, theorem.right, 'the right endpoint'), () =>
      without(store, theorem.context, context).length === 0
        ? withinLimits(store, 0, undefined)
        : fail('slot-dropped', 'the proof needs a slot that the equation lacks, and its type may be empty'),
    ),
  );

const classesKnown = ({ inGraph }: Replay, kind: Kind, left: Term, right: Term): Checked<void> => {
  if (kind.introduces && inGraph.has(right.head))
    return fail('class-redefined', 'the class is in the graph already');
  if (kind.introduces) inGraph.add(right.head);
  const known = [left, right].every(({ head }) => head.kind !== 'class' || inGraph.has(head));
  return demand(known, 'class-unknown', 'no step has brought this class into the graph');
};

const give = (
  replay: Replay,
  step: Step,
  gives: ObligationEntry,
  taken: readonly Theorem[],
): Checked<unknown> =>
  andThen(at('gives', termsAt(replay, [gives.left, gives.right])), ([left, right]) => {
    const { store, given } = replay;
    const kind = kinds[step.kind];
    if (given.has(gives.id))
      return at('gives/id', fail('duplicate-name', `obligation ${gives.id} is given twice`));
    const form = hasForm(store, gives.kind, left, right);
    if (failed(form)) return at('gives', form);
    if (kind.means && !kind.means[1](taken, left, right))
      return fail('step-kind', `${step.kind} ${kind.means[0]}`);
    const known = classesKnown(replay, kind, left, right);
    if (failed(known)) return at('gives', known);
    return andThen(certificate(replay, step, taken), (theorem) => {
      const proved = proves(store, theorem, { left, right }, slotsOf(store, [left, right]));
      return andThen(at('gives', proved), () => pass(given.set(gives.id, { kind: gives.kind, theorem })));
    });
  });

const hasKind = ({ kind, takes, bridges, gives }: Step, taken: readonly Obligation[]): Checked<void> => {
  const form = `${taken.map((source) => source.kind).join()}>${gives?.kind ?? ''}`;
  if (!kinds[kind].forms.includes(form))
    return fail('step-kind', `${kind} takes>gives ${kinds[kind].forms.join(' or ')}, not ${form}`);
  return kind === 'noninferentialUnion'
    ? demand(
        bridges.length === 0 && Object.keys(takes[0]).length === 1,
        'step-kind',
        `${kind} has no bridge or map`,
      )
    : demand(bridges.length === takes.length + 1, 'step-kind', `${kind} has ${takes.length + 1} bridges`);
};

export const checkStep = (replay: Replay, step: Step): Checked<unknown> =>
  andThen(
    eachAt('takes', step.takes, ({ id }) => live(replay, id)),
    (taken) =>
      andThen(hasKind(step, taken), () => {
        if (kinds[step.kind].retiresFirst) replay.retired.add(step.takes[0].id);
        const theorems = taken.map(({ theorem }) => theorem);
        return step.gives ? give(replay, step, step.gives, theorems) : ok;
      }),
  );
