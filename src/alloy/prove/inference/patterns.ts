// The language of lemmas. A lemma says that a pattern never occurs: that no atoms make all its items true.
// An item may speak of all atoms of a sort, so a lemma has `all` and then `some` in its prefix.

/** The variable that an item quantifies. A pattern's own are numbered from 1. */
export const HIDDEN = 0;

export interface Literal {
  /** Its place in the vocabulary. */
  readonly predicate: number;
  readonly variables: readonly number[];
  /** 0, or -1 if it is denied. */
  readonly flip: number;
}

/** One literal; or, if `over` is a sort, that one of several holds of each atom of that. */
export interface Item {
  readonly over: number;
  readonly literals: readonly Literal[];
  /** A bit for each variable but the hidden one. */
  readonly scope: number;
  readonly weight: number;
}

export const NO_SORT = -1;

export interface Pattern {
  /** For each variable. Those that no item has do not count. */
  readonly sorts: readonly number[];
  readonly items: readonly Item[];
}

export const itemOf = (over: number, literals: readonly Literal[], weight: number): Item => ({
  over,
  literals,
  scope: literals.reduce((all, { variables }) => variables.reduce((bits, v) => bits | (1 << v), all), 0) & ~1,
  weight,
});

export const scopeOf = (items: readonly { readonly scope: number }[]): number =>
  items.reduce((all, { scope }) => all | scope, 0);

export function membersOf(scope: number): number[] {
  const members: number[] = [];
  for (let rest = scope; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

/** One for each variable, and the weights of the items. */
export const weightOf = ({ items }: Pattern): number =>
  items.reduce((sum, { weight }) => sum + weight, membersOf(scopeOf(items)).length);

const renamed = ({ sorts }: Pattern, items: readonly Item[], name: (variable: number) => number): Pattern => {
  const own = [...sorts];
  const rename = (variable: number): number => {
    const next = variable === HIDDEN ? HIDDEN : name(variable);
    own[next] = sorts[variable];
    return next;
  };
  const literalsOf = ({ literals }: Item): Literal[] =>
    literals.map((literal) => ({ ...literal, variables: literal.variables.map(rename) }));
  return { items: items.map((item) => itemOf(item.over, literalsOf(item), item.weight)), sorts: own };
};

/** The same for patterns that differ only in which variable stands where. */
export const kindOf = ({ items }: Pattern): string => items.map(kindOfItem).sort().join(' ');

const kindOfItem = ({ literals }: Item): string =>
  literals.map(({ predicate, flip }) => `${flip ? '-' : '+'}${predicate}`).join('');

/** The same for patterns that differ only in the names of variables, and seldom for others. */
export function keyOf({ items }: Pattern): string {
  const roles = new Map<number, string[]>();
  for (const { predicate, flip, variables } of items.flatMap(({ literals }) => literals))
    variables.forEach((one, k) => roles.set(one, [...(roles.get(one) ?? []), `${predicate}${flip}:${k}`]));
  return `${kindOf({ sorts: [], items })} ${[...roles.values()]
    .map((own) => own.sort().join())
    .sort()
    .join(' ')}`;
}

/** With what is affirmed first, and the variables numbered as they come. */
export function tidied(pattern: Pattern): Pattern {
  const rank = ({ over, literals: [{ flip, predicate }] }: Item): number =>
    (over === NO_SORT ? -flip : 2) * 1e6 + predicate;
  const names = new Map<number, number>();
  const { sorts, items } = renamed(
    pattern,
    pattern.items.toSorted((a, b) => rank(a) - rank(b)),
    (variable) => names.get(variable) ?? names.set(variable, names.size + 1).get(variable)!,
  );
  return { sorts: sorts.slice(0, names.size + 1), items };
}

/** The patterns in which a new variable takes some of the places of an old one. Each gives a stronger lemma.
 * A witness that serves two roles is often one only in small instances, so the variables of quantified items stay. */
export function* splits(
  pattern: Pattern,
  mostPlaces: number,
  staysWhole: readonly boolean[],
): Generator<Pattern> {
  const { sorts, items } = pattern;
  const places = items.flatMap(({ literals }) => literals.flatMap(({ variables }) => variables));
  for (const variable of membersOf(scopeOf(items) & ~scopeOf(items.filter(({ over }) => over !== NO_SORT)))) {
    const count = places.filter((one) => one === variable).length;
    for (
      let taken = 1;
      count <= mostPlaces && !staysWhole[sorts[variable]] && taken < 1 << (count - 1);
      taken++
    ) {
      let place = 0;
      yield renamed(pattern, items, (one) =>
        one === variable && (taken >> place++) & 1 ? sorts.length : one,
      );
    }
  }
}
