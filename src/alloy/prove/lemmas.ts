// Proves a claim from the model's other checks. One that serves is then proved too, within the same derivation.
import { reverse } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { Lowering, Unsupported } from '../frontend/lowering/expressions.js';
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { refuteQuickly } from '../refute/refute.js';
import { lemmas as budget } from './budgets.js';
import { lazily, Unfounded, type Lemma } from '../solver/deduction.js';
import type { Problem } from '../solver/problem.js';
import { Splitter, type Solved } from './splitting/split.js';
import { isLemma, type Stuck } from './sequents/result.js';
import { Sequents } from './sequents/sequents.js';
import { usedBy } from './using.js';
import { Portfolio } from '../solver/portfolio.js';
import { settingOf } from '../solver/search.js';

interface Candidate {
  readonly check: Command;
  /** About the first state. */
  readonly formula: Term;
}

/** Those that the hint `using` names, or else all, the nearest first. */
function candidatesFor(model: Model, command: Command, problem: Problem, ints: IntegerProfile): Candidate[] {
  const { logic, temporal, claim } = problem;
  const place = model.commands.indexOf(command);
  const used = usedBy(model, command);
  const others =
    used.length > 0
      ? used
      : [...model.commands.slice(0, Math.max(0, place)).reverse(), ...model.commands.slice(place + 1)].filter(
          ({ kind, expect }) => kind === 'check' && !expect,
        );
  const candidates = others.slice(0, budget.checks).flatMap((other) => {
    const lowering = new Lowering(logic, ints, command.scope.bitWidth);
    try {
      const formula = lowering.expression(other.formula);
      if ((lowering.uses.time && !temporal) || refuteQuickly(model, other, { ints })) return [];
      return { check: other, formula: temporal ? logic.op('at', logic.op('start'), formula) : formula };
    } catch (error) {
      if (error instanceof Unsupported) return [];
      throw error;
    }
  });
  const seen = new Set([claim.left]);
  return candidates.filter(({ formula }) => seen.size < seen.add(formula).size);
}

interface Options {
  readonly ints?: IntegerProfile;
  readonly effort?: number;
  /** Where the claim stuck without lemmas, if it has been taken apart. It is again only if they help there. */
  readonly stuck?: readonly Stuck[];
}

/** `use` must read the whole derivation, since a lemma's proof is sought only then. */
export function proveFromLemmas<A>(
  model: Model,
  command: Command,
  problem: Problem,
  { ints = 'modular', effort = 1, stuck }: Options,
  use: (proof: Solved) => A,
): A | undefined {
  let searches = budget.searches;
  const lemmasOf = (allowed: readonly Candidate[]): Lemma[] => allowed.map((one) => promised(one, allowed));
  const search = (claim: Problem['claim'], lemmas: readonly Lemma[], steps: number): Solved | undefined => {
    const setting = settingOf(problem, lemmas);
    const splitter = new Splitter(problem, (goal) => new Portfolio(problem, goal, setting).run(steps), 1);
    const outcome = searches-- > 0 && splitter.equation(claim, false);
    return typeof outcome === 'object' ? outcome : undefined;
  };
  const promised = ({ check, formula }: Candidate, allowed: readonly Candidate[]): Lemma => ({
    formula,
    proof: lazily(() => {
      const claim = { left: formula, right: problem.logic.true };
      const others = lemmasOf(allowed.filter((other) => other.formula !== formula));
      const own = effort * (check.hints.effort ?? 1);
      const found = search(claim, [], own * budget.steps) ?? search(claim, others, own * budget.steps);
      if (found) return reverse(found.proof)!;
      for (const lemmas of searches > 0 ? [[], ...(check.hints.using ? [others] : [])] : []) {
        const result = new Sequents(model, command, problem, { ints, effort: own }, lemmas).formula(
          check.formula,
        );
        if (isLemma(result)) return result.proof;
      }
      throw new Unfounded('another check', formula);
    }),
  });
  const byParts = (lemmas: readonly Lemma[]): Solved | undefined => {
    const helps = ({ term }: Stuck): boolean =>
      typeof new Portfolio(problem, term, settingOf(problem, lemmas)).run(effort * budget.subgoal) ===
      'object';
    const isWorthIt = searches > 0 && (stuck?.every(helps) ?? true) && stuck?.length !== 0;
    const result = isWorthIt && new Sequents(model, command, problem, { ints, effort }, lemmas).claim();
    return result && !Array.isArray(result) ? result : undefined;
  };
  for (let allowed = candidatesFor(model, command, problem, ints); allowed.length > 0;) {
    try {
      const lemmas = lemmasOf(allowed);
      const proof = search(problem.claim, lemmas, effort * budget.steps) ?? byParts(lemmas);
      return proof && use(proof);
    } catch (error) {
      if (!(error instanceof Unfounded && error.formula)) throw error;
      allowed = allowed.filter(({ formula }) => formula !== error.formula);
    }
  }
  return undefined;
}
