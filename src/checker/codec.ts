// Pieces for the two document codecs.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { at, fail, type Checked, type Fault } from './kernel/fault.js';

const guard = <A>(name: string, is: (value: unknown) => value is A, blame?: Blame): t.Type<A> =>
  new t.Type<A>(
    name,
    is,
    (value, context) =>
      is(value) ? t.success(value) : (blame?.(value, context) ?? t.failure(value, context)),
    t.identity,
  );

/** Finds the first part of a bad value that is at fault. io-ts's own combinators would list them all. */
type Blame = (value: unknown, context: t.Context) => t.Validation<never> | undefined;

type Decoder = t.Decoder<unknown, unknown>;

const blamePart = (codec: Decoder, key: string, part: unknown, context: t.Context): ReturnType<Blame> => {
  const decoded = codec.validate(part, t.appendContext(context, key, codec, part));
  return E.isLeft(decoded) ? decoded : undefined;
};

export const Index = guard('an index', (n): n is number => Number.isSafeInteger(n) && Number(n) >= 0);

export const array = <A>(item: t.Type<A>): t.Type<readonly A[]> => {
  const allGood = (items: readonly unknown[]): boolean => {
    for (const value of items) if (!item.is(value)) return false;
    return true;
  };
  return guard(
    'an array',
    (value): value is readonly A[] => Array.isArray(value) && allGood(value),
    (value, context) => {
      if (!Array.isArray(value)) return undefined;
      const i = value.findIndex((part) => !item.is(part));
      return blamePart(item, `${i}`, value[i], context);
    },
  );
};

export const Indices = array(Index);

// A name can hold no space, bracket or control character, so none can pose as part of a printed statement.
// Patterns that know Unicode are slow to compile, so that waits for a name that is not plain ASCII.
const matching = (start: RegExp, what: string): t.Type<string> => {
  const isWord = (text: string): boolean =>
    !/[^!-~]/.test(text) || !new RegExp(String.raw`[\s\p{C}]`, 'u').test(text);
  return t.refinement(t.string, (text) => start.test(text) && !/[()[\]{},]/.test(text) && isWord(text), what);
};
export const Name = matching(/^[^@?$#]/, 'a name');
export const SymbolName = matching(/^@/, 'a name that starts with @');
export const Metavariable = matching(/^\?/, 'a name that starts with ?');
export const BoundName = matching(/^\$/, 'a name that starts with $');

type Fields<R extends t.Props, O extends t.Props> = { readonly [K in keyof R]: t.TypeOf<R[K]> } & {
  readonly [K in keyof O]?: t.TypeOf<O[K]>;
};

const NoSuchField = new t.Type<never>('no such field', t.never.is, t.failure, t.identity);

/** An object with these fields and no other. */
export const object = <R extends t.Props, O extends t.Props>(
  required: R,
  optional: O,
): t.Type<Fields<R, O>> => {
  const demanded = Object.keys(required);
  const keys = [...demanded, ...Object.keys(optional)];
  const codecs: t.Mixed[] = [...Object.values(required), ...Object.values(optional)];
  const is = (value: unknown): value is Fields<R, O> => {
    if (!t.UnknownRecord.is(value)) return false;
    let missing = demanded.length;
    for (const key in value) {
      let i = 0;
      while (i < keys.length && keys[i] !== key) i++;
      if (i === keys.length || !codecs[i].is(value[key])) return false;
      if (i < demanded.length) missing--;
    }
    return missing === 0;
  };
  const codecOf = (key: string): t.Mixed => codecs[keys.indexOf(key)] ?? NoSuchField;
  return guard('an object', is, (value, context) => {
    if (!t.UnknownRecord.is(value)) return undefined;
    const key = [...demanded, ...Object.keys(value)].find((key) => !codecOf(key).is(value[key])) ?? '';
    return blamePart(codecOf(key), key, value[key], context);
  });
};

/** Of a `t.record`, with the same care for the number of errors. */
export const record = <A>(item: t.Type<A>): t.Type<Readonly<Record<string, A>>> =>
  guard(
    `an object of which each field is ${item.name}`,
    (value): value is Record<string, A> => t.UnknownRecord.is(value) && Object.values(value).every(item.is),
  );

/** The places on the way to an error. The members of a union are not places. */
const places = ({ context }: t.ValidationError): t.ContextEntry[] =>
  context.filter((entry, i) => i > 0 && !Object.is(entry.actual, context[i - 1].actual));

const wanted = ({ context }: t.ValidationError): Decoder => context[context.length - 1].type;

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
