// Which checks of some models a verified statement proves. Only this makes the front end trusted.
import { defaultLimits, statementOf } from '../../checker/replay.js';
import type { Statement } from '../../checker/statement.js';
import type { Theory as CheckedTheory } from '../../checker/theory.js';
import { writeStatement } from '../../terms/statement.js';
import { Theory } from '../../terms/theory.js';
import { assumables, boundsOf, type Assumable } from './bounds.js';
import { ClaimError, claimsOf, intsOf } from './claims.js';
import { Lowering, Unsupported } from './lowering/expressions.js';
import { Formulas } from './lowering/formulas.js';
import { conjunctsOf, hypothesesOf, lower } from './lowering/problem.js';
import { boundsIn, lowerScope } from './lowering/scope.js';
import { profiles, type Command, type IntegerProfile, type Model } from './model.js';

/** A bundle's own, untrusted note of what it is for. */
export type Origin = Readonly<Record<string, string>>;

export interface Demands {
  /** The names of the checks that count. By default all do. */
  readonly checks?: readonly string[];
  /** By default each check's own. */
  readonly ints?: IntegerProfile;
  readonly assumeScope?: Assumable;
}

export interface Match {
  readonly matches: true;
  readonly check: string;
  readonly ints: IntegerProfile;
  /** The command's bounds that are among the hypotheses, if any are. */
  readonly assumes?: readonly string[];
}

export interface Mismatch {
  readonly matches: false;
  readonly at: string;
  readonly message: string;
}

const mismatch = (at: string, message: string): Mismatch => ({ matches: false, at, message });

/** In the checker's canonical text. */
interface Stated {
  readonly claim: string;
  readonly granted: ReadonlySet<string>;
  /** With their labels. */
  readonly bounds: ReadonlyMap<string, string>;
}

/** Undefined if the claim has no term. */
function state(
  theory: CheckedTheory,
  model: Model,
  command: Command,
  ints: IntegerProfile,
  assumable?: Assumable,
): Stated | undefined {
  const operators = [...theory.operators.values()].filter((head) => head.kind === 'operator');
  const logic = new Formulas(
    new Theory({ format: 'slotcert-theory', version: 1, name: 'alloy', types: [], operators, axioms: [] }),
  );
  try {
    const problem = lower(
      logic,
      { ...model, facts: [...model.facts, ...model.facts.flatMap(conjunctsOf)] },
      command,
      ints,
    );
    const lowering = new Lowering(logic, ints, command.scope.bitWidth);
    const bounds = assumable
      ? [
          ...boundsOf(model, command, assumable).map(({ label, formula }) => {
            return { label, left: lowering.expression(formula), right: logic.true };
          }),
          ...boundsIn(lowerScope(logic, model, command, problem, ints, assumable)),
        ]
      : [];
    const text = writeStatement(problem.claim, [...bounds, ...hypothesesOf(problem)]);
    const stated = statementOf(JSON.parse(text), theory, defaultLimits);
    if (stated._tag === 'Left') return undefined;
    const hypotheses = stated.right.hypotheses.map(({ canonical }) => canonical);
    return {
      claim: stated.right.claim.canonical,
      granted: new Set(hypotheses.slice(bounds.length)),
      bounds: new Map(bounds.map(({ label }, i) => [hypotheses[i], label])),
    };
  } catch (error) {
    if (error instanceof Unsupported || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Each check meets many bundles. */
const known = new WeakMap<Command, Map<string, Stated | undefined>>();

/** `theory` is the shipped Alloy theory, against which the statement was verified. */
export function matchCommand(
  theory: CheckedTheory,
  model: Model,
  command: Command,
  statement: Statement,
  demands: Demands,
): Match | Mismatch {
  const ints = intsOf(command, demands.ints);
  const assumeScope = command.hints.bounded ? 'steps' : demands.assumeScope;
  const under = (assumable?: Assumable): Stated | undefined => {
    const all = known.get(command) ?? known.set(command, new Map()).get(command)!;
    const key = `${ints} ${assumable}`;
    return (all.has(key) ? all : all.set(key, state(theory, model, command, ints, assumable))).get(key);
  };
  if (statement.theory !== 'alloy') return mismatch('/theory/name', 'the bundle is not about Alloy');
  const stated = under(assumeScope);
  if (stated?.claim !== statement.claim.canonical) return mismatch('/claim', 'the claim is another');
  const [witness] = statement.witnesses;
  if (witness) return mismatch('/symbols', `the source does not grant that ${witness.name} exists`);
  const used = new Set<string>();
  for (const [i, { canonical }] of statement.hypotheses.entries()) {
    if (stated.granted.has(canonical)) continue;
    if (!stated.bounds.has(canonical)) {
      const bound = under('steps')?.bounds.get(canonical);
      const flag = `--assume-scope ${assumables.find((least) => under(least)?.bounds.has(canonical))}`;
      const fault = bound
        ? `is the bound "${bound}", which needs ${flag}`
        : 'is no declaration or fact of the source';
      return mismatch(`/hypotheses/${i}`, `this hypothesis of ${command.name} ${fault}`);
    }
    used.add(stated.bounds.get(canonical)!);
  }
  const assumes = [...new Set(stated.bounds.values())].filter((label) => used.has(label));
  return { matches: true, check: command.name, ints, ...(assumes.length > 0 && { assumes }) };
}

/** The checks of a name, or the equivalence `P<=>Q`. */
function commandsNamed(model: Model, name: string): Command[] {
  const [left, right] = name.split('<=>');
  try {
    return claimsOf(model, right === undefined ? { check: name } : { left, right });
  } catch (error) {
    if (error instanceof ClaimError) return [];
    throw error;
  }
}

export interface Proves extends Match {
  readonly model: Model;
  readonly command: Command;
}

/**
 * The first check that the statement proves, or `every` one; if none, the nearest miss. What a check states decides.
 * The origin only says what to try first, and which equivalence.
 */
export function matchModels(
  theory: CheckedTheory,
  models: readonly Model[],
  statement: Statement,
  origin: Origin = {},
  { checks, every, ...demands }: Demands & { readonly every?: boolean } = {},
): Proves[] | Mismatch {
  const found: Proves[] = [];
  let miss: Mismatch | undefined;
  for (const model of models) {
    const named = (checks ?? [origin.check ?? '']).flatMap((name) => commandsNamed(model, name));
    for (const command of new Set(checks ? named : [...named, ...claimsOf(model, {})])) {
      const match = matchCommand(theory, model, command, statement, demands);
      if (match.matches) found.push({ ...match, model, command });
      else if (match.at !== '/claim') miss ??= match;
      if (found.length > 0 && !every) return found;
    }
  }
  if (found.length > 0) return found;
  const own = profiles.find((profile) => profile === origin.ints);
  const [other] =
    own && own !== demands.ints
      ? [matchModels(theory, models, statement, origin, { checks, ...demands, ints: own })].flat()
      : [];
  if (other?.matches) {
    const cure = demands.ints ? '' : `; if those are meant, write "-- slotcert: ints ${own}" above it`;
    const wanted = intsOf(other.command, demands.ints);
    return mismatch(
      '/claim',
      `the bundle is about ${own} integers, and ${other.check} has ${wanted} ones${cure}`,
    );
  }
  return miss ?? mismatch('/claim', `the claim is not ${checks?.join(' or ') ?? 'a check'} of the source`);
}

export function matchSource(
  theory: CheckedTheory,
  model: Model,
  statement: Statement,
  origin?: Origin,
  demands?: Demands,
): Match | Mismatch {
  const found = matchModels(theory, [model], statement, origin, demands);
  if (!Array.isArray(found)) return found;
  const [{ check, ints, assumes }] = found;
  return { matches: true, check, ints, ...(assumes && { assumes }) };
}
