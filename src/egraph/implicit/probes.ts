// Whether the rules could see anything in an opened flat node that they do not see in the nodes that it is made of.
import { instantiate, partsOf, variablesOf, type Template } from '../../terms/pattern.js';
import type { Term, Terms } from '../../terms/terms.js';
import { hasLaw, type Operator, type Port } from '../../terms/theory.js';
import { admitted } from '../admitted.js';
import { aligned } from '../find.js';
import type { EGraph } from '../graph.js';
import { matchedBy, type Schema } from '../instances.js';
import { match, type GraphView } from '../match.js';
import { carried, flattened, fullForm } from '../variants.js';
import type { Closings } from './closings.js';

/** A flat node, with some items opened. */
export interface Opened {
  readonly term: Term;
  /** The nodes that it was put together from. */
  readonly parts: readonly Term[];
  /** For each item, the part that it came from. */
  readonly origins: readonly number[];
}

/** A flat operator in a pattern, as a rule that matches wherever the pattern might. */
export interface Probe {
  readonly rule: Schema;
  /** The metavariables whose values make a difference. */
  readonly telling: readonly number[];
  /** The rule's premises that need no other values. */
  readonly premises: Schema['premises'];
  /** The items, or variables, that it asks for. */
  readonly width: number;
  /** If it is the whole left side: after how many values the other items follow, and whether they give the right side. */
  readonly root: { readonly ports: number; readonly builds: boolean } | undefined;
  /** The operator that the pattern has around it, if any. */
  readonly parent: Operator | undefined;
}

/** The innermost of those that hold the part. */
const parentOf = (part: Template, sides: readonly Template[]): Operator | undefined =>
  sides
    .flatMap(partsOf)
    .flatMap((around) =>
      around.kind === 'apply' && around !== part && partsOf(around).includes(part) ? around.op : [],
    )
    .at(-1);

export const probesOf = (rule: Schema): Probe[] => flatProbesOf(flattened(rule));

const flatProbesOf = (rule: Schema): Probe[] =>
  matchedBy(rule)
    .flatMap(partsOf)
    .flatMap((part) => {
      if (part.kind !== 'apply' || !hasLaw(part.op.ports[0], 'A')) return [];
      const [value] = part.args;
      // A pattern with one variable sees the blocks one at a time anyway.
      if (value.kind === 'bind' && value.indices.length === 1) return [];
      const ports = [...rule.ports];
      // Taken out of its place, it knows no binder. So whatever has to do with one becomes a new metavariable.
      const loosened = (template: Template, port: Port): Template => {
        if (template.kind === 'apply')
          return { ...template, args: template.args.map((arg, i) => loosened(arg, template.op.ports[i])) };
        if (template.kind === 'rest')
          return { ...template, of: loosened(template.of, { form: 'seq', of: port }) };
        if (template.kind === 'list' && typeof port !== 'string')
          return { ...template, items: template.items.map((item) => loosened(item, port.of)) };
        if (template.kind === 'variable' && template.args.length === 0) return template;
        return { kind: 'variable', index: ports.push(port) - 1, args: [] };
      };
      const from = loosened(part, part.op.type);
      // The premises are not matched, but their metavariables are not merely carried.
      const unless = [...rule.premises, ...(rule.unless ?? [])];
      const loose = { ...rule, from, ports, premises: [], unless, byPremises: false };
      const own = variablesOf(from);
      const isRoot = part === rule.from && value.kind === 'list';
      const idle = isRoot ? carried(loose).flatMap(variablesOf) : [];
      const isOwn = (each: Template): boolean =>
        each.kind === 'variable' ? own.includes(each.index) && each.args.length === 0 : each.kind !== 'bind';
      return {
        rule: isRoot ? fullForm(loose) : loose,
        root: isRoot
          ? { ports: ports.length, builds: !rule.compute && partsOf(rule.to).every(isOwn) }
          : undefined,
        parent: parentOf(part, matchedBy(rule)),
        telling: own.filter((index) => !idle.includes(index)),
        premises: rule.premises.filter((sides) =>
          sides.flatMap(variablesOf).every((index) => own.includes(index)),
        ),
        width:
          value.kind === 'list'
            ? value.items.filter(({ kind }) => kind !== 'rest').length
            : value.kind === 'bind'
              ? value.indices.length
              : 0,
      };
    });

/** What is left of each part. A rule that applies within one of these has been applied in that part. */
const piecesOf = (terms: Terms, { term: { op, args }, origins }: Opened): Term[] => {
  const pieces = new Map<number, Term[]>();
  let run = 0;
  args[0].args.forEach((item, i) => {
    if (origins[i] !== origins[i - 1]) run++;
    const key = hasLaw(op.ports[0], 'C') ? origins[i] : run;
    pieces.set(key, [...(pieces.get(key) ?? []), item]);
  });
  return [...pieces.values()].map((items) => terms.apply(op, [terms.list(items)]));
};

/** Whether the pattern matches the node, which equals `owner`, in a way that the graph has not seen. */
export const showsMore = (
  graph: EGraph,
  view: GraphView,
  closings: Closings,
  probe: Probe,
  opened: Opened,
  owner: Term,
): boolean => {
  const { terms } = graph;
  const { rule, root } = probe;
  const node = opened.term;
  const closed = (value: Term): Term =>
    (value.kind === 'apply' && value.args[0].args.length > 0 && closings.known(value)) || value;
  // Slots that matching made up have no fixed names.
  const nameOf = (value: Term): string =>
    value.kind === 'slot'
      ? String(node.free.indexOf(value))
      : `${value.eclass?.id ?? ''}(${value.args.map(nameOf).join()})`;
  const keyOf = (values: readonly Term[]): string =>
    probe.telling.map((index) => nameOf(closed(values[index]))).join();
  const holds = (values: readonly Term[]): boolean =>
    probe.premises.every((sides) => {
      const [left, right] = sides.map((side) => instantiate(terms, side, values.map(closed)));
      return admitted(left) && admitted(right) && graph.equal(left, right);
    });
  const leadsBack = (values: readonly Term[]): boolean => {
    if (!root?.builds) return false;
    const [before = [], after = []] = values.slice(root.ports).map(({ args }) => args);
    const items = [...before, instantiate(terms, rule.to, values), ...after];
    const result = closings.known(items.length > 1 ? terms.apply(node.op, [terms.list(items)]) : items[0]);
    return result !== undefined && aligned(result, owner);
  };
  let known: Set<string> | undefined;
  let found = false;
  match(terms, rule, node, view, (values) => {
    if (known === undefined) {
      const keys = (known = new Set());
      for (const part of root ? piecesOf(terms, opened) : opened.parts)
        match(terms, rule, part, view, (others) => !keys.add(keyOf(others)));
    }
    return (found = !known.has(keyOf(values)) && holds(values) && !leadsBack(values));
  });
  return found;
};
