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
import { usedBy } from './using.js';
import { Portfolio } from '../solver/portfolio.js';
import { settingOf } from '../solver/search.js';

/** Those that the hint `using` names, or else all, the nearest first; as formulas about the first state. */
function candidatesFor(model: Model, command: Command, problem: Problem, ints: IntegerProfile): Term[] {
  const { logic, temporal, claim } = problem;
  const place = model.commands.indexOf(command);
  const used = usedBy(model, command);
  const others =
    used.length > 0
      ? used
      : [...model.commands.slice(0, Math.max(0, place)).reverse(), ...model.commands.slice(place + 1)].filter(
          ({ kind, expect }) => kind === 'check' && !expect,
        );
  const formulas = others.slice(0, budget.checks).flatMap((other) => {
    const lowering = new Lowering(logic, ints, command.scope.bitWidth);
    try {
      const formula = lowering.expression(other.formula);
      if ((lowering.uses.time && !temporal) || refuteQuickly(model, other, { ints })) return [];
      return [temporal ? logic.op('at', logic.op('start'), formula) : formula];
    } catch (error) {
      if (error instanceof Unsupported) return [];
      throw error;
    }
  });
  return [...new Set(formulas)].filter((formula) => formula !== claim.left);
}

/** `use` must read the whole derivation, since a lemma's proof is sought only then. */
export function proveFromLemmas<A>(
  model: Model,
  command: Command,
  problem: Problem,
  { ints = 'modular', effort = 1 }: { readonly ints?: IntegerProfile; readonly effort?: number },
  use: (proof: Solved) => A,
): A | undefined {
  let searches = budget.searches;
  const search = (claim: Problem['claim'], allowed: readonly Term[]): Solved | undefined => {
    const lemmas = allowed.map((formula) => promised(formula, allowed));
    const setting = settingOf(problem, lemmas);
    const splitter = new Splitter(
      problem,
      (goal) => new Portfolio(problem, goal, setting).run(effort * budget.steps),
      1,
    );
    const outcome = searches-- > 0 && splitter.equation(claim, false);
    return typeof outcome === 'object' ? outcome : undefined;
  };
  const promised = (formula: Term, allowed: readonly Term[]): Lemma => ({
    formula,
    proof: lazily(() => {
      const claim = { left: formula, right: problem.logic.true };
      const found =
        search(claim, []) ??
        search(
          claim,
          allowed.filter((other) => other !== formula),
        );
      if (!found) throw new Unfounded('another check', formula);
      return reverse(found.proof)!;
    }),
  });
  for (let allowed = candidatesFor(model, command, problem, ints); allowed.length > 0;) {
    try {
      const proof = search(problem.claim, allowed);
      return proof && use(proof);
    } catch (error) {
      if (!(error instanceof Unfounded && error.formula)) throw error;
      allowed = allowed.filter((formula) => formula !== error.formula);
    }
  }
  return undefined;
}
