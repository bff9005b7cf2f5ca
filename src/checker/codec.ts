// Pieces for the two document codecs.
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { fail, type Checked } from './kernel/fault.js';

export const formatVersion = 1;

export const Index = t.refinement(t.number, (n) => Number.isSafeInteger(n) && n >= 0, 'an index');
export const Indices = t.readonlyArray(Index);

// A name can hold no space, bracket or control character, so none can pose as part of a printed statement.
const tail = String.raw`[^\s\p{C}()\[\]{},]*$`;
const matching = (start: string, what: string): t.Type<string> => {
  const pattern = new RegExp(`^${start}${tail}`, 'u');
  return t.refinement(t.string, (text) => pattern.test(text), what);
};
export const Name = matching(String.raw`[^\s\p{C}()\[\]{},@?$#]`, 'a name');
export const SymbolName = matching('@', 'a name that starts with @');
export const Metavariable = matching(String.raw`\?`, 'a name that starts with ?');
export const BoundName = matching(String.raw`\$`, 'a name that starts with $');

/** An object with these fields and no other. */
export const object = <R extends t.Props, O extends t.Props>(
  required: R,
  optional: O,
): t.RefinementC<t.IntersectionC<[t.TypeC<R>, t.PartialC<O>]>> => {
  const known = new Set([...Object.keys(required), ...Object.keys(optional)]);
  return t.refinement(
    t.intersection([t.type(required), t.partial(optional)]),
    (value) => Object.keys(value).every((key) => known.has(key)),
    `an object with no fields but ${[...known].join(', ')}`,
  );
};

/** The places on the way to an error. The members of unions and intersections are not places. */
const places = ({ context }: t.ValidationError): t.ContextEntry[] =>
  context.filter((entry, i) => i > 0 && !Object.is(entry.actual, context[i - 1].actual));

const explain = (errors: t.Errors): Checked<never> => {
  // Of a union's complaints, the one that got furthest into the document is the likeliest.
  const reach = (error: t.ValidationError): number =>
    places(error).filter((e) => e.actual !== undefined).length;
  const error = errors.reduce((best, next) => (reach(next) > reach(best) ? next : best));
  const at = places(error).map(({ key }) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  const expected = error.context[error.context.length - 1].type.name.slice(0, 120);
  return E.left({ code: 'malformed', message: `expected ${expected}`, at: at.join('') });
};

export const decode = <A, O>(codec: t.Type<A, O>, format: string, document: unknown): Checked<A> => {
  // The guard builds no error contexts, so a good document is read several times faster.
  if (codec.is(document)) return E.right(document);
  const Header = t.type({ format: t.literal(format), version: Index });
  if (Header.is(document) && document.version > formatVersion) {
    return fail('newer-format', `format version ${document.version} needs a newer slotcert`);
  }
  const decoded = codec.decode(document);
  return E.isLeft(decoded) ? explain(decoded.left) : fail('malformed', `not a ${format} document`);
};
