// A theory comes from the caller and is believed. Reading it checks only that it is well formed.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { createHash } from 'node:crypto';
import { array, BoundName, decode, Index, Indices, Metavariable, Name, object } from './codec.js';
import type { Axiom, Operators, Pattern } from './kernel/axioms.js';
import { at, demand, fail, ok, traverseAt, type Checked } from './kernel/fault.js';
import { isPermutation } from './kernel/laws.js';
import type { Operator, Port } from './kernel/terms.js';
import { operatorHead } from './kernel/typing.js';

const laws = t.readonlyArray(t.keyof({ A: 0, C: 0, I: 0, U: 0 }));

const PortCodec: t.Type<Port> = t.recursion('a port', () =>
  t.union([
    Name,
    object(
      { form: t.keyof({ seq: 0, bag: 0, set: 0 }), of: PortCodec },
      { min: Index, max: Index, laws, unit: Name },
    ),
    object(
      { form: t.keyof({ bind: 0, block: 0 }), types: array(Name), of: PortCodec },
      { flexible: t.boolean, laws, automorphisms: array(Indices) },
    ),
  ]),
);

const PatternCodec: t.Type<Pattern> = t.recursion('a pattern', () =>
  t.union([
    t.string,
    object({ apply: t.string, to: array(PatternCodec) }),
    object({ list: array(t.union([PatternCodec, object({ rest: PatternCodec })])) }),
    object({ bind: array(object({ name: BoundName, type: Name })), in: PatternCodec }),
  ]),
);

const equation = { left: PatternCodec, right: PatternCodec };

export const TheoryDocument = object(
  {
    format: t.literal('slotcert-theory'),
    version: t.literal(1),
    name: Name,
    types: array(Name),
    operators: array(object({ name: Name, ports: array(PortCodec), type: Name }, { about: t.string })),
    axioms: array(
      object(
        { name: Name, variables: array(object({ name: Metavariable, port: PortCodec })), ...equation },
        { premises: array(object(equation)), about: t.string },
      ),
    ),
  },
  { about: t.string },
);

export interface Theory {
  readonly name: string;
  readonly types: ReadonlySet<string>;
  /** The types that have a constant. */
  readonly inhabited: ReadonlySet<string>;
  readonly operators: Operators;
  readonly axioms: ReadonlyMap<string, Axiom>;
}

export type Theories = readonly Theory[];

const carrierLaws = { seq: '', bag: 'C', set: 'CI' };

/** The paper's conditions on carriers, arities and licences. Returns the one that is broken. */
const portFault = (theory: Theory, operator: Operator, port: Port): string | undefined => {
  if (typeof port === 'string') return theory.types.has(port) ? undefined : `${port} is not a type`;
  const has = (law: string): boolean => port.laws?.some((licence) => licence === law) ?? false;
  const soleRoot = operator.ports.length === 1 && operator.ports[0] === port && port.of === operator.type;
  if (has('A') && !soleRoot) return "A needs the operator's only port, holding its own type";
  if ('types' in port) {
    const { form, types, flexible = false, automorphisms = [] } = port;
    if (types.length === 0 || !types.every((type) => theory.types.has(type)))
      return 'a binder needs known types';
    if (form === 'bind' && (types.length > 1 || flexible)) return 'a unary binder binds one variable';
    if (has('I') || has('U') || ((has('A') || has('C')) && !flexible))
      return 'only a flexible block has laws: A, C';
    const typed = (order: readonly number[]): boolean =>
      !flexible && isPermutation(order, types.length) && order.every((j, i) => types[i] === types[j]);
    if (!automorphisms.every(typed)) return 'an automorphism must permute a fixed block and preserve types';
  } else {
    const { form, min = 0, max = Infinity } = port;
    if (['C', 'I'].filter(has).join('') !== carrierLaws[form])
      return `the laws C and I do not suit a ${form}`;
    if (min > max || (form === 'set' && min > 1) || (has('A') && max < Infinity))
      return 'the arities are not closed';
    if (has('U') !== (has('A') && min === 0))
      return 'U goes with a flat port that may be empty, and only there';
    const unit = theory.operators.get(port.unit ?? '');
    const isUnit = unit?.kind === 'operator' && unit.ports.length === 0 && unit.type === operator.type;
    if (has('U') ? !isUnit : port.unit !== undefined)
      return "U needs a unit: a constant of the operator's type";
  }
  return portFault(theory, operator, port.of);
};

const distinct = (named: readonly { readonly name: string }[]): Checked<void> =>
  demand(
    new Set(named.map(({ name }) => name)).size === named.length,
    'bad-theory',
    'a name is declared twice',
  );

const theoryOf = ({ name, types, operators, axioms }: t.TypeOf<typeof TheoryDocument>): Checked<Theory> => {
  const theory: Theory = {
    name,
    types: new Set(types),
    inhabited: new Set(operators.filter(({ ports }) => ports.length === 0).map(({ type }) => type)),
    operators: new Map(operators.map((operator) => [operator.name, operatorHead(operator)])),
    axioms: new Map(axioms.map((axiom) => [axiom.name, axiom])),
  };
  const wellFormed = (operator: Operator): Checked<void> => {
    const fault = [...operator.ports, operator.type]
      .map((port) => portFault(theory, operator, port))
      .find(Boolean);
    return fault === undefined ? ok : fail('bad-theory', `${operator.name}: ${fault}`);
  };
  return pipe(
    at('operators')(distinct(operators)),
    E.flatMap(() => traverseAt('operators', operators, wellFormed)),
    E.flatMap(() => at('axioms')(distinct(axioms))),
    E.flatMap(() => traverseAt('axioms', axioms, ({ variables }) => distinct(variables))),
    E.map(() => theory),
  );
};

export const readTheory = (document: unknown): Checked<Theory> =>
  pipe(decode(TheoryDocument, 'slotcert-theory', 1, document), E.flatMap(theoryOf));

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

const canonicalKeys =
  `apply automorphisms bind flexible form in laws left list max min name of port premises rest
  right to type types unit variables`.split(/\s+/);
const digests = new WeakMap<Axiom, string>();
const digestOfAxiom = (axiom: Axiom): string => {
  const digest = digests.get(axiom) ?? sha256(JSON.stringify(axiom, canonicalKeys));
  digests.set(axiom, digest);
  return digest;
};

/** SHA-256 over the digests of the axioms, each of its JSON with sorted keys and without `about`. */
export const digestOfAxioms = (axioms: readonly Axiom[]): string =>
  sha256(axioms.map(digestOfAxiom).join(''));
