// Strengthens goals until they are inductive in small instances.
//
// Each counterexample to induction starts in some state. If a short clause tells that state from all that are known to
// be reachable, the clause joins the invariant. If none does, no invariant of such clauses excludes the state, so none
// excludes its successor either: that counts as reachable from then on, and the clauses that it breaks are dropped.
import type { Expr, Signature } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from './instances.js';
import { Template, type Row, type State } from './template.js';
import type { Traces, Values } from './traces.js';
import type { Vocabulary } from './vocabulary.js';

export interface Goals {
  /** Of each state, and of each step. */
  readonly states: readonly Expr[];
  readonly steps: readonly Expr[];
}

export interface Language {
  readonly variables: number;
  readonly literals: number;
}

/** Multisets of so many sorts. */
const choose = (sorts: readonly Signature[], count: number): Signature[][] =>
  count === 0
    ? [[]]
    : sorts.flatMap((sort, i) => choose(sorts.slice(i), count - 1).map((rest) => [sort, ...rest]));

export class Inference {
  /** All that the last call of `strengthen` had when it ended. */
  lemmas: Expr[] = [];
  /** Those that are known to be reachable. */
  private readonly reachable: State[] = [];

  constructor(
    private readonly instances: SmallInstances,
    private readonly vocabulary: () => Vocabulary,
    private readonly goals: Goals,
  ) {}

  /** Whether the goals are inductive with the `lemmas`, which are some of the seeds and clauses of the language. */
  strengthen(seeds: readonly Expr[], language?: Language): boolean {
    const { instances, goals } = this;
    const { pair } = instances;
    const admitted = [...this.reachable];
    const templates = language ? this.templates(language) : [];
    this.lemmas = [...seeds];
    const admit = (traces: Traces, values: Values, time: number): State | undefined => {
      this.lemmas = this.lemmas.filter((lemma) => values(traces.bit(lemma, time)));
      return language && admitted[admitted.push(this.stateOf(traces, values, time)) - 1];
    };
    const survive = (lemmas: readonly Expr[], states: number): boolean => {
      // The circuit must have all that is to be read off its solution.
      this.prepare(instances.run(states), language);
      const { traces, values, reached = 0 } = instances.violation(lemmas, states) ?? {};
      for (let time = 0; time < reached; time++) {
        const state = admit(traces!, values!, time);
        if (state) this.reachable.push(state);
      }
      return reached === 0;
    };
    while (this.lemmas.length > 0 && !survive(this.lemmas, 1));

    for (;;) {
      this.prepare(pair, language);
      const invariant = [...goals.states, ...this.lemmas];
      const values = instances.escape(invariant, invariant, goals.steps);
      if (!values) return true;
      const before = language && this.stateOf(pair, values, 0);
      const kept = [
        ...goals.states.map((goal) => pair.bit(goal, 1)),
        ...goals.steps.map((goal) => pair.bit(goal, 0)),
      ];
      for (;;) {
        const lemma = before && this.excluding(before, admitted, templates, language);
        if (!lemma) {
          if (!kept.every(values)) return false;
          this.lemmas = this.lemmas.filter((one) => invariant.includes(one));
          admit(pair, values, 1);
          break;
        }
        this.lemmas.push(lemma);
        if (survive([lemma], inference.states) && survive([lemma], 1)) break;
      }
    }
  }

  private prepare(traces: Traces, language: Language | undefined): void {
    for (const time of traces.times) {
      for (const lemma of this.lemmas) traces.bit(lemma, time);
      if (language) for (const predicate of this.vocabulary().predicates) traces.table(predicate, time);
    }
  }

  private stateOf(traces: Traces, values: Values, time: number): State {
    return this.vocabulary().predicates.map((one) =>
      Uint8Array.from(traces.table(one, time), (bit) => Number(values(bit))),
    );
  }

  /** By their number of variables. Each is made when it is first asked for. */
  private templates({ variables }: Language): (() => Template[])[] {
    const { pair, budget } = this.instances;
    const vocabulary = this.vocabulary();
    const sizeOf = (sort: Signature): number => pair.atomsOf(sort).length;
    return Array.from({ length: variables + 1 }, (_, count) => {
      let made: Template[] | undefined;
      return () =>
        (made ??= choose(vocabulary.sorts, count)
          .filter((sorts) => sorts.reduce((rows, sort) => rows * sizeOf(sort), 1) <= inference.assignments)
          .map((sorts) => new Template(vocabulary, sorts, sizeOf, budget)));
    });
  }

  /** The clause with the fewest variables and literals together. */
  private excluding(
    state: State,
    others: readonly State[],
    templates: readonly (() => Template[])[],
    language: Language,
  ): Expr | undefined {
    const novel = new Map<Template, Row[]>();
    for (let weight = 1; weight <= language.variables + language.literals; weight++) {
      for (let count = 0; count <= language.variables && count < weight; count++) {
        if (weight - count > language.literals) continue;
        for (const template of templates[count]()) {
          if (this.instances.budget.steps <= 0) return undefined;
          if (!novel.has(template)) novel.set(template, template.novel(state, others));
          for (const row of novel.get(template)!) {
            const clause = template.excluding(row, weight - count);
            if (clause) return clause;
          }
        }
      }
    }
    return undefined;
  }
}
