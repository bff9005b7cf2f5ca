// The nine steps. Whatever its kind, a step proves what it gives by one chain: bridge, source, bridge, …
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { ObligationEntry, Source, Step } from './bundle.js';
import { checkCitations } from './citations.js';
import { chain, proves, theoremAt, transportAlong, type Replay } from './derivations.js';
import { at, demand, fail, ok, traverseAt, type Checked } from './kernel/fault.js';
import { sameItems, slotsOf, type Term } from './kernel/terms.js';
import { symmetry, type Theorem } from './kernel/theorem.js';
import { enter, hasForm, kindOf, live, type ObligationKind } from './obligations.js';
import { termsAt } from './tables.js';

/** The kinds of obligation that a step takes and gives. */
interface Form {
  readonly takes: readonly ObligationKind[];
  readonly gives?: ObligationKind;
}

interface Kind {
  readonly forms: readonly Form[];
  /** The class on the right of what it gives is new to the graph. */
  readonly introduces?: boolean;
  readonly retiresFirst?: boolean;
  /** What else its name means, so that no step passes under two names. */
  readonly means?: readonly [string, (taken: readonly Theorem[], left: Term, right: Term) => boolean];
}

const anyKind: readonly ObligationKind[] = ['EC', 'PC', 'SC'];
const twoCases: readonly Form[] = [{ takes: ['EC', 'EC'], gives: 'PC' }];

// In the figures ⊢ marks a derivation, and ≈ two terms that a bridge joins, after the source's map.
const kinds: Record<Step['kind'], Kind> = {
  //  ⊢ r = m*a    a is new
  //  ─────────────────────
  //      EC  r = m*a
  insertion: { forms: [{ takes: [], gives: 'EC' }], introduces: true },
  //         ⊢ s = t
  //  ───────────────────
  //  EC, PC or SC  s = t
  rebuild: { forms: anyKind.map((gives) => ({ takes: [], gives })) },
  //  r′ ≈ r    EC  r = m*a    m*a ≈ m′*a
  //  ───────────────────────────────────    the old case retires
  //            EC  r′ = m′*a
  canonicalization: {
    forms: [{ takes: ['EC'], gives: 'EC' }],
    retiresFirst: true,
    means: ['keeps the case in its class', ([old], _, right) => old.right.head === right.head],
  },
  //  n*a ≈ r    EC  r = m*b    m*b ≈ n′*a
  //  ────────────────────────────────────
  //            SC  n*a = n′*a
  symmetry: { forms: [{ takes: ['EC'], gives: 'SC' }] },
  //  m*a ≈ s    EC or SC  s = t    t ≈ n*b
  //  ─────────────────────────────────────    b is new, and has fewer slots
  //             PC  m*a = n*b
  interfaceRestriction: {
    forms: [
      { takes: ['EC'], gives: 'PC' },
      { takes: ['SC'], gives: 'PC' },
    ],
    introduces: true,
    means: ['drops a slot', (_, left, right) => right.args.length < left.args.length],
  },
  //  EC  r = m*a    EC  r = n*b
  //  ──────────────────────────    with bridges at the ends and in the middle
  //       PC  m′*a′ = n′*b′
  collision: { forms: twoCases, means: ['takes two cases of one shape', ([a, b]) => a.left === b.left] },
  //  EC  r = m*a    r ≈ s    EC  s = n*b
  //  ───────────────────────────────────    r and s differ; bridges as above
  //           PC  m′*a′ = n′*b′
  union: { forms: twoCases, means: ['takes cases of two shapes', ([a, b]) => a.left !== b.left] },
  //  PC  k*a = l*b    PC  m*b = n*c
  //  ──────────────────────────────    the first edge retires
  //         PC  k′*a = n′*c
  pathCompression: {
    forms: [{ takes: ['PC', 'PC'], gives: 'PC' }],
    retiresFirst: true,
    means: [
      'joins two adjacent edges',
      ([a, b], left, right) =>
        left.head === a.left.head && a.right.head === b.left.head && b.right.head === right.head,
    ],
  },
  //  EC, PC or SC  s = t
  //  ───────────────────    it retires
  //  the same, or nothing
  noninferentialUnion: {
    forms: anyKind.flatMap((kind) => [{ takes: [kind] }, { takes: [kind], gives: kind }]),
    retiresFirst: true,
  },
};

const placed = (replay: Replay, { map = [], reversed }: Source, theorem: Theorem): Checked<Theorem> =>
  E.flatMap(transportAlong(replay, theorem, map), (moved) =>
    reversed ? symmetry(replay.store, moved) : E.right(moved),
  );

/** bridge, source, bridge, …, without the bridges that are `null`. */
const certificate = (
  replay: Replay,
  { kind, takes, bridges }: Step,
  taken: readonly Theorem[],
): Checked<Theorem> => {
  // With no bridge and no map, the source is all there is, and no new equation can appear.
  if (kind === 'noninferentialUnion') return E.right(taken[0]);
  const links = bridges.flatMap((bridge, i) => [
    ...(bridge === null ? [] : [at(`bridges/${i}`)(theoremAt(replay, bridge))]),
    ...(i < taken.length ? [at(`takes/${i}`)(placed(replay, takes[i], taken[i]))] : []),
  ]);
  return E.flatMap(E.sequenceArray(links), (theorems) => chain(replay.store, theorems));
};

const classesKnown = ({ inGraph }: Replay, kind: Kind, left: Term, right: Term): Checked<void> => {
  if (kind.introduces && inGraph.has(right.head))
    return fail('class-redefined', 'the class is in the graph already');
  if (kind.introduces) inGraph.add(right.head);
  const known = [left, right].every(({ head }) => head.kind !== 'class' || inGraph.has(head));
  return demand(known, 'class-unknown', 'no step has brought this class into the graph');
};

const inGives = at('gives');

const give =
  (replay: Replay, step: Step, gives: ObligationEntry, taken: readonly Theorem[]) =>
  ([left, right]: readonly Term[]): Checked<unknown> => {
    const { store, given } = replay;
    const kind = kinds[step.kind];
    if (given[gives.id])
      return at('gives/id')(fail('duplicate-name', `obligation ${gives.id} is given twice`));
    const [meaning, holds] = kind.means ?? ['', () => true];
    return pipe(
      inGives(hasForm(store, gives.kind, left, right)),
      E.flatMap(() => demand(holds(taken, left, right), 'step-kind', `${step.kind} ${meaning}`)),
      E.flatMap(() => inGives(classesKnown(replay, kind, left, right))),
      E.flatMap(() => checkCitations(replay, step, taken, left)),
      E.flatMap(() => certificate(replay, step, taken)),
      E.tap((theorem) => inGives(proves(store, theorem, { left, right }, slotsOf(store, [left, right])))),
      E.map((theorem) => enter(replay, gives.id, theorem)),
    );
  };

const formText = ({ takes, gives }: Form): string => `${takes.join()}>${gives ?? ''}`;

const hasKind = (
  { kind, takes, bridges, cites = [], gives }: Step,
  taken: readonly Theorem[],
): Checked<readonly Theorem[]> => {
  const { forms } = kinds[kind];
  const form = { takes: taken.map(kindOf), gives: gives?.kind };
  if (!forms.some((known) => known.gives === form.gives && sameItems(known.takes, form.takes))) {
    const known = forms.map(formText).join(' or ');
    return fail('step-kind', `${kind} takes>gives ${known}, not ${formText(form)}`);
  }
  const bare = kind === 'noninferentialUnion';
  const bridged = bridges.length === (bare ? 0 : takes.length + 1);
  return bridged && (!bare || (Object.keys(takes[0]).length === 1 && cites.length === 0))
    ? E.right(taken)
    : fail('step-kind', bare ? `${kind} has no bridge or map` : `${kind} has ${takes.length + 1} bridges`);
};

export const checkStep = (replay: Replay, step: Step): Checked<unknown> =>
  pipe(
    traverseAt('takes', step.takes, ({ id }) => live(replay, id)),
    E.flatMap((taken) => hasKind(step, taken)),
    E.flatMap((taken) => {
      const { kind, takes, gives } = step;
      if (kinds[kind].retiresFirst) replay.retired.add(takes[0].id);
      return gives
        ? pipe(
            termsAt(replay, [gives.left, gives.right]),
            inGives,
            E.flatMap(give(replay, step, gives, taken)),
          )
        : ok;
    }),
  );
