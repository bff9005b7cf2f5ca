// The checked constructors. Outside the kernel there is no other way to a term.
import * as E from 'fp-ts/lib/Either.js';
import { fail, withinLimits, type Checked } from './fault.js';
import { abstract } from './substitution.js';
import { binder, node, sameItems, slotsOf, typeOf, without } from './terms.js';
import type { BinderPort, Head, Operator, Port, Store, Term } from './terms.js';

const admits = ({ flexible, types }: BinderPort, bound: readonly string[]): boolean =>
  flexible ? bound.every((type) => types.includes(type)) : sameItems(bound, types);

export const fits = (store: Store, port: Port, value: Term): boolean => {
  const { head, args } = value;
  if (typeof port === 'string') return typeOf(value) === port;
  store.fuel -= (args.length + head.key.length) / 16;
  const hasForm =
    'types' in port
      ? head.kind === 'binder' && admits(port, head.types)
      : head.kind === 'list' && args.length >= (port.min ?? 0) && args.length <= (port.max ?? Infinity);
  return hasForm && args.every((arg) => store.fuel >= 0 && fits(store, port.of, arg));
};

export const operatorHead = ({ name, ports, type }: Operator): Head => {
  return { kind: 'operator', key: name, name, ports, type };
};

const allFit = (store: Store, ports: readonly Port[], values: readonly Term[]): boolean =>
  ports.length === values.length && ports.every((port, i) => fits(store, port, values[i]));

/** An operator on its port values, or a class on one term for each of its slots. */
export const apply = (store: Store, head: Head, args: readonly Term[]): Checked<Term> => {
  const { kind } = head;
  const typed =
    kind === 'operator' ? allFit(store, head.ports, args) : kind === 'class' && sameTypes(head.slots, args);
  const term = node(store, head, args);
  if (!typed) return fail('ill-typed', `the arguments do not fit ${head.key}`, undefined, term);
  return withinLimits(store, term.depth, term);
};

export const sameTypes = (slots: readonly Term[], images: readonly Term[]): boolean =>
  slots.length === images.length && slots.every((slot, i) => typeOf(slot) === typeOf(images[i]));

export const sameType = (left: Term, right: Term): Checked<Term> =>
  typeOf(left) !== undefined && typeOf(left) === typeOf(right)
    ? E.right(right)
    : fail('ill-typed', 'the two sides are not terms of one type', left, right);

const slotType = (slot: Term): Checked<string> =>
  slot.head.kind === 'slot'
    ? E.right(slot.head.type)
    : fail('not-an-embedding', 'a slot must stand here', undefined, slot);

/** The types of distinct slots, which is what the image of an embedding must be. */
export const distinctSlots = (slots: readonly Term[]): Checked<readonly string[]> =>
  new Set(slots).size === slots.length
    ? E.traverseArray(slotType)(slots)
    : fail('not-an-embedding', 'a slot is listed twice');

export const bind = (store: Store, slots: readonly Term[], body: Term): Checked<Term> => {
  const types = slots.length === 0 ? fail('ill-typed', 'a binder binds nothing') : distinctSlots(slots);
  if (E.isLeft(types)) return types;
  const term = binder(store, types.right, abstract(store, body, slots, types.right));
  return withinLimits(store, term.depth, term);
};

/** A class abbreviates a term that exists already, so no definition can be circular. */
export const defineClass = (store: Store, slots: readonly Term[], body: Term): Checked<Head> =>
  E.flatMap(distinctSlots(slots), () => {
    const type = typeOf(body);
    if (type === undefined) return fail('ill-typed', 'a class must stand for a term', undefined, body);
    return without(store, body.slots, slotsOf(store, slots)).length > 0
      ? fail('slot-dropped', "the definition has a slot outside the class's interface", undefined, body)
      : withinLimits<Head>(store, 0, { kind: 'class', key: `#${store.classes++}`, type, slots, body });
  });
