// Looks terms up in what the model calls them.
import type { Term } from '../../checker/kernel/terms.js';
import type { Tree } from '../notation/view.js';
import { isInitial, nameOf, partsOf, type Formulas } from './formulas.js';

export interface Cited {
  readonly term: Tree;
  readonly label: string;
  readonly place: string;
  readonly fact: boolean;
  /** Of the term itself, which may be one conjunct of a fact. */
  readonly line: number;
  readonly lastLine: number;
  readonly file: string;
}

export interface Glossary {
  readonly constraints: readonly Cited[];
  /** A parameter is a symbol `@?position:arity`. */
  readonly callables: readonly { readonly name: string; readonly isFunction: boolean; readonly term: Tree }[];
  readonly quantifiers: readonly { readonly names: readonly string[]; readonly term: Tree }[];
  /** The signatures of each field's columns. */
  readonly columns: ReadonlyMap<string, readonly string[]>;
}

/** Starts the name of an operator that stands for a predicate or a function. */
export const CALL = 'Call ';

const EMPTY: Glossary = { constraints: [], callables: [], quantifiers: [], columns: new Map() };

export class Lookup {
  private readonly foldings = [new Map<Term, Term>(), new Map<Term, Term>()];
  private readonly shapes = new Map<Term, Term>();
  private readonly variables = new Map<Term, readonly string[]>();

  constructor(
    private readonly formulas: Formulas,
    readonly glossary: Glossary = EMPTY,
  ) {
    for (const { term, names } of glossary.quantifiers) {
      // A quantifier over several variables is one binder, or as many, each inside the last.
      let [rest, inner]: [readonly string[], Term | undefined] = [names, formulas.plain(formulas.of(term))];
      while (rest.length > 0 && (inner = this.binderIn(inner!))) {
        const count = inner.head.kind === 'binder' ? inner.head.types.length : 1;
        if (!this.variables.has(this.shapeOf(inner)))
          this.variables.set(this.shapeOf(inner), rest.slice(0, count));
        [rest, inner] = [rest.slice(count), inner.args[0]];
      }
    }
  }

  /** The names that the model gives to the variables of a binder. */
  variablesOf(binder: Term): readonly string[] | undefined {
    return this.variables.size > 0
      ? this.variables.get(this.shapeOf(this.formulas.plain(binder)))
      : undefined;
  }

  constraintsOf(hypothesis: Term): Cited[] {
    const formula = isInitial(hypothesis) ? hypothesis.args[1] : hypothesis;
    return this.glossary.constraints.filter(({ term }) => this.formulas.of(term) === formula);
  }

  /** With a call in the place of each body of a function and, if `predicates`, of a predicate. */
  folded(term: Term, predicates = true): Term {
    if (this.glossary.callables.length === 0) return term;
    const known = this.foldings[Number(predicates)];
    if (!known.has(term)) {
      const call = this.callOf(term, predicates);
      const folded = call
        ? this.formulas.op(CALL + call.name, ...call.args.map((arg) => this.folded(arg, false)))
        : this.formulas.like(term, ...term.args.map((arg) => this.folded(arg, predicates)));
      known.set(term, folded);
    }
    return known.get(term)!;
  }

  private callOf(formula: Term, predicates: boolean): { name: string; args: Term[] } | undefined {
    for (const { name, isFunction, term } of this.glossary.callables) {
      if (!isFunction && !predicates) continue;
      const args: Term[] = [];
      const matches = (pattern: Term, part: Term, depth: number): boolean => {
        this.formulas.spend(1);
        const position = /^@\?(\d+):/.exec(nameOf(pattern))?.[1];
        if (position !== undefined) {
          const value = this.formulas.outside(part, depth);
          return value !== undefined && (args[Number(position)] ??= value) === value;
        }
        const inner = depth + Number(pattern.head.kind === 'binder');
        return (
          pattern.head.key === part.head.key &&
          pattern.args.length === part.args.length &&
          pattern.args.every((arg, i) => matches(arg, part.args[i], inner))
        );
      };
      const body = this.formulas.of(term);
      if (body.args.length > 0 && matches(body, formula, 0))
        return { name, args: Array.from(args, (arg) => arg ?? this.formulas.op('_')) };
    }
    return undefined;
  }

  private binderIn(term: Term): Term | undefined {
    const last = term.args.at(-1);
    if (last?.head.kind === 'binder') return last;
    return [...partsOf(term)].find(({ head }) => head.kind === 'binder');
  }

  /** The term with all its variables alike, so that an instance has the shape of the formula. */
  private shapeOf(term: Term): Term {
    if (!this.shapes.has(term)) {
      const variable = term.head.kind === 'slot' || term.head.kind === 'bound';
      const args = term.args.map((arg) => this.shapeOf(arg));
      this.shapes.set(term, variable ? this.formulas.op('_') : this.formulas.like(term, ...args));
    }
    return this.shapes.get(term)!;
  }
}
