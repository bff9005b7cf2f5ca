// A type may be empty, so a slot can leave a proof only if some term is there to stand for it.
import { without, type Substitution, type Term, type Terms } from '../terms/terms.js';
import type { Port } from '../terms/theory.js';

const inhabitants = (terms: Terms, slots: readonly Term[]): Map<string, Term> => {
  const found = new Map(slots.map((slot) => [slot.type, slot]));
  const fill = (port: Port): Term | undefined => {
    if (typeof port === 'string') return found.get(port);
    const inner = fill(port.of);
    if ('types' in port)
      return (
        inner &&
        terms.binder(
          port.types.map((type) => terms.slot(type)),
          inner,
        )
      );
    return port.min ? inner && terms.list(Array<Term>(port.min).fill(inner)) : terms.list([]);
  };
  const operators = [...terms.theory.document.operators, ...terms.symbols.values()];
  operators.sort((a, b) => a.ports.length - b.ports.length);
  for (let before = -1; found.size > before;) {
    before = found.size;
    for (const op of operators) {
      const ports = found.has(op.type) ? [undefined] : op.ports.map(fill);
      if (ports.every((port) => port !== undefined)) found.set(op.type, terms.apply(op, ports));
    }
  }
  return found;
};

/** A term over `kept` for each slot of `context` that is not among them, if there are such terms. */
export const witnesses = (
  terms: Terms,
  context: readonly Term[],
  kept: readonly Term[],
): Substitution | undefined => {
  const map = new Map<Term, Term>();
  let found: Map<string, Term> | undefined;
  for (const slot of without(context, kept)) {
    const witness =
      kept.find(({ type }) => type === slot.type) ?? (found ??= inhabitants(terms, kept)).get(slot.type);
    if (witness === undefined) return undefined;
    map.set(slot, witness);
  }
  return map;
};
