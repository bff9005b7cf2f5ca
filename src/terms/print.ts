import type { Term } from './terms.js';
import type { Port } from './theory.js';

/** A term as an s-expression, but for the parts that `special` writes. It must write slots and invocations. */
export function printTerm(
  term: Term,
  special: (part: Term, port: Port | undefined) => string | undefined,
  port?: Port,
): string {
  const own = special(term, port);
  if (own !== undefined) return own;
  const { kind, op, bound, args } = term;
  const of = typeof port === 'object' ? port.of : undefined;
  const parts = [...bound, ...args].map((part, i) => printTerm(part, special, op.ports[i] ?? of)).join(' ');
  if (kind !== 'apply') return kind === 'list' ? `[${parts}]` : `{${parts}}`;
  const items = args.length === 1 && args[0].kind === 'list' ? parts.slice(1, -1) : parts;
  return args.length === 0 ? op.name : `(${op.name}${items && ' '}${items})`;
}
