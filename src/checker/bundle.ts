// The bundle format, as docs/format.md describes it.
import * as t from 'io-ts';
import { array, formatVersion, Index, Indices, Name, object, record, SymbolName } from './codec.js';

/** One table entry, or the list of several. */
const Value = t.union([Index, Indices]);
const Values = array(Value);
const SlotMap = array(t.refinement(Indices, (pair) => pair.length === 2, 'a slot and its image'));

const TermEntry = t.union([
  object({ op: t.string, ports: Values }, {}),
  object({ class: Index, args: Indices }, {}),
  object({ slot: t.string }, {}),
  object({ bind: Indices, in: Value }, {}),
  object({ list: Values }, {}),
]);

const Law = t.keyof({ A: 0, C: 0, I: 0, U: 0, Aut: 0 });
const Derivation = t.union([
  object({ rule: t.literal('axiom'), name: t.string, with: record(Value) }, { premises: Indices }),
  object({ rule: t.literal('transitivity'), of: Indices }, {}),
  object({ rule: t.literal('congruence'), op: t.string, ports: Values }, {}),
  object({ rule: t.literal('reflexivity'), term: Index }, {}),
  object({ rule: t.literal('transport'), of: Index, map: SlotMap }, {}),
  object({ rule: t.literal('law'), law: Law, after: Index, path: Indices, indices: Indices }, {}),
  object({ rule: t.literal('symmetry'), of: Index }, {}),
  object({ rule: t.literal('obligation'), id: Index }, {}),
  object({ rule: t.literal('binder'), bind: Indices, in: Value }, {}),
  object({ rule: t.literal('unfold'), term: Index }, {}),
  object({ rule: t.literal('hypothesis'), index: Index }, {}),
  object({ rule: t.literal('list'), of: Values }, {}),
]);

/** `null` stands for reflexivity. */
const Bridge = t.union([Index, t.null]);
const Source = object({ id: Index }, { map: SlotMap, reversed: t.boolean });
const ObligationKind = t.keyof({ EC: 0, PC: 0, SC: 0 });
const Obligation = object({ id: Index, kind: ObligationKind, left: Index, right: Index }, {});

const Step = object(
  {
    kind: t.keyof({
      insertion: 0,
      rebuild: 0,
      canonicalization: 0,
      symmetry: 0,
      interfaceRestriction: 0,
      collision: 0,
      union: 0,
      pathCompression: 0,
      noninferentialUnion: 0,
    }),
    takes: array(Source),
    bridges: array(Bridge),
  },
  { gives: Obligation },
);

const Unfolding = object({ case: Index, extension: SlotMap, trace: Bridge, path: Indices }, {});

const statement = {
  symbols: array(object({ name: SymbolName, ports: array(t.string), type: t.string }, {})),
  terms: array(TermEntry),
  hypotheses: array(object({ left: Index, right: Index }, {})),
  claim: object({ context: Indices, left: Index, right: Index }, {}),
};

/** The part of a bundle that says what is claimed. */
export const StatementDocument = object(statement, {});

export const Bundle = object(
  {
    format: t.literal('slotcert-bundle'),
    version: t.literal(formatVersion),
    theory: object({ name: Name, axioms: array(t.string), digest: t.string }, {}),
    ...statement,
    classes: array(object({ slots: Indices, body: Index }, {})),
    derivations: array(Derivation),
    steps: array(Step),
    conclusion: object({ left: Unfolding, right: Unfolding, word: Indices }, {}),
  },
  // Notes for tools. The checker does not read them.
  { origin: record(t.string) },
);

export type Bundle = t.TypeOf<typeof Bundle>;
export type StatementDocument = t.TypeOf<typeof StatementDocument>;
export type Value = t.TypeOf<typeof Value>;
export type SlotMap = t.TypeOf<typeof SlotMap>;
export type TermEntry = t.TypeOf<typeof TermEntry>;
export type Derivation = t.TypeOf<typeof Derivation>;
export type Source = t.TypeOf<typeof Source>;
export type Step = t.TypeOf<typeof Step>;
export type Unfolding = t.TypeOf<typeof Unfolding>;
export type ObligationEntry = t.TypeOf<typeof Obligation>;
