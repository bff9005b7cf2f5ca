// Flat construction. It opens only applications in plain sight, never an invocation.
import { byLaw, explicit, type Proof, type Rewritten } from '../terms/proof.js';
import type { Term, Terms } from '../terms/terms.js';
import { hasLaw, type ContainerPort } from '../terms/theory.js';
import { range } from './permutation.js';

export const flatten = (terms: Terms, start: Term): Rewritten => {
  const { op } = start;
  let term = start;
  let proof: Proof;
  if (!hasLaw(op.ports[0], 'A')) return { term, proof };
  while (term.args[0].args.some((item) => item.op === op)) {
    const [port] = term.args;
    if (port.kind === 'list') {
      const nested = range(port.args.length).filter((i) => port.args[i].op === op);
      proof = byLaw(explicit(proof, term), 'A', [0], nested);
      term = terms.apply(op, [
        terms.list(port.args.flatMap((item) => (item.op === op ? item.args[0].args : item))),
      ]);
    } else {
      const inner = port.args[0].args[0];
      const slots = inner.bound.map((slot) => (port.bound.includes(slot) ? terms.slot(slot.type) : slot));
      proof = byLaw(explicit(proof, term), 'A', [0], []);
      term = terms.apply(op, [terms.binder([...port.bound, ...slots], terms.open(inner, slots))]);
    }
  }
  if (term.args[0].args.length > 0) return { term, proof };
  const unit = terms.apply(terms.theory.operator((op.ports[0] as ContainerPort).unit!), []);
  return { term: unit, proof: byLaw(explicit(proof, term), 'U', [0], []) };
};
