import { hashText } from '../../../support/hash.js';
import { mix, type Term } from '../../../terms/terms.js';
import { hasLaw } from '../../../terms/theory.js';

const flatParts = (term: Term): Term[] =>
  term.args[0].args.flatMap((part) => (part.op === term.op ? flatParts(part) : part));

/** The same for terms that the e-graph's ports alone make equal. It ignores which slot is which. */
export const fingerprint = (term: Term, known = new Map<Term, number>()): number => {
  let hash = known.get(term);
  if (hash !== undefined) return hash;
  const [port] = term.op.ports;
  const parts = (
    hasLaw(port, 'A') ? flatParts(term) : term.args.flatMap((arg) => (arg.type === '' ? arg.args : arg))
  ).map((part) => fingerprint(part, known));
  const items = hasLaw(port, 'I') ? [...new Set(parts)] : parts;
  if (hasLaw(port, 'C')) items.sort((a, b) => a - b);
  hash = hasLaw(port, 'I') && items.length === 1 ? items[0] : items.reduce(mix, hashText(term.op.name));
  known.set(term, hash);
  return hash;
};
