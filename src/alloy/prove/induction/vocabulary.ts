// The predicates from which invariants are made: the model's relations, closures and orders, and its own conditions.
import type { Callable, Column, Expr, Model, Relation, Signature, Variable } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { inference } from '../budgets.js';
import { printExpr } from '../print.js';
import {
  atom,
  columnOf,
  is,
  join,
  looksBack,
  make,
  mention,
  number,
  opened,
  partsOf,
  substitute,
  topOf,
  truth,
  use,
  usesOf,
} from './expressions.js';
import { clocksOf, type System } from './system.js';

/** A formula about one state, whose variables range over top-level signatures. */
export interface Predicate {
  readonly variables: readonly Variable[];
  readonly sorts: readonly Signature[];
  readonly formula: Expr;
  /** One, and one more for each quantifier that it hides and each atom that it singles out. */
  readonly weight: number;
}

type Unweighed = Omit<Predicate, 'weight'>;

/** Whether its atoms are just those of its `one` extensions. */
export const isEnumerated = (model: Model, signature: Signature): boolean =>
  signature.multiplicity === 'one' ||
  (signature.abstract &&
    childrenOf(model, signature).length > 0 &&
    childrenOf(model, signature).every((child) => isEnumerated(model, child)));

/** What fills a column: a variable, a constant, or any atom at all. */
type Filling = { readonly sort: Signature } | { readonly constant: Expr } | 'any';

const product = <A>(lists: readonly (readonly A[])[]): A[][] =>
  lists.reduce<A[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

export class Vocabulary {
  readonly sorts: readonly Signature[];
  /** The plainest first. The first for each sort says that an atom is in it. */
  readonly predicates: Predicate[] = [];
  /** So many of them say that a tuple is in a relation. The others follow from those. */
  readonly basic: number;
  private readonly seen = new Set<string>();
  private readonly integers: Unweighed[] = [];
  private fuel = inference.minedParts;

  constructor(
    private readonly system: System,
    goals: readonly Expr[],
  ) {
    const { model, clock, laws, rigid, initial, events } = system;
    const written = [...goals, ...[...laws, ...rigid, ...initial].map(({ formula }) => formula)];
    const used = new Set(written.flatMap((expr) => [...usesOf(expr).relations]));
    const orders = clocksOf(model);
    const ordering = new Set(orders.flatMap(({ first, next }) => [first, next]));
    const relations = [...model.signatures, ...model.fields].filter(
      (one) => used.has(one) && !ordering.has(one),
    );
    const columns = new Set(relations.flatMap((relation) => this.rowsOf(relation).flat().map(topOf)));
    this.sorts = model.signatures.filter(
      (one) => columns.has(one) && !one.subsetOf && one !== clock?.states && !isEnumerated(model, one),
    );

    for (const sort of this.sorts) this.over([sort], () => truth, true);
    for (const relation of relations) this.ofRelation(relation, false);
    this.basic = this.predicates.length;
    for (const sort of this.sorts) this.over([sort, sort], (x, y) => make('equal', [x, y]));
    for (const { states, first, next } of orders) {
      const sort = topOf(states);
      if (typeof sort === 'string' || !this.sorts.includes(sort) || !(used.has(first) || used.has(next)))
        continue;
      const parameters = ['a', 'b'].map((name): Variable => ({ ...atom(name), kind: 'name' }));
      const body = make('in', [
        use(parameters[1]),
        join(use(parameters[0]), make('closure', [mention(next)], 2)),
      ]);
      const callee: Callable = {
        name: next.name.replace(/next$/, 'lt'),
        parameters,
        declarations: [],
        body,
        span: body.span,
      };
      const byName = /\/next$/.test(next.name);
      this.over([sort, sort], (...args) =>
        byName ? { ...truth, kind: 'call', callee, args } : opened({ ...truth, kind: 'call', callee, args })!,
      );
      this.over([sort], (x) => make('in', [x, mention(first)]));
    }
    for (const relation of relations) this.ofRelation(relation, true);
    const known = new Map<Variable, Column | undefined>(clock ? [[clock.now, clock.states]] : []);
    const most = this.predicates.length + inference.mined;
    for (const expr of [
      ...goals,
      ...events.map(({ formula }) => formula),
      ...laws.map(({ formula }) => formula),
    ])
      this.mine(expr, known, most);
    this.compareIntegers();
  }

  /** Named after their signatures, and unlike anything in the model. */
  variablesFor(sorts: readonly Signature[]): Variable[] {
    const { signatures, fields } = this.system.model;
    const bare = (name: string): string => name.replace(/.*(\/|<:)/, '');
    const taken = new Set([...signatures, ...fields].map(({ name }) => bare(name)));
    if (this.system.clock) taken.add(this.system.clock.now.name);
    return sorts.map((sort) => {
      const stem = bare(sort.name)[0].toLowerCase();
      let name = stem;
      for (let i = 2; taken.has(name); i++) name = `${stem}${i}`;
      taken.add(name);
      return atom(name);
    });
  }

  private rowsOf(relation: Relation): readonly (readonly Column[])[] {
    if (relation.kind === 'field') return relation.columns;
    return (relation.subsetOf ?? [relation]).map((column) => [column]);
  }

  private over(sorts: readonly Signature[], formula: (...variables: Expr[]) => Expr, always = false): void {
    const variables = sorts.map((_, i) => atom(`x${i}`));
    this.add({ variables, sorts, formula: formula(...variables.map(use)) }, always);
  }

  private add(predicate: Unweighed, always = false, weight = 1): void {
    const { variables, sorts, formula } = predicate;
    if (variables.length > inference.arity) return;
    const renamed = substitute(
      formula,
      new Map(variables.map((variable, i) => [variable, use(atom(`x${i}`))])),
    );
    const key = `${sorts.map(({ name }) => name)} ${printExpr(renamed)}`;
    if (always || !this.seen.has(key))
      this.predicates.push({ ...predicate, weight: Math.min(weight, inference.heaviest) });
    this.seen.add(key);
  }

  private fillings(column: Column): Filling[] {
    const { model, clock } = this.system;
    const top = topOf(column);
    if (top === clock?.states) return [{ constant: use(clock.now) }];
    const lies = (signature: Signature): boolean =>
      signature === column || (signature.parent !== undefined && lies(signature.parent));
    const constants = model.signatures
      .filter(
        (one) =>
          one.multiplicity === 'one' && !one.variable && (one.subsetOf ? topOf(one) === top : lies(one)),
      )
      .map((one) => ({ constant: mention(one) }));
    if (typeof column === 'object' && column.multiplicity === 'one' && !column.variable)
      return [{ constant: mention(column) }];
    return [...this.sorts.filter((sort) => sort === top).map((sort) => ({ sort })), ...constants, 'any'];
  }

  /** Whether a variable could have stood there. */
  private singlesOut(filling: Filling, column: Column): boolean {
    return (
      filling !== 'any' &&
      'constant' in filling &&
      this.fillings(column).some((one) => one !== 'any' && 'sort' in one)
    );
  }

  /** That a tuple is in the relation; or, if `projected`, that some tuple with these atoms at its ends is. */
  private ofRelation(relation: Relation, projected: boolean): void {
    if (relation.kind === 'signature' && !relation.variable && !relation.subsetOf && !relation.parent) return;
    for (const row of this.rowsOf(relation)) {
      const ofClock = row.map((column) => topOf(column) === this.system.clock?.states);
      const changes = relation.variable || ofClock.includes(true);
      if (ofClock.filter(Boolean).length > 1) continue;
      const columns = relation.kind === 'signature' && relation.parent ? [topOf(relation)] : row;
      for (const fillings of product(columns.map((column) => this.fillings(column)))) {
        const [from, to] = [fillings.indexOf('any'), fillings.lastIndexOf('any')];
        const sorts = fillings.flatMap((filling) =>
          typeof filling === 'object' && 'sort' in filling ? [filling.sort] : [],
        );
        if (projected !== from >= 0 || fillings.slice(from, to).some((filling) => filling !== 'any'))
          continue;
        if (!changes && (sorts.length === 0 || projected)) continue;
        const kept = Math.max(0, ofClock.lastIndexOf(false));
        const [start, end] = projected ? [from, to] : [kept, kept];
        const variables = sorts.map((_, i) => atom(`x${i}`));
        const unused = [...variables];
        const items = fillings.map((filling) =>
          filling === 'any' ? truth : 'sort' in filling ? use(unused.shift()!) : filling.constant,
        );
        const fromLeft = items.slice(0, start).reduce((rest, item) => join(item, rest), mention(relation));
        const image = items.slice(end + 1).reduceRight((rest, item) => join(rest, item), fromLeft);
        this.add(
          {
            variables,
            sorts,
            formula: projected ? make('some', [image]) : make('in', [items[kept], image]),
          },
          false,
          1 +
            Number(projected) +
            fillings.filter((filling, i) => this.singlesOut(filling, columns[i])).length,
        );
        if (projected && from === to && row[from] === 'Int')
          this.integers.push({ variables, sorts, formula: make('toInteger', [image], 'integer') });
      }
    }
  }

  private compareIntegers(): void {
    const integers = this.integers.slice(0, inference.integers);
    for (const a of integers) {
      for (const op of ['less', 'greater'] as const)
        this.add({ ...a, formula: make(op, [a.formula, number(0)]) });
      for (const b of integers) {
        if (a === b && a.sorts.length === 0) continue;
        const variables = b.variables.map(({ name }) => atom(name));
        const other = substitute(
          b.formula,
          new Map(b.variables.map((variable, i) => [variable, use(variables[i])])),
        );
        this.add({
          variables: [...a.variables, ...variables],
          sorts: [...a.sorts, ...b.sorts],
          formula: make('less', [a.formula, other]),
        });
      }
    }
  }

  /** Takes the conditions on one state that the expression has, and the closures. */
  private mine(expr: Expr, known: Map<Variable, Column | undefined>, most: number): void {
    const { clock } = this.system;
    if (this.fuel-- <= 0 || this.predicates.length >= most) return;
    if (expr.kind === 'quantified')
      for (const { variables, domain } of expr.declarations)
        for (const variable of variables)
          known.set(variable, variable.kind === 'atom' ? columnOf(domain, 0, known) : undefined);
    const { free, ahead, relations } = usesOf(expr);
    const variables = [...free].filter((variable) => variable !== clock?.now);
    const sorts = variables.flatMap((variable) => this.sorts.filter((sort) => sort === known.get(variable)));
    const ofOneState =
      ahead === 0 &&
      sorts.length === variables.length &&
      !(clock && (relations.has(clock.next) || relations.has(clock.first)));
    const isConnective =
      is(expr, 'and', 'or', 'not', 'implies', 'iff', 'if', 'true', 'false') || expr.kind === 'let';
    if (ofOneState && expr.sort === 'formula' && !isConnective && (relations.size > 0 || looksBack(expr)))
      this.add({ variables, sorts, formula: expr }, false, 2);
    if (ofOneState && is(expr, 'closure', 'reflexiveClosure')) {
      const sort = this.sorts.find((one) => one === columnOf(expr, 0, known));
      const [step] = is(expr.args[0], 'transpose') ? expr.args[0].args : expr.args;
      const isOrder = clocksOf(this.system.model).some(
        ({ next }) => step.kind === 'relation' && step.relation === next,
      );
      const [x, y] = [atom('x'), atom('y')];
      const formula = make('in', [use(y), join(use(x), make('closure', [step], 2))]);
      if (sort && !isOrder)
        this.add({ variables: [...variables, x, y], sorts: [...sorts, sort, sort], formula }, false, 2);
    }
    const inner = opened(expr);
    for (const part of inner ? [inner] : partsOf(expr)) this.mine(part, known, most);
  }
}
