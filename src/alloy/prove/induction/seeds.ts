// The invariants that a model itself suggests. Each is only a candidate: it is dropped unless it is proved.
import { ClaimError, predicateNamed } from '../../frontend/claims.js';
import type { Callable, Command, Expr } from '../../frontend/model.js';
import { printExpr } from '../../expressions/print.js';
import { implies, is, make, mention, quantify, truth, use } from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { conjunctsOf } from '../../expressions/connectives.js';
import { usesOf } from '../../expressions/uses.js';
import { usedBy } from '../using.js';
import { arcsOf } from './arcs.js';
import { asksFirst } from './goals.js';
import { demandsOf, reachOf, sequentOf, type System } from './system.js';

/** The predicate as a formula about each state, if it has the parameters for that. */
function ofPredicate(callee: Callable, { clock }: System): Expr[] | undefined {
  const [parameter, another] = callee.declarations.flatMap(({ variables, domain }) =>
    variables.map(() => domain),
  );
  if (another || (parameter && (!clock || columnOf(parameter, 0, new Map()) !== clock.states)))
    return undefined;
  const call: Expr = { ...truth, kind: 'call', callee, args: parameter ? [use(clock!.now)] : [] };
  const isLocal = parameter !== undefined || (!clock && usesOf(call).ahead < Infinity);
  return isLocal ? conjunctsOf(call) : (demandsOf(sequentOf(call).conclusion, clock) ?? []);
}

/** An atom that a goal follows through time may have stayed in its signature. */
function staysOf(goal: Expr, { model }: System): Expr[] {
  if (goal.kind !== 'quantified' || !is(goal.body, 'implies')) return [];
  const { declarations, body } = goal;
  const followed = declarations.flatMap(({ variables, domain }) => (is(domain, 'atoms') ? variables : []));
  const signatures = model.signatures.filter(({ variable, subsetOf }) => variable && !subsetOf);
  return followed.flatMap((variable) =>
    signatures.map((signature) =>
      quantify('all', declarations, implies([body.args[0]], make('in', [use(variable), mention(signature)]))),
    ),
  );
}

export interface Seeds {
  /** The named predicates first, and then what the model's other checks claim. */
  readonly all: readonly Expr[];
  readonly named: readonly Expr[];
  /** The conjuncts of an earlier proof's invariant. */
  readonly earlier: readonly Expr[];
  /** Parts of the named predicates that cannot be part of an invariant. */
  readonly unfit: readonly Expr[];
}

export function seedsOf(
  system: System,
  names: readonly string[],
  goals: readonly Expr[],
  before: readonly Expr[] = [],
): Seeds {
  const { model, command, clock } = system;
  const used = usedBy(model, command);
  const claimedBy = (checks: readonly Command[]): Expr[] =>
    checks
      .flatMap(({ formula }) => conjunctsOf(formula))
      .flatMap((formula) => demandsOf(sequentOf(formula).conclusion, clock) ?? []);
  const predicates = [...names, ...used.flatMap(({ hints }) => hints.invariants ?? [])].flatMap((name) => {
    const conjuncts = ofPredicate(predicateNamed(model, name), system);
    if (conjuncts) return conjuncts;
    throw new ClaimError(
      `the invariant ${name} must have no parameters${clock ? `, or one ${clock.states.name}` : ''}`,
    );
  });
  const named = [...predicates, ...claimedBy(used)];
  const earlier = clock
    ? before.flatMap(
        (formula) => (usesOf(formula).relations.has(clock.states) && demandsOf(formula, clock)) || formula,
      )
    : before;
  const checked = claimedBy(model.commands.filter((other) => other !== command && other.kind === 'check'));
  const seen = new Set(goals.map(printExpr));
  const fits = (seed: Expr): boolean => reachOf(seed, clock) === 0 && !asksFirst(seed);
  const all = [
    ...named,
    ...earlier,
    ...checked,
    ...goals.flatMap((goal) => staysOf(goal, system)),
    ...arcsOf(system),
  ].filter((seed) => fits(seed) && seen.size < seen.add(printExpr(seed)).size);
  return {
    all,
    named: all.filter((seed) => named.includes(seed)),
    earlier: all.filter((seed) => earlier.includes(seed)),
    unfit: predicates.filter((seed) => !fits(seed)),
  };
}
