// Flat ports, local saturation and prenexing: the constructors that keep a projection in normal form.
import type { Operator, Sort, Span } from '../../frontend/model.js';
import type { Canonicalizer } from './canonical.js';
import { applied, is, truth, type Block, type Node } from './node.js';

export const isEmpty = (node: Node): boolean =>
  is(node, 'none') || (is(node, 'product') && node.args.some(isEmpty));

const flatten = (op: Operator, parts: readonly Node[]): Node[] =>
  parts.flatMap((part) => (is(part, op) ? part.args : part));

/** The value of a quantifier that no binding satisfies, or for `all` that none fails. */
export const vacuous = ({ op, negated, span }: Block): Node =>
  truth((op === 'all' || op === 'lone') !== negated, span);

/** Applies the rules for constant bodies. `all x | false` stays, as it says that the domain is empty. */
export const settled = (block: Block): Node =>
  block.sort === 'formula' && is(block.args.at(-1)!, block.op === 'all' ? 'true' : 'false')
    ? vacuous(block)
    : block;

export class Laws {
  constructor(private readonly canonicalizer: Canonicalizer) {}

  /** Any operator but a literal's. */
  apply(op: Operator, parts: readonly Node[], sort: Sort, span: Span): Node {
    switch (op) {
      case 'and':
      case 'or':
        return this.junction(op, parts, span);
      case 'plus':
      case 'mul':
        return applied(op, flatten(op, parts), sort, span);
      case 'union':
      case 'intersection': {
        const items = flatten(op, parts);
        const filled = items.filter((item) => !isEmpty(item));
        if (filled.length < (op === 'union' ? 1 : items.length)) return items.find(isEmpty)!;
        const args = [...this.distinct(filled).values()];
        return args.length === 1 && args[0].sort === sort ? args[0] : applied(op, args, sort, span);
      }
      default:
        return applied(op, parts, sort, span);
    }
  }

  /**
   * Moves `all` out of `or`, and `some` out of `and`. The other two moves fail on an empty signature.
   * No quantifier passes a temporal operator.
   */
  prenex(node: Node): Node {
    if (node.args.length === 0) return node;
    const args = node.args.map((arg) => this.prenex(arg));
    if (node.kind === 'block') {
      const [body] = args;
      const merges = movable(node, node.op) && movable(body, node.op);
      return settled(
        merges
          ? { ...node, bindings: [...node.bindings, ...body.bindings], args: body.args }
          : { ...node, args },
      );
    }
    if (node.kind !== 'apply' || node.negated) return { ...node, args };
    const flat = this.apply(node.op, args, node.sort, node.span);
    if (!is(flat, 'and') && !is(flat, 'or')) return flat;
    const [op, quantifier] = flat.op === 'or' ? (['or', 'all'] as const) : (['and', 'some'] as const);
    const blocks = flat.args.filter((arg) => movable(arg, quantifier));
    if (blocks.length === 0) return flat;
    const body = this.junction(
      op,
      flat.args.map((arg) => (movable(arg, quantifier) ? arg.args[0] : arg)),
      flat.span,
    );
    return settled({ ...blocks[0], bindings: blocks.flatMap(({ bindings }) => bindings), args: [body] });
  }

  private distinct(items: readonly Node[]): Map<string, Node> {
    const byKey = new Map<string, Node>();
    for (const item of items) {
      const { key } = this.canonicalizer.arrange(item);
      if (!byKey.has(key)) byKey.set(key, item);
    }
    return byKey;
  }

  private junction(op: 'and' | 'or', parts: readonly Node[], span: Span): Node {
    const unit = op === 'and';
    const items = flatten(op, parts).filter((item) => !is(item, unit ? 'true' : 'false'));
    if (items.length <= 1) return items[0] ?? truth(unit, span);
    const byKey = this.distinct(items);
    if (byKey.has(String(!unit)) || [...byKey.keys()].some((key) => byKey.has(`!${key}`)))
      return truth(!unit, span);
    return byKey.size === 1 ? items[0] : applied(op, [...byKey.values()], 'formula', span);
  }
}

const movable = (node: Node, quantifier: string): node is Block =>
  node.kind === 'block' &&
  node.op === quantifier &&
  (quantifier === 'all' || quantifier === 'some') &&
  node.bindings.every(({ kept }) => !kept);
