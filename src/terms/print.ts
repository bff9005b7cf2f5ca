import { each, unwind, type Recursion } from './recursion.js';
import type { Term } from './terms.js';
import type { Port } from './theory.js';

/** Writes some parts itself, slots and invocations among them. For a binder, it may give the way to write its inside. */
export type Special = (
  part: Term,
  port: Port | undefined,
) => string | { readonly bound: string; readonly within: Special } | undefined;

function* print(term: Term, special: Special, port: Port | undefined): Recursion<string> {
  const own = special(term, port);
  if (typeof own === 'string') return own;
  const { kind, op, bound, args } = term;
  const of = typeof port === 'object' ? port.of : undefined;
  if (own !== undefined) return `{${own.bound} ${yield print(args[0], own.within, of)}}`;
  const parts = (yield* each([...bound, ...args], (part, i) => print(part, special, op.ports[i] ?? of))).join(
    ' ',
  );
  if (kind !== 'apply') return kind === 'list' ? `[${parts}]` : `{${parts}}`;
  const items = args.length === 1 && args[0].kind === 'list' ? parts.slice(1, -1) : parts;
  return args.length === 0 ? op.name : `(${op.name}${items && ' '}${items})`;
}

/** A term as an s-expression. */
export const printTerm = (term: Term, special: Special): string => unwind(print(term, special, undefined));
