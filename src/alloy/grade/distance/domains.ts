// In a normal form a variable ranges over all atoms, and its guards confine it. Alloy needs a domain.
import type { Model, Quantifier, Sort, Variable } from '../../frontend/model.js';
import { both, carrierNow, columnsOf, either, type Carried } from './carriers.js';
import { applied, is, isSame, labelOf, nameOf, truth, type Binding, type Node } from './node.js';

const anywhere: Carried = { carrier: 'univ', now: false };
const columns = (node: Node): readonly Carried[] =>
  columnsOf(node, ({ sort }) => Array<Carried>(Number(sort)).fill(anywhere));

const isVariable = (node: Node, x: Variable): boolean => node.kind === 'variable' && node.variable === x;
const mentions = (node: Node, x: Variable): boolean =>
  isVariable(node, x) || node.args.some((arg) => mentions(arg, x));

/** Where x must lie for the set not to be empty. */
function demands(set: Node, x: Variable): Carried[] {
  const { args } = set;
  if (is(set, 'difference')) return demands(args[0], x);
  if (!is(set, 'join') && !is(set, 'intersection') && !is(set, 'product')) return [];
  const at = is(set, 'product') || x.kind !== 'atom' ? -1 : args.findIndex((arg) => isVariable(arg, x));
  const met =
    at < 0 ? [] : args.filter((_, i) => i !== at).map((other) => columns(other).at(at === 0 ? 0 : -1)!);
  return [...met, ...args.flatMap((arg) => demands(arg, x))];
}

/** Where x must lie for the literal to hold, or with `denied` for it to fail. */
function confines(literal: Node, denied: boolean, x: Variable): Carried[] {
  const holds = literal.negated === denied;
  const [left, right] = literal.args;
  if (literal.kind === 'block')
    return literal.op === 'some' && !denied
      ? guardsOf(literal.args.at(-1)!, false).flatMap((inner) => confines(inner, false, x))
      : [];
  if (is(literal, 'in') && holds) {
    const isAtom = left.kind === 'variable' && left.variable.kind === 'atom';
    return [
      ...(isVariable(left, x) ? [columns(right).reduce(either)] : []),
      ...(isAtom ? demands(right, x) : []),
    ];
  }
  const filled = holds ? is(literal, 'some') || is(literal, 'one') : is(literal, 'in') || is(literal, 'lone');
  return filled ? demands(left, x) : [];
}

/** `after x in V` as `x in V'`, which can be a domain. */
function primed(guard: Node): Node {
  if (!is(guard, 'after')) return guard;
  const inner = primed(guard.args[0]);
  const [left, set] = inner.args;
  if (!is(inner, 'in') || left.kind !== 'variable') return guard;
  return { ...inner, args: [left, applied('prime', [set], set.sort, set.span)] };
}

/** Orders guards whatever their variables are called. */
const outline = (node: Node): string => `${labelOf(node)}(${node.args.map(outline).join()})`;

const guardsOf = (body: Node, denied: boolean): readonly Node[] =>
  is(body, denied ? 'or' : 'and') ? body.args : [body];

/** `domain` is that of a sum, which has no guard. */
export function blockOf(
  model: Model,
  op: Quantifier,
  variables: readonly Variable[],
  body: Node,
  sort: Sort,
  domain?: Node,
): Node {
  const { span } = body;
  const block = (bindings: readonly Binding[], args: readonly Node[]): Node => ({
    kind: 'block',
    op,
    negated: false,
    args,
    sort,
    span,
    bindings,
  });
  if (domain)
    return block(
      [{ variable: variables[0], carrier: columns(domain)[0].carrier, kept: true, span }],
      [domain, body],
    );

  const denied = op === 'all';
  const guards = guardsOf(body, denied)
    .map(primed)
    .sort((a, b) => Number(outline(a) > outline(b)) - Number(outline(a) < outline(b)));
  const spent = new Set<Node>();
  /** The set of a guard `x in set` or `x = set`, which the declaration will then stand for. */
  const take = (x: Variable, suits: (set: Node) => boolean): Node | undefined => {
    for (const guard of guards) {
      if (spent.has(guard) || guard.negated !== denied) continue;
      const sides = is(guard, 'in')
        ? [guard.args]
        : is(guard, 'equal') &&
            x.kind === 'atom' &&
            guard.args.every((side) => side.kind === 'variable' && side.variable.kind === 'atom')
          ? [guard.args, guard.args.toReversed()]
          : [];
      const found = sides.find(([left, set]) => isVariable(left, x) && suits(set));
      if (found) return (spent.add(guard), found[1]);
    }
    return undefined;
  };
  const bindings = variables.map((variable): Binding => {
    const carried = guards.flatMap((guard) => confines(guard, denied, variable)).reduce(both, anywhere);
    const carrier = carrierNow(carried, model);
    if (carrier && variable.sort === 1)
      take(variable, (set) => set.op === (typeof carrier === 'string' ? carrier : `@${nameOf(carrier)}`));
    return { variable, carrier: carrier ?? carried.carrier, kept: !carrier, span };
  });

  // No signature is sure to hold these, so a guard becomes the domain. It may mention only variables declared before.
  const plain = op === 'all' || op === 'some';
  const waiting = bindings.filter(({ kept }) => kept || !plain);
  const firstGuard = ({ variable }: Binding): number =>
    guards.findIndex(
      (guard) => is(guard, 'in') && guard.negated === denied && isVariable(guard.args[0], variable),
    );
  if (plain) waiting.sort((a, b) => firstGuard(a) - firstGuard(b));
  const declared: [Binding, Node | undefined][] = [];
  const isReady = (set: Node): boolean => !waiting.some(({ variable }) => mentions(set, variable));
  while (waiting.length > 0) {
    let set: Node | undefined;
    const ready = (plain ? waiting : [waiting[0]]).findIndex(
      ({ variable, kept }) => kept && (set = take(variable, isReady)),
    );
    const [next] = waiting.splice(Math.max(ready, 0), 1);
    declared.push([next, next.kept ? (set ?? applied('atoms', [], 1, span)) : undefined]);
  }

  const left = guards.filter((guard) => !spent.has(guard));
  const matrix =
    left.length > 1
      ? applied(denied ? 'or' : 'and', left, 'formula', span)
      : (left[0] ?? truth(!denied, span));
  if (!plain) return block(bindings, [...declared.flatMap(([, set]) => set ?? []), matrix]);
  const inner = declared.reduceRight((rest, [binding, set], i) => {
    const shares = rest.kind === 'block' && i + 1 < declared.length && isSame(set!, rest.args[0]);
    return shares ? block([binding, ...rest.bindings], [set!, ...rest.args]) : block([binding], [set!, rest]);
  }, matrix);
  const free = bindings.filter(({ kept }) => !kept);
  return free.length > 0 ? block(free, [inner]) : inner;
}
