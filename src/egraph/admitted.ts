// Whether values fit the bounds of their ports.
import { bottomUp } from '../terms/statement.js';
import { childrenOf, type Term } from '../terms/terms.js';
import type { Port } from '../terms/theory.js';

export const fits = (port: Port, value: Term): boolean => {
  if (typeof port === 'string') return value.type === port;
  if ('types' in port) {
    const { types, flexible } = port;
    const { bound } = value;
    return flexible
      ? bound.every(({ type }) => types.includes(type))
      : bound.length === types.length && bound.every(({ type }, i) => type === types[i]);
  }
  return value.args.length >= (port.min ?? 0) && value.args.length <= (port.max ?? Infinity);
};

// Shared terms can be far larger as trees.
const wellFormed = new WeakSet<Term>();

const deepest = 200;
/** A term this shallow is visited again more cheaply than it is remembered. */
const shallow = 4;

const portsAdmitted = (term: Term): boolean => {
  const deep = term.depth > shallow;
  if (deep && wellFormed.has(term)) return true;
  const fine = term.args.every((arg, i) => admitted(arg, term.op.ports[i]));
  if (fine && deep) wellFormed.add(term);
  return fine;
};

/** The same without deep recursion. */
const admittedFromBelow = (root: Term): boolean => {
  let fine = true;
  const done = {
    has: (term: Term): boolean =>
      !fine || term.kind !== 'apply' || term.depth <= shallow || wellFormed.has(term),
  };
  bottomUp(root, done, childrenOf, (term) => (fine = portsAdmitted(term)));
  return fine;
};

/** Whether each port holds as many items as it admits. A rest pattern can break that, and nothing else about types. */
export const admitted = (term: Term, port: Port = term.type): boolean => {
  if (term.kind === 'apply') {
    if (term.depth > deepest && !wellFormed.has(term)) return admittedFromBelow(term);
    return portsAdmitted(term);
  }
  if (typeof port === 'string') return term.args.every((arg) => arg.kind === 'slot' || admitted(arg));
  return fits(port, term) && term.args.every((arg) => admitted(arg, port.of));
};
