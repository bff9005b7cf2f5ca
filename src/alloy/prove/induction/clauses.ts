// Finds a light clause that tells one state from those that an invariant must admit.
import type { Expr, Signature } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { Template, type Clause, type Cube, type State } from './template.js';
import type { Vocabulary } from './vocabulary.js';

/** A clause weighs one for each variable, and each literal weighs as its predicate does. */
export interface Language {
  readonly variables: number;
  readonly weight: number;
}

/** Multisets of so many sorts. */
const choose = (sorts: readonly Signature[], count: number): Signature[][] =>
  count === 0
    ? [[]]
    : sorts.flatMap((sort, i) => choose(sorts.slice(i), count - 1).map((rest) => [sort, ...rest]));

export class Clauses {
  private readonly admitted: State[];
  /** By their number of variables. */
  private readonly templates: Template[][] = [];
  private readonly kinds = new WeakMap<Expr, string>();
  private readonly banned = new Set<string | undefined>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
    reachable: readonly State[],
    private readonly budget: Budget,
  ) {
    this.admitted = [...reachable];
  }

  admit(state: State): void {
    this.admitted.push(state);
  }

  /** No clause like this one is offered again. */
  ban(formula: Expr): void {
    this.banned.add(this.kinds.get(formula));
  }

  /** A few of the lightest, the most general first. They use only what is `relevant` of the state, if that is given. */
  excluding(state: State, relevant?: State): Expr[] {
    const { vocabulary, language, budget } = this;
    const novel = new Map<Template, Cube[]>();
    const found = new Map<string, Expr>();
    const isEnough = ({ formula, kind }: Clause): boolean => {
      if (this.banned.has(kind) || found.has(kind)) return false;
      this.kinds.set(formula, kind);
      return found.set(kind, formula).size >= inference.choices;
    };
    for (let weight = 1; weight <= language.weight && found.size === 0; weight++) {
      for (let count = Math.min(language.variables, weight - 1, (weight + 1) >> 1); count >= 0; count--) {
        this.templates[count] ??= choose(vocabulary.sorts, count).map(
          (sorts) => new Template(vocabulary, sorts, budget),
        );
        for (const template of budget.steps > 0 ? this.templates[count] : []) {
          if (!novel.has(template)) novel.set(template, template.novel(state, relevant, this.admitted));
          if (novel.get(template)!.some((cube) => template.offer(cube, weight - count, isEnough)))
            return [...found.values()];
        }
      }
    }
    return [...found.values()];
  }
}
