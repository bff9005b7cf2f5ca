// Finds an argument that the small runs bear out: adds stages until no step of theirs is left that a tail could have.
import type { Expr, Variable } from '../../frontend/model.js';
import { and, implies, is, join, make, truth, tuple, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { looksBack, usesOf } from '../../expressions/uses.js';
import { replace, substitute } from '../../expressions/walk.js';
import { product } from '../inference/vocabulary.js';
import { choicesOf, type Candidates } from './candidates.js';
import type { Candidate } from './templates.js';
import type { Wait } from './claims.js';
import { conditionOf, denial, settledIn } from './conditions.js';
import { isState, type Fairness } from './fairness.js';
import { noted } from './memo.js';
import { columnFor, nameFor, over, ranged, rangeOf, topFor } from './ranges.js';
import { factOf, falsity, isBorneOut, within } from './stages.js';
import type { Argument, Case, Fair, Induction, Lasts, Settles, Stage } from './stages.js';
import { inStep, stays, type Tail } from './tail.js';

/** The set, and its complement. */
export const settlings = noted(({ variables, formula }: Candidate): Settles[] =>
  [formula, denial(formula)].map((member) => ({ kind: 'settles', variables, member })),
);

/** What an argument may use beside the model's relations, fairness and induction. */
export interface Style {
  /** Conditions of fairness, and places in orders. */
  readonly derived?: boolean;
  /** Parts of sets. */
  readonly guarded?: boolean;
  readonly cases?: boolean;
}

interface Instance extends Omit<Fair, 'condition'> {
  /** That some of its variables are certain terms. */
  readonly guards: readonly Expr[];
}

/** Each variable is a parameter, or equal to another term, or any atom. */
function instancesOf(
  fairness: Fairness,
  parameters: readonly Variable[],
  candidates: Candidates,
): Instance[] {
  const { variables, asked, granted } = fairness;
  const fits = (one: Variable, variable: Variable): boolean =>
    columnFor(one) === columnFor(variable) || topFor(one) === columnFor(variable);
  const choices = variables.map((variable) => [
    ...candidates.termsFor(topFor(variable), parameters),
    use(variable),
  ]);
  return choicesOf(choices.map((terms) => terms.toReversed()))
    .reverse()
    .map((terms) => {
      const isPut = terms.map(
        (term, i) =>
          term.kind === 'variable' && term.variable !== variables[i] && fits(term.variable, variables[i]),
      );
      const values = new Map(
        variables.flatMap((variable, i) => (isPut[i] ? [[variable, terms[i]] as const] : [])),
      );
      return {
        kind: 'fair',
        fairness,
        variables: variables.filter((_, i) => !isPut[i]),
        guards: variables.flatMap((variable, i) =>
          isPut[i] || terms[i] === choices[i].at(-1) ? [] : make('equal', [use(variable), terms[i]]),
        ),
        asked: substitute(asked, values),
        granted: substitute(granted, values),
      };
    });
}

export class Search {
  /** The most that was known of the tail itself when the search gave up. */
  best: { readonly tail: Tail; readonly stages: readonly Stage[] } | undefined;
  /** What has been made for a tail's parameters, so that the runs know it again. */
  private readonly made = new Map<string, unknown>();
  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly candidates: Candidates,
    private readonly fairness: readonly Fairness[],
    private readonly waits: readonly Wait[],
  ) {}

  /** A case may have inductions within it, and an induction neither. */
  argue(start: Tail, goal: Expr, style: Style, outer?: 'case' | 'induction'): Argument | undefined {
    const stages: Stage[] = [];
    let tail = start;
    const isNew = (stage: Stage): boolean => !tail.has(inStep(factOf(stage)));
    const take = (stage: Stage): boolean => {
      if (!isNew(stage) || !isBorneOut(tail, stage)) return false;
      stages.push(stage);
      tail = tail.knowing(factOf(stage));
      return true;
    };
    const takeAll = <A>(items: readonly A[], stageOf: (item: A) => Stage): boolean =>
      items.filter((item) => !tail.has(goal) && take(stageOf(item))).length > 0;
    const settle = (sets: readonly Candidate[]): boolean =>
      takeAll(sets.flatMap(settlings), (stage) => stage);
    const fair = (some: readonly Fairness[], withDerived = false): boolean =>
      takeAll(
        some.flatMap((one) =>
          this.once([one, ...tail.parameters], () => instancesOf(one, tail.parameters, this.candidates)),
        ),
        ({ guards, ...instance }) => {
          const steps = guards.reduce((sofar, guard) => sofar.where(guard), tail.naming(instance.variables));
          const condition = steps.isEmpty
            ? truth
            : conditionOf(steps, instance.granted, (all) => this.candidates.atoms(all, withDerived));
          return { ...instance, condition: condition === truth ? truth : implies(guards, condition) };
        },
      );
    const nested = (options: readonly (Case | Induction)[]): boolean =>
      options.some((option) => {
        if (!isNew(option) || !isBorneOut(tail, option)) return false;
        const argument = this.argue(within(tail, option), option.argument.goal, style, option.kind);
        return argument !== undefined && take({ ...option, argument });
      });
    const ways = [
      () => settle([...this.candidates.hinted(tail.parameters), ...this.candidates.basic(tail.parameters)]),
      () => fair(this.fairness),
      () => style.derived && (settle(this.candidates.derived(tail.parameters)) || fair(this.fairness, true)),
      () => style.guarded && takeAll(this.guarded(tail), (stage) => stage),
      () => outer !== 'induction' && nested(this.inductions(tail)),
      () => style.cases && !outer && nested(this.cases(tail)),
    ];
    if (!outer) {
      const outright = this.fairness.filter(({ granted }) => is(granted, 'false'));
      fair(outright.filter(({ asked }) => !looksBack(asked)));
      takeAll(this.lasting(tail), (stage) => stage);
      fair(outright);
    }
    while (!tail.has(goal)) {
      if (!outer && !style.guarded) this.best = { tail, stages };
      if (!ways.some((way) => way())) return undefined;
    }
    return { stages, goal };
  }

  private lasting({ parameters }: Tail): Lasts[] {
    const atoms = this.candidates
      .atoms(parameters, true)
      .flatMap(({ formula }) => [formula, denial(formula)]);
    return this.waits.flatMap((wait) =>
      this.once([wait], () =>
        [...wait.trigger.filter(isState), ...atoms].map((condition): Lasts => ({
          kind: 'lasts',
          wait,
          condition,
        })),
      ),
    );
  }

  /** The part of a set that has a settled condition. */
  private guarded(tail: Tail): Settles[] {
    return this.candidates.basic(tail.parameters).flatMap((candidate) => {
      const { variables } = candidate;
      if (tail.has(factOf(settlings(candidate)[0]))) return [];
      return settledIn(tail.naming(variables), (all) => this.candidates.atoms(all, true)).flatMap((atom) =>
        this.once([candidate, atom], () =>
          product([[atom, denial(atom)], settlings(candidate).map(({ member }) => member)]).map(
            (parts): Settles => ({ kind: 'settles', variables, member: and(parts) }),
          ),
        ),
      );
    });
  }

  private inductions(tail: Tail): Induction[] {
    const { parameters } = tail;
    return this.candidates.links.flatMap((link) => {
      const { along, on } = link;
      const [options, conditions] = this.once([link, ...parameters], () => {
        const variable = ranged(nameFor(on, parameters), on);
        const all = rangeOf(variable);
        const goals = this.candidates
          .basic([...parameters, variable])
          .flatMap(({ variables, formula }) =>
            usesOf(formula).free.has(variable)
              ? [denial(formula), formula, stays(formula)].map((body) => over('all', variables, body))
              : [],
          );
        const bases = [undefined, ...parameters.filter((one) => topFor(one) === topOf(on))];
        const ends = (base?: Variable): Expr =>
          base
            ? and([
                make('in', [all, join(make('reflexiveClosure', [along]), use(base))]),
                over('all', [variable], make('lone', [join(use(variable), along)])),
              ])
            : over(
                'all',
                [variable],
                denial(make('in', [tuple([use(variable), use(variable)]), make('closure', [along])])),
              );
        const stages = bases.map((base) =>
          goals.map((goal): Induction => ({
            kind: 'induction',
            variable,
            along,
            base,
            argument: { stages: [], goal },
          })),
        );
        return [stages, bases.map(ends)] as const;
      });
      const everywhere = tail.unknown;
      return options.filter((_, i) => everywhere.has(conditions[i])).flat();
    });
  }

  private cases(tail: Tail): Case[] {
    return this.candidates.cases(tail.parameters).map((candidate) =>
      this.once([candidate], (): Case => {
        // The argument's own sets need the candidate's variables.
        const variables = candidate.variables.map((one) => ranged(one.name, columnFor(one)));
        const condition = variables.reduce(
          (sofar, one, i) => replace(sofar, candidate.variables[i], use(one)),
          candidate.formula,
        );
        return { kind: 'case', variables, condition, argument: { stages: [], goal: falsity } };
      }),
    );
  }

  private once<A>(keys: readonly object[], make: () => A): A {
    for (const key of keys) if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    const name = `${keys.map((key) => this.numbers.get(key))}`;
    if (!this.made.has(name)) this.made.set(name, make());
    return this.made.get(name) as A;
  }
}
