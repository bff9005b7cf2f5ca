// Pieces for the two document codecs.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { at, fail, type Checked, type Fault } from './kernel/fault.js';

export const Index = t.refinement(t.number, (n) => Number.isSafeInteger(n) && n >= 0, 'an index');

/** A codec that tells only of its first faulty part. Those of io-ts would list a million. */
const composite = <A>(name: string, is: (value: unknown) => value is A, blame: Blame): t.Type<A> => {
  const validate = (value: unknown, context: t.Context): t.Validation<A> => {
    if (is(value)) return t.success(value);
    const [key, codec, part] = blame(value) ?? [];
    const inner = codec?.validate(part, t.appendContext(context, `${key}`, codec, part));
    return inner && E.isLeft(inner) ? inner : t.failure(value, context);
  };
  return new t.Type(name, is, validate, t.identity);
};
type Blame = (value: unknown) => readonly [key: string | number, codec: t.Mixed, part: unknown] | undefined;

export const array = <A>(item: t.Type<A>): t.Type<readonly A[]> => {
  const blame: Blame = (items) => {
    let i = 0;
    for (const part of Array.isArray(items) ? items : [])
      if (item.is(part)) i++;
      else return [i, item, part];
  };
  return composite(
    'an array',
    (value): value is readonly A[] => Array.isArray(value) && !blame(value),
    blame,
  );
};

export const Indices = array(Index);

// A name can hold no space, bracket or control character, so none can pose as part of a printed statement.
const matching = (start: RegExp, what: string): t.Type<string> =>
  t.refinement(t.string, (text) => start.test(text) && !/[()[\]{},\s\p{C}]/u.test(text), what);
export const Name = matching(/^[^@?$#]/, 'a name');
export const SymbolName = matching(/^@/, 'a name that starts with @');
export const Metavariable = matching(/^\?/, 'a name that starts with ?');
export const BoundName = matching(/^\$/, 'a name that starts with $');

const NoSuchField: t.Mixed = t.refinement(t.unknown, () => false, 'no such field');

type Fields<R extends t.Props, O extends t.Props> = t.TypeOf<t.TypeC<R>> & t.TypeOf<t.PartialC<O>>;

/** These fields, perhaps the optional ones, and no other. `t.exact` would drop another, and not refuse it. */
export const object = <R extends t.Props, O extends t.Props = Record<never, never>>(
  required: R,
  optional?: O,
): t.Type<Fields<R, O>> => {
  const [demanded, codecs] = [Object.keys(required), new Map(Object.entries({ ...required, ...optional }))];
  const codecOf = (key: string): t.Mixed => codecs.get(key) ?? NoSuchField;
  const blame: Blame = (value) => {
    if (!t.UnknownRecord.is(value)) return undefined;
    const isBad = (key: string): boolean => !codecOf(key).is(value[key]);
    const key = demanded.find(isBad) ?? Object.keys(value).find((it) => !demanded.includes(it) && isBad(it));
    return key === undefined ? undefined : [key, codecOf(key), value[key]];
  };
  return composite('an object', (it): it is Fields<R, O> => t.UnknownRecord.is(it) && !blame(it), blame);
};

export const record = <A>(item: t.Type<A>): t.Type<Readonly<Record<string, A>>> =>
  composite(`an object of which each field is ${item.name}`, t.record(t.string, item).is, () => undefined);

/** The places on the way to an error. The members of a union are not places. */
const places = ({ context }: t.ValidationError): t.ContextEntry[] =>
  context.filter((entry, i) => i > 0 && !Object.is(entry.actual, context[i - 1].actual));

const wanted = ({ context }: t.ValidationError): t.ContextEntry['type'] => context[context.length - 1].type;

/** Of a union's complaints, the likeliest got furthest. A wrong tag counts least, and then a missing field. */
const reach = (error: t.ValidationError): number => {
  const tag = wanted(error) instanceof t.LiteralType;
  return 3 * places(error).length - (tag ? 2 : Number(error.value === undefined));
};

const malformed = (errors: t.Errors): Fault => {
  const error = errors.reduce((best, next) => (reach(next) > reach(best) ? next : best));
  const path = places(error).map(({ key }) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  return { code: 'malformed', message: `expected ${wanted(error).name}`, at: path.join('') };
};

export const decode = <A>(codec: t.Type<A>, format: string, newest: number, document: unknown): Checked<A> =>
  t.type({ format: t.literal(format), version: Index }).is(document) && document.version > newest
    ? at('version')(fail('newer-format', `format version ${document.version} needs a newer slotcert`))
    : pipe(codec.decode(document), E.mapLeft(malformed));
