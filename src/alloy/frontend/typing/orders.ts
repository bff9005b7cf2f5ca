// What `util/ordering` demands. Only a plain signature is sure to have a first atom: see total-order.ts.
import type { Command, Constraint, Expr, Model, Scope } from '../model.js';
import { sizesOf } from '../scope.js';
import { apply, mention, productOf, unionOf } from './build.js';
import type { Order } from './relations.js';
import { isPlainSignature, weakOrder } from './total-order.js';

const labelOf = ({ elements }: Order): string => `util/ordering[${elements.name}]`;

function partsOf({ elements, first, next }: Order): Expr[] {
  return [elements.signature, first, next].map((relation) => mention(relation, elements.tree.name.span));
}

function constraintsOf(order: Order, inhabited: boolean): Constraint[] {
  const { span } = order.elements.tree.name;
  const parts = partsOf(order);
  const [all, least, step] = parts;
  const formulas = [
    apply('in', [least, all], span),
    apply(inhabited ? 'one' : 'lone', [least], span),
    apply('in', [step, productOf([all, all], span)], span),
    inhabited ? apply('totalOrder', parts, span) : weakOrder(parts, () => true, span),
  ];
  return formulas.map((formula) => ({ label: labelOf(order), formula }));
}

/** An enum's members are in the order in which the Analyzer meets them, which in one module is as a rule the written one. */
function enumerated(order: Order): Constraint[] {
  const { children, name, tree, signature } = order.elements;
  if (!signature.enumeration) return [];
  const { span } = tree.name;
  const [, least, step] = partsOf(order);
  const members = children
    .toSorted((a, b) => a.met - b.met)
    .map((child) => mention(child.signature, child.tree.name.span));
  const links = members.slice(1).map((member, i) => productOf([members[i], member], span));
  return [
    apply('equal', [least, members[0]], span),
    links.length > 0 ? apply('equal', [step, unionOf(links, span)], span) : apply('no', [step], span),
  ].map((formula) => ({ label: `enum ${name}`, formula }));
}

/** A signature with extensions has as many atoms as its scope says, which may be none. */
function isInhabited({ elements }: Order, model: Pick<Model, 'signatures'>, scope: Scope): boolean {
  if (isPlainSignature(elements) || elements.signature.enumeration) return true;
  return (sizesOf(model, scope).get(elements.signature)?.atoms ?? 0) > 0;
}

/**
 * `shared` holds under all the `scopes`. An order that some of them let be empty has its first atom only among
 * the `further` declarations of the other commands.
 */
export function declareOrders(
  orders: readonly Order[],
  model: Pick<Model, 'signatures'>,
  scopes: readonly Scope[],
): { shared: Constraint[]; further: (command: Command) => Constraint[] } {
  const doubted = orders.filter((order) => !scopes.every((scope) => isInhabited(order, model, scope)));
  return {
    shared: orders.flatMap((order) => [
      ...constraintsOf(order, !doubted.includes(order)),
      ...enumerated(order),
    ]),
    further: ({ scope }) =>
      doubted
        .filter((order) => isInhabited(order, model, scope))
        .flatMap((order) => constraintsOf(order, true)),
  };
}
