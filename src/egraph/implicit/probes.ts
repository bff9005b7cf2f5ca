// Whether the rules could see anything in an opened flat node that they do not see in the nodes that it is made of.
import { instantiate, partsOf, variablesOf, type Template } from '../../terms/pattern.js';
import type { Term } from '../../terms/terms.js';
import { hasLaw, type Port } from '../../terms/theory.js';
import { admitted } from '../admitted.js';
import type { EGraph } from '../graph.js';
import { extended, matchedBy, type Rewrite } from '../instances.js';
import { match, type GraphView } from '../match.js';

/** A flat operator in a pattern, as a rule that matches wherever the pattern might. */
export interface Probe {
  readonly rule: Rewrite;
  /** The metavariables whose values make a difference. */
  readonly telling: readonly number[];
  /** The rule's premises that need no other values. */
  readonly premises: Rewrite['premises'];
  /** The items, or variables, that it asks for. */
  readonly width: number;
}

/** The rest patterns in `f(a, ...rest) = f(b, ...rest)`, which says no more than `f(a) = f(b)`. */
const carried = ({ from, to }: Rewrite): number[] => {
  if (from.kind !== 'apply' || to.kind !== 'apply' || from.op !== to.op || to.args[0].kind !== 'list')
    return [];
  return hasLaw(to.op.ports[0], 'C')
    ? to.args[0].items.filter(({ kind }) => kind === 'rest').flatMap(variablesOf)
    : [];
};

export const probesOf = (rule: Rewrite): Probe[] =>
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
      const loose = { ...rule, from, ports, premises: [], byPremises: false };
      const own = variablesOf(from);
      const isRoot = part === rule.from;
      const uses = [rule.to, ...rule.premises.flat()].flatMap(variablesOf);
      const count = (indices: readonly number[], index: number): number =>
        indices.filter((i) => i === index).length;
      const idle = (index: number): boolean =>
        isRoot &&
        !rule.when &&
        !rule.compute &&
        index < rule.ports.length &&
        count(uses, index) === Math.min(1, count(carried(rule), index));
      return {
        rule: isRoot ? extended(loose) : loose,
        telling: own.filter((index) => !idle(index)),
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

/** Whether the pattern matches the node in a way that it matches none of the parts. */
export const showsMore = (
  graph: EGraph,
  view: GraphView,
  probe: Probe,
  node: Term,
  parts: readonly Term[],
): boolean => {
  const { terms } = graph;
  // Slots that matching made up have no fixed names.
  const nameOf = (value: Term): string =>
    value.kind === 'slot'
      ? String(node.free.indexOf(value))
      : `${value.eclass?.id ?? ''}(${value.args.map(nameOf).join()})`;
  const keyOf = (values: readonly Term[]): string =>
    probe.telling.map((index) => nameOf(values[index])).join();
  const holds = (values: readonly Term[]): boolean =>
    probe.premises.every((sides) => {
      const [left, right] = sides.map((side) => instantiate(terms, side, values));
      return admitted(left) && admitted(right) && graph.equal(left, right);
    });
  let known: Set<string> | undefined;
  let found = false;
  match(terms, probe.rule, node, view, (values) => {
    if (known === undefined) {
      const keys = (known = new Set());
      for (const part of parts) match(terms, probe.rule, part, view, (others) => !keys.add(keyOf(others)));
    }
    return (found = !known.has(keyOf(values)) && holds(values));
  });
  return found;
};
