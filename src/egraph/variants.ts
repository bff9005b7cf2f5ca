// The forms in which a rule is matched, so that it applies modulo the associativity of flat operators.
import { partsOf, variablesOf, type Rule, type Template } from '../terms/pattern.js';
import { hasLaw, type Operator } from '../terms/theory.js';
import { matchedBy, type Schema } from './instances.js';

/** The items of a pattern whose operator is a flat container. */
const itemsOf = (template: Template, op?: Operator): readonly Template[] | undefined => {
  if (template.kind !== 'apply' || (op && template.op !== op)) return undefined;
  const [port] = template.op.ports;
  if (!hasLaw(port, 'A') || 'types' in (port as object)) return undefined;
  const [value] = template.args;
  return value.kind === 'list' ? value.items : [{ kind: 'rest', of: value }];
};

const mapped = (template: Template, change: (part: Template) => Template): Template => {
  const below = (part: Template): Template => mapped(part, change);
  switch (template.kind) {
    case 'bound':
      return change(template);
    case 'variable':
    case 'apply':
      return change({ ...template, args: template.args.map(below) });
    case 'list':
      return change({ ...template, items: template.items.map(below) });
    case 'rest':
      return change({ ...template, of: below(template.of) });
    case 'bind':
      return change({ ...template, body: below(template.body) });
  }
};

const withPatterns = <S extends Schema>(rule: S, change: (part: Template) => Template): S => ({
  ...rule,
  from: mapped(rule.from, change),
  premises: rule.premises.map(([left, right]) => [mapped(left, change), mapped(right, change)] as const),
});

const spliced = (part: Template): Template => {
  if (part.kind !== 'apply') return part;
  const items = itemsOf(part)?.flatMap((item) => itemsOf(item, part.op) ?? item);
  return items ? { ...part, args: [{ kind: 'list', items }] } : part;
};

/** `f(a, f(b, c))` becomes `f(a, b, c)`, as it does in the graph. */
export const flattened = <S extends Schema>(rule: S): S => withPatterns(rule, spliced);

/** `f(a, b)` becomes `f(...before, a, b, ...after)`, with two more values; or with one, where there is no order. */
const amongMore = <S extends Schema>(given: S): S => {
  const rule = withPatterns(given, (part) => {
    if (part.kind === 'bound') return { ...part, index: part.index + 2 };
    return part.kind === 'bind' ? { ...part, indices: part.indices.map((i) => i + 2) } : part;
  });
  const from = rule.from as Template & { kind: 'apply' };
  const [before, after] = [0, 1].map((i): Template => ({
    kind: 'rest',
    of: { kind: 'variable', index: rule.ports.length + i, args: [] },
  }));
  const own = itemsOf(from)!;
  const items = hasLaw(from.op.ports[0], 'C') ? [...own, before] : [before, ...own, after];
  const ports = items.slice(own.length).map(() => ({ form: 'seq', of: from.op.type }) as const);
  return { ...rule, ports: [...rule.ports, ...ports], from: { ...from, args: [{ kind: 'list', items }] } };
};

const countOf = (templates: readonly Template[], index: number): number =>
  templates.flatMap(variablesOf).filter((i) => i === index).length;

const variableOf = (item: Template): number | undefined => {
  const part = item.kind === 'rest' ? item.of : item;
  return part.kind === 'variable' && part.args.length === 0 ? part.index : undefined;
};

/**
 * The items that an unordered left side only hands on, as `a` and `rest` in `f(a, 0, ...rest) = f(a, ...rest)`.
 * It makes no difference whether they take an item of the node, or leave it beside the match.
 */
export const carried = ({ from, to, premises, unless = [], when, compute }: Schema): Template[] => {
  if (from.kind !== 'apply' || !hasLaw(from.op.ports[0], 'C') || when || compute) return [];
  const kept = (itemsOf(to, from.op) ?? [to]).map(variableOf);
  const all = [from, to, ...premises.flat(), ...unless.flat()];
  return (itemsOf(from) ?? []).filter((item) => {
    const index = variableOf(item);
    return index !== undefined && kept.includes(index) && countOf(all, index) === 2;
  });
};

/** A left side on two or more items, with no rest pattern, also matches among more. */
const extended = <S extends Schema>(rule: S): S => {
  const items = rule.byPremises ? undefined : itemsOf(rule.from);
  return items && items.length >= 2 && items.every(({ kind }) => kind !== 'rest') ? amongMore(rule) : rule;
};

/** For every round. The form as it is written also sees the items that are never opened. */
export const quickForms = <S extends Schema>(rule: S): S[] => {
  const nests = (part: Template): boolean =>
    part.kind === 'apply' && Boolean(itemsOf(part)?.some((item) => itemsOf(item, part.op)));
  return (matchedBy(rule).flatMap(partsOf).some(nests) ? [rule, flattened(rule)] : [rule]).map(extended);
};

/** The form that misses nothing, under a view that tries all groups. */
export const fullForm = <S extends Schema>(given: S): S => {
  const rule = flattened(given);
  const items = rule.byPremises ? undefined : itemsOf(rule.from);
  if (items === undefined) return rule;
  const [index] = items.map(variableOf);
  // `f(a) = a` says nothing new of a group, or of an item among more.
  if (
    items.length === 1 &&
    items[0].kind === 'variable' &&
    index !== undefined &&
    index === variableOf(rule.to)
  )
    return { ...rule, widths: new Map([[index, [1, 0]]]) };
  const idle = carried(rule);
  const singles = idle.filter(({ kind }) => kind !== 'rest');
  const { min = 0 } = (rule.from as Template & { kind: 'apply' }).op.ports[0] as { min?: number };
  const widths = new Map(min > 1 ? [] : singles.map((item) => [variableOf(item)!, [0, 1] as const]));
  return { ...(idle.length > singles.length ? rule : amongMore(rule)), widths };
};

/**
 * For a query. A metavariable that nothing else constrains takes neither the unit nor a group of one item, and beside
 * a rest pattern it asks for one item.
 */
export const queryForm = (query: Rule): Schema => {
  const rule = flattened<Schema>(query);
  const all = [rule.from, ...rule.premises.flat()];
  const widths = new Map<number, readonly [number, number]>();
  for (const items of all.flatMap(partsOf).map((part) => itemsOf(part) ?? [])) {
    const most = items.some(({ kind }) => kind === 'rest') ? 0 : Infinity;
    for (const item of items)
      if (item.kind === 'variable' && countOf(all, item.index) === 1) widths.set(item.index, [2, most]);
  }
  return { ...extended(rule), widths };
};

/**
 * The flat operators whose items the rule moves, by a rest pattern, into another port. There each way to group them is
 * another term, and matching gives only the one that the graph has.
 */
export const unpacked = (rule: Schema): Operator[] => {
  const all = [rule.from, rule.to, ...rule.premises.flat()];
  const restsOf = (parts: readonly Template[], op?: Operator): Template[] =>
    parts.flatMap((part) => itemsOf(part, op) ?? []).filter(({ kind }) => kind === 'rest');
  return matchedBy(rule)
    .flatMap(partsOf)
    .flatMap((part) => {
      if (part.kind !== 'apply') return [];
      const home = restsOf(all.flatMap(partsOf), part.op);
      const strays = (index: number): boolean => countOf(home, index) < countOf(all, index);
      return restsOf([part]).flatMap(variablesOf).some(strays) ? part.op : [];
    });
};
