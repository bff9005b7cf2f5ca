// An argument about a tail, or the lack of one, in the model's words.
import type { Expr, IntegerProfile, Variable } from '../../frontend/model.js';
import { placeOf } from '../../frontend/places.js';
import { and, is, make, not, use } from '../../expressions/build.js';
import { printExpr } from '../../expressions/print.js';
import { usesOf } from '../../expressions/uses.js';
import { exposed } from '../../expressions/connectives.js';
import { childrenOf, substitute } from '../../expressions/walk.js';
import type { Counterexample } from '../../refute/instance.js';
import { Refuter } from '../../refute/refute.js';
import type { System } from '../induction/system.js';
import type { Failure } from './claims.js';
import { finally_, isState } from './fairness.js';
import type { Impasse } from './liveness.js';
import { over, rangeOf, unused } from './ranges.js';
import { settlings } from './search.js';
import { factOf, variablesOf, type Argument, type Fair, type Settles, type Stage } from './stages.js';
import { fades, inStep } from './tail.js';

/** All texts are Alloy, and may speak of the variables for which the claim is supposed to fail. */
export interface Progress {
  /** Sets that only shrink while the goal is awaited, and conditions that only turn false. Each does so once those before it have settled. */
  readonly rank: readonly string[];
  /** Fairness says that the event comes if the condition recurs; and it would lower the rank, or reach the goal. */
  readonly helpful: readonly { readonly event: string; readonly when?: string; readonly fairness: string }[];
  /** What holds of every atom in the end, since it does if it holds one step along a relation. */
  readonly inductions: readonly { readonly property: string; readonly along: string }[];
}

const itemsOf = (tuple: Expr): Expr[] => (is(tuple, 'product') ? tuple.args.flatMap(itemsOf) : [tuple]);

/** The relation whose tuples these variables are, if the formula just says so. */
function relationOf(variables: readonly Variable[], formula: Expr): Expr | undefined {
  if (!is(formula, 'in') || variables.some((one) => usesOf(formula.args[1]).free.has(one))) return undefined;
  const items = itemsOf(formula.args[0]);
  const keys = items.slice(0, -variables.length);
  const isOwn = items
    .slice(keys.length)
    .every((item, i) => item.kind === 'variable' && item.variable === variables[i]);
  return isOwn ? keys.reduce((rest, key) => make('join', [key, rest]), formula.args[1]) : undefined;
}

function rankOf({ variables, member }: Settles): string {
  if (variables.length === 0) return printExpr(member);
  // The integers below a number stand for that number.
  if (is(member, 'less'))
    return printExpr(is(member.args[1], 'toInteger') ? member.args[1].args[0] : member.args[1]);
  const outside = is(member, 'not') && relationOf(variables, member.args[0]);
  const all = variables.map(rangeOf).reduce((a, b) => make('product', [a, b]));
  return printExpr(
    relationOf(variables, member) ??
      (outside ? make('difference', [all, outside]) : over('comprehension', variables, member)),
  );
}

/** Its steps, without the escape that they are not enabled. */
const eventsIn = (formula: Expr): Expr[] =>
  is(formula, 'or', 'implies') ? childrenOf(formula).flatMap(eventsIn) : isState(formula) ? [] : [formula];

function helpfulOf(
  stage: Fair,
  taken: readonly Variable[],
  cases: readonly Expr[],
  { model }: System,
): Progress['helpful'] {
  const { fairness, variables } = stage;
  if (!fairness.source) return [];
  const names = variables.reduce<Variable[]>(
    (sofar, one) => [...sofar, { ...one, name: unused(one.name, [...taken, ...sofar]) }],
    [],
  );
  const renaming = new Map(variables.map((one, i) => [one, use(names[i])]));
  const [asked, granted, condition] = [stage.asked, stage.granted, stage.condition].map((one) =>
    substitute(one, renaming),
  );
  const formula = exposed(fairness.source.formula);
  const events = eventsIn(granted);
  const conditions = [...cases, asked, not(condition)].filter(
    (one) => !is(one, 'true') && !(is(one, 'not') && is(one.args[0], 'false')),
  );
  const place = model.sources.has(formula.span.file) ? ` (line ${placeOf(model, formula.span).line})` : '';
  return [
    {
      event: (events.length > 0 ? events : [granted]).map(printExpr).join(' or '),
      ...(conditions.length > 0 && { when: printExpr(and(conditions)) }),
      fairness: printExpr(formula) + place,
    },
  ];
}

export function progressOf(
  plans: readonly { readonly failure: Pick<Failure, 'parameters'>; readonly argument: Argument }[],
  system: System,
): Progress {
  const [rank, helpful, inductions]: [
    Set<string>,
    Progress['helpful'][number][],
    Progress['inductions'][number][],
  ] = [new Set(), [], []];
  const visit = (stage: Stage, taken: readonly Variable[], cases: readonly Expr[]): void => {
    if (stage.kind === 'settles') rank.add(rankOf(stage));
    // A step that is never granted only says what stops.
    if (stage.kind === 'fair' && !is(stage.granted, 'false'))
      helpful.push(...helpfulOf(stage, taken, cases, system));
    if (stage.kind === 'induction')
      inductions.push({ property: printExpr(factOf(stage)), along: printExpr(stage.along) });
    if ('argument' in stage)
      for (const inner of stage.argument.stages)
        visit(
          inner,
          [...taken, ...variablesOf(stage)],
          stage.kind === 'case' ? [...cases, stage.condition] : cases,
        );
  };
  for (const { failure, argument } of plans)
    for (const stage of argument.stages) visit(stage, failure.parameters, []);
  return { rank: [...rank], helpful, inductions };
}

/** Where the best rank fails. */
export interface Stall {
  /** The part of it that was found. */
  readonly rank: readonly string[];
  /** What was to come next. None, if nothing changes any more. */
  readonly candidate?: string;
  /** A run that awaits the goal, as far as fairness was seen to allow: it ends in a cycle that changes the candidate, or else has a step that raises it. */
  readonly kind: 'cycle' | 'step';
  readonly counterexample: Counterexample;
}

export function stallOf(
  { best, candidates }: Impasse,
  system: System,
  ints: IntegerProfile,
): Stall | undefined {
  if (!best || !candidates) return undefined;
  const { tail, stages } = best;
  const { model, command, initial, rigid, laws } = system;
  const { parameters, facts } = tail;
  const [moving] = [...candidates.hinted(parameters), ...candidates.basic(parameters)]
    .map((candidate) => settlings(candidate)[0])
    .filter((stage) => !tail.has(factOf(stage)));
  const rises = moving && not(over('all', moving.variables, fades(moving.member)));
  const unfair = [
    ...[...initial, ...rigid].map(({ formula }) => formula),
    ...laws.map(({ formula }) => make('always', [formula])),
  ];
  const runs = { ...model, facts: unfair.map((formula) => ({ label: '', formula })) };
  const attempts = [
    ['cycle', and([finally_(and(facts)), ...(rises ? [make('always', [make('eventually', [rises])])] : [])])],
    ...(rises ? [['step', make('eventually', [and([...facts.map(inStep), rises])])] as const] : []),
  ] as const;
  for (const [kind, run] of attempts) {
    const refuter = new Refuter(
      runs,
      { ...command, formula: over('all', parameters, not(run)), expect: undefined },
      { ints },
    );
    const found = refuter.glance() ?? refuter.begin();
    if (!found) continue;
    const { rank } = progressOf([{ failure: tail, argument: { stages, goal: run } }], system);
    return {
      rank,
      ...(moving && { candidate: rankOf(moving) }),
      kind,
      counterexample: refuter.shortest(found),
    };
  }
  return undefined;
}
