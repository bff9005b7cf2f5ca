// The predicates from which invariants are made: the model's relations, closures and orders, and its own conditions.
import type {
  Callable,
  Column,
  Expr,
  Field,
  Model,
  Relation,
  Signature,
  Variable,
} from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { inference } from '../budgets.js';
import { printExpr } from '../../expressions/print.js';
import { influencesOf } from '../induction/influence.js';
import type { Item } from './patterns.js';
import { conditionsIn, type Condition } from './conditions.js';
import { isReified } from '../induction/events.js';
import { atom, is, join, make, mention, number, truth, use } from '../../expressions/build.js';
import { columnOf, topOf } from '../../expressions/columns.js';
import { isDeclared } from '../../expressions/fields.js';
import { hasPaths, isRigid, usesOf } from '../../expressions/uses.js';
import { opened, partsOf, substitute } from '../../expressions/walk.js';
import { clocksOf, type System } from '../induction/system.js';

export interface Predicate extends Condition {
  /** One, and one more for each quantifier that it hides and each atom that it singles out. */
  readonly weight: number;
  /** The others follow from those that are. */
  readonly isBasic: boolean;
  readonly isCause?: boolean;
  readonly isStatic: boolean;
  /** It applies a function. There are many such, so fewer of them may stand under one quantifier. */
  readonly isComposed: boolean;
  readonly isEquality: boolean;
  /** It says `some`, so that where a pattern denies it, the lemma claims that something exists. */
  readonly isExistential: boolean;
}

/** Whether its atoms are just those of its `one` extensions. */
export const isEnumerated = (model: Model, signature: Signature): boolean =>
  signature.multiplicity === 'one' ||
  (signature.abstract &&
    childrenOf(model, signature).length > 0 &&
    childrenOf(model, signature).every((child) => isEnumerated(model, child)));

/** What fills a column: a variable, a constant, or any atom at all. */
type Filling = { readonly sort: Signature } | { readonly constant: Expr } | 'any';

export const product = <A>(lists: readonly (readonly A[])[]): A[][] =>
  lists.reduce<A[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

const isFunction = (model: Model, field: Field): boolean => isDeclared(model, field, 'one');

/** One value for each owner, or for each owner and key. */
const isTotal = (model: Model, field: Field): boolean =>
  isFunction(model, field) ||
  (field.arity > 2 &&
    model.declarations.some(
      ({ formula }) => usesOf(formula).relations.has(field) && usesOf(formula).operators.has('one'),
    ));

const isSequence = ({ declarations }: Model, relation: Relation): boolean =>
  declarations.some(
    ({ formula }) => usesOf(formula).relations.has(relation) && usesOf(formula).operators.has('seqInt'),
  );

const closes = (expr: Expr, field: Field): boolean =>
  hasPaths(expr) &&
  usesOf(expr).relations.has(field) &&
  (is(expr, 'closure', 'reflexiveClosure') ||
    (opened(expr) ? [opened(expr)!] : partsOf(expr)).some((part) => closes(part, field)));

export class Vocabulary {
  readonly sorts: readonly Signature[];
  /** The plainest first. The first for each sort says that an atom is in it. */
  readonly predicates: Predicate[] = [];
  /**
   * For each sort, whether its atoms are like messages: tuples of other atoms, which mean nothing until some changing
   * relation has them. Said of the others, a lemma would only tell which tuples a small instance happens to have.
   */
  readonly isRecord: readonly boolean[];
  /** And whether it is ordered, so that a small instance has no atom to spare. */
  readonly isOrdered: readonly boolean[];
  /** So many of them may stand in a lemma. The rest are the `stated` formulas. */
  readonly usable: number;
  private readonly influences: ReadonlySet<Relation>;
  private hasBasics = false;
  private readonly seen = new Set<string>();
  private readonly integers: Condition[] = [];

  constructor(
    private readonly system: System,
    goals: readonly Expr[],
    stated: readonly Expr[] = [],
  ) {
    const { model, clock, laws, rigid, initial, events } = system;
    const written = [...goals, ...[...laws, ...rigid, ...initial].map(({ formula }) => formula)];
    this.influences = influencesOf(system, goals);
    const used = new Set(written.flatMap((expr) => [...usesOf(expr).relations]));
    const orders = clocksOf(model);
    const ordering = new Set(orders.flatMap(({ first, next }) => [first, next]));
    const ofEvents = (relation: Relation): boolean =>
      this.rowsOf(relation).some(([owner]) => typeof owner === 'object' && isReified(model, owner, clock));
    const relations = [...model.signatures, ...model.fields].filter(
      (one) => used.has(one) && !ordering.has(one) && !ofEvents(one),
    );
    const columns = new Set(relations.flatMap((relation) => this.rowsOf(relation).flat().map(topOf)));
    this.sorts = model.signatures.filter(
      (one) => columns.has(one) && !one.subsetOf && one !== clock?.states && !isEnumerated(model, one),
    );

    for (const sort of this.sorts) this.over([sort], () => truth, true);
    for (const relation of relations) this.ofRelation(relation, false);
    this.hasBasics = true;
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
      const x = atom('x0');
      this.add({ variables: [x], sorts: [sort], formula: make('in', [use(x), mention(first)]) }, false, 2);
    }
    const functions = model.fields.filter((one) => relations.includes(one) && isFunction(model, one));
    const fixed = functions.filter(({ variable }) => !variable);
    const owned = (sort: Signature): Field[] =>
      model.fields.filter(
        (one) =>
          relations.includes(one) &&
          !one.variable &&
          topOf(one.columns[0][0]) === sort &&
          isTotal(model, one),
      );
    const hasState = (sort: Signature): boolean =>
      model.fields.some(
        ({ variable, columns: [row] }) =>
          topOf(row[0]) === sort && (variable || row.some((column) => topOf(column) === clock?.states)),
      );
    this.isRecord = this.sorts.map((sort) => owned(sort).length > 1 && !hasState(sort));
    this.isOrdered = this.sorts.map((sort) => orders.some(({ states }) => topOf(states) === sort));
    this.compose(fixed);
    for (const field of functions) if (written.some((expr) => closes(expr, field))) this.between(field);
    for (const relation of relations) this.ofRelation(relation, true);
    for (const field of model.fields)
      if (relations.includes(field) && isSequence(model, field)) this.ofSequence(field);
    const sources = [...goals, ...[...events, ...laws].map(({ formula }) => formula)];
    for (const condition of conditionsIn(system, this.sorts, sources))
      this.add(condition, false, condition.weight);
    if (this.integers.length > 0)
      for (const set of relations.filter(({ arity, variable }) => arity === 1 && variable))
        this.integers.push({ variables: [], sorts: [], formula: make('count', [mention(set)], 'integer') });
    this.compareIntegers();
    this.usable = this.predicates.length;
    for (const formula of stated) this.add({ variables: [], sorts: [], formula }, true);
  }

  isStatic({ literals }: Item): boolean {
    return literals.every(({ predicate }) => this.predicates[predicate].isStatic);
  }

  /** Named as the model's events name them, or else after their signatures; and unlike anything else in the model. */
  variablesFor(sorts: readonly Signature[]): Variable[] {
    const { signatures, fields } = this.system.model;
    const bare = (name: string): string => name.replace(/.*(\/|<:)/, '');
    const taken = new Set([...signatures, ...fields].map(({ name }) => bare(name)));
    if (this.system.clock) taken.add(this.system.clock.now.name);
    return sorts.map((sort) => {
      const usual = this.system.events
        .flatMap(({ declarations }) => declarations)
        .find(
          ({ domain, variables }) => variables[0].kind === 'atom' && columnOf(domain, 0, new Map()) === sort,
        );
      const stem = usual?.variables[0].name.replace(/\d+$/, '') ?? bare(sort.name)[0].toLowerCase();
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
    this.add({ variables, sorts, formula: formula(...variables.map((variable) => use(variable))) }, always);
  }

  private add(predicate: Condition, always = false, weight = 1, isComposed = false): void {
    const { variables, sorts, formula } = predicate;
    const { clock } = this.system;
    const isIdle = [...usesOf(formula).relations].some((one) => one.variable && !this.influences.has(one));
    if (variables.length > inference.arity) return;
    const renamed = substitute(
      formula,
      new Map(variables.map((variable, i) => [variable, use(atom(`x${i}`))])),
    );
    const key = `${sorts.map(({ name }) => name)} ${printExpr(renamed)}`;
    if (always || !this.seen.has(key))
      this.predicates.push({
        ...predicate,
        weight: weight + (isIdle ? inference.idle : 0),
        isComposed,
        isBasic: !this.hasBasics,
        isStatic: clock ? !usesOf(formula).free.has(clock.now) : isRigid(formula),
        isExistential:
          is(formula, 'some') || (formula.kind === 'quantified' && formula.quantifier === 'some'),
        isEquality: is(formula, 'equal') && formula.args.every(({ kind }) => kind === 'variable'),
      });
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
        const isValue =
          kept === 1 &&
          items[kept].kind === 'relation' &&
          relation.kind === 'field' &&
          isFunction(this.system.model, relation);
        this.add(
          {
            variables,
            sorts,
            formula: projected
              ? make('some', [image])
              : isValue
                ? make('equal', [image, items[kept]])
                : make('in', [items[kept], image]),
          },
          false,
          1 +
            (projected ? to - from + 1 : 0) +
            fillings.filter((filling, i) => this.singlesOut(filling, columns[i])).length,
        );
        if (projected && from === to && row[from] === 'Int' && !isSequence(this.system.model, relation))
          this.integers.push({ variables, sorts, formula: make('toInteger', [image], 'integer') });
      }
    }
  }

  /** What a sequence has beyond its set of elements: one that it has twice, its first, their order, and its length. */
  private ofSequence(field: Field): void {
    const { clock } = this.system;
    const [owner, index, element, time] = field.columns[0];
    if (index !== 'Int' || field.arity !== (clock ? 4 : 3) || (clock && topOf(time) !== clock.states)) return;
    const choices = (column: Column): Exclude<Filling, 'any'>[] =>
      this.fillings(column).filter((filling) => filling !== 'any');
    const each = (
      columns: readonly Column[],
      take: (condition: Omit<Condition, 'formula'>, line: Expr, items: Expr[]) => void,
    ): void => {
      for (const fillings of product([owner, ...columns].map(choices))) {
        const sorts = fillings.flatMap((filling) => ('sort' in filling ? filling.sort : []));
        const variables = sorts.map((_, i) => atom(`x${i}`));
        const unused = [...variables];
        const [holder, ...items] = fillings.map((filling) =>
          'sort' in filling ? use(unused.shift()!) : filling.constant,
        );
        const line = join(holder, mention(field));
        take({ variables, sorts }, clock ? join(line, use(clock.now)) : line, items);
      }
    };
    each([], (condition, line) =>
      this.integers.push({ ...condition, formula: make('count', [line], 'integer') }),
    );
    each([element], (condition, line, [x]) => {
      this.add({ ...condition, formula: make('lone', [join(line, x)]) }, false, 2);
      this.add({ ...condition, formula: make('in', [x, join(make('toAtom', [number(0)]), line)]) }, false, 2);
    });
    each([element, element], (condition, line, [x, y]) => {
      const later = join(join(line, x), make('closure', [make('intNext', [])]));
      if (condition.sorts.length > 1)
        this.add(
          { ...condition, formula: make('some', [make('intersection', [later, join(line, y)])]) },
          false,
          3,
        );
    });
  }

  /** What is said of an atom may be said of another's value under a function, which saves a variable. */
  private compose(functions: readonly Field[]): void {
    const plain = this.predicates.slice(this.sorts.length).filter(({ sorts }) => sorts.length <= 2);
    const arrows = functions.flatMap((field) => {
      const [from, to] = field.columns[0].map((column) => this.sorts.find((sort) => sort === topOf(column)));
      return from && to && from !== to ? { field, from, to } : [];
    });
    const image = (owner: Variable, field: Field): Expr => join(use(owner), mention(field));
    for (const { field, from, to } of arrows) {
      for (const { variables, sorts, formula } of plain) {
        if (!sorts.includes(to) || usesOf(formula).relations.has(field)) continue;
        const values = variables.flatMap((one, i) =>
          sorts[i] === to ? [[one, image(one, field)] as const] : [],
        );
        const composed = substitute(formula, new Map(values));
        this.add(
          { variables, sorts: sorts.map((sort) => (sort === to ? from : sort)), formula: composed },
          false,
          1,
          true,
        );
        // So may it of two values of one atom, as of a message's sender and receiver.
        for (const other of sorts.length === 2 && sorts[0] === to ? arrows : []) {
          if (other.field === field || other.from !== from || other.to !== sorts[1]) continue;
          const [x, y] = variables;
          const both = substitute(
            formula,
            new Map([
              [x, image(x, field)],
              [y, image(x, other.field)],
            ]),
          );
          this.add({ variables: [x], sorts: [from], formula: both }, false, 1, true);
        }
      }
    }
  }

  /** On a ring all atoms reach one another. What tells them apart is that the way from x passes y before z. */
  private between(field: Field): void {
    const sort = this.sorts.find((one) => field.columns[0].every((column) => topOf(column) === one));
    if (!sort || field.variable) return;
    const [x, y, z] = ['x', 'y', 'z'].map(atom);
    const cut = make('difference', [mention(field), make('product', [mention(sort), use(z)], 2)], 2);
    const formula = make('in', [use(y), join(use(x), make('closure', [cut], 2))]);
    this.add({ variables: [x, y, z], sorts: [sort, sort, sort], formula });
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
}
