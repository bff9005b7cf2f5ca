// The bundle format, as docs/format.md describes it.
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { array, decode, Index, Indices, Name, object, record, SymbolName } from './codec.js';
import { at, fail, ok, type Checked } from './kernel/fault.js';

/** One table entry, or the list of several. */
const Value = t.union([Index, Indices]);
const Values = array(Value);
const SlotMap = array(t.refinement(Indices, (pair) => pair.length === 2, 'a slot and its image'));

const TermEntry = t.union([
  object({ op: t.string, ports: Values }),
  object({ class: Index, args: Indices }),
  object({ slot: t.string }),
  object({ bind: Indices, in: Value }),
  object({ list: Values }),
]);

const Law = t.keyof({ A: 0, C: 0, I: 0, U: 0, Aut: 0 });
const Derivation = t.union([
  object({ rule: t.literal('axiom'), name: t.string, with: record(Value) }, { premises: Indices }),
  object({ rule: t.literal('transitivity'), of: Indices }),
  object({ rule: t.literal('congruence'), op: t.string, ports: Values }),
  object({ rule: t.literal('reflexivity'), term: Index }),
  object({ rule: t.literal('transport'), of: Index, map: SlotMap }),
  object({ rule: t.literal('law'), law: Law, after: Index, path: Indices, indices: Indices }),
  object({ rule: t.literal('symmetry'), of: Index }),
  object({ rule: t.literal('obligation'), id: Index }),
  object({ rule: t.literal('binder'), bind: Indices, in: Value }),
  object({ rule: t.literal('unfold'), term: Index }),
  object({ rule: t.literal('hypothesis'), index: Index }),
  object({ rule: t.literal('list'), of: Values }),
  object({ rule: t.literal('kernelTrace'), index: Index }),
]);

const Move = t.union([
  object({ move: t.literal('law'), law: Law, path: Indices, indices: Indices }),
  object({ move: t.literal('find'), leaves: array(Indices) }),
  object({ move: t.literal('symmetry'), leaves: array(Indices) }),
]);
const KernelTraceEntry = object({
  source: Index,
  trace: array(Move),
  kernel: Index,
  inclusion: Indices,
  shape: Index,
  renaming: SlotMap,
});

/** `null` stands for reflexivity. */
const Bridge = t.union([Index, t.null]);
const Source = object({ id: Index }, { map: SlotMap, reversed: t.boolean });
const ObligationKind = t.keyof({ EC: 0, PC: 0, SC: 0 });
const Obligation = object({ id: Index, kind: ObligationKind, left: Index, right: Index });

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
  { cites: Indices, gives: Obligation },
);

const Unfolding = object({ case: Index, extension: SlotMap, trace: Bridge, path: Indices });

const statement = {
  symbols: array(object({ name: SymbolName, ports: array(t.string), type: t.string })),
  terms: array(TermEntry),
  hypotheses: array(object({ left: Index, right: Index })),
  claim: object({ context: Indices, left: Index, right: Index }),
};

/** The part of a bundle that says what is claimed. */
export const StatementDocument = object(statement);

const Bundle = object(
  {
    format: t.literal('slotcert-bundle'),
    version: t.refinement(Index, (version) => version > 0, '1 or 2'),
    theory: object({ name: Name, axioms: array(t.string), digest: t.string }),
    ...statement,
    classes: array(object({ slots: Indices, body: Index })),
    derivations: array(Derivation),
    steps: array(Step),
    conclusion: object({ left: Unfolding, right: Unfolding, word: Indices }),
  },
  // `origin` holds notes for tools. The checker does not read them.
  { kernelTraces: array(KernelTraceEntry), origin: record(t.string) },
);

/** Version 2 has kernel traces, and version 1 has no word of them. */
const ofItsVersion = ({ version, kernelTraces, derivations, steps }: Bundle): Checked<void> => {
  const refuse = (place: string): Checked<void> =>
    at(place)(fail('malformed', `expected ${version === 1 ? 'no kernel trace in version 1' : 'an array'}`));
  if ((version === 1) !== (kernelTraces === undefined)) return refuse('kernelTraces');
  if (version > 1) return ok;
  const derivation = derivations.findIndex(({ rule }) => rule === 'kernelTrace');
  const step = steps.findIndex(({ cites }) => cites !== undefined);
  if (derivation >= 0) return refuse(`derivations/${derivation}/rule`);
  return step >= 0 ? refuse(`steps/${step}/cites`) : ok;
};

export const readBundle = (document: unknown): Checked<Bundle> =>
  E.tap(decode(Bundle, 'slotcert-bundle', 2, document), ofItsVersion);

export type Bundle = t.TypeOf<typeof Bundle>;
export type Classes = Bundle['classes'];
export type StatementDocument = t.TypeOf<typeof StatementDocument>;
export type Value = t.TypeOf<typeof Value>;
export type SlotMap = t.TypeOf<typeof SlotMap>;
export type TermEntry = t.TypeOf<typeof TermEntry>;
export type Derivation = t.TypeOf<typeof Derivation>;
export type Move = t.TypeOf<typeof Move>;
export type KernelTraceEntry = t.TypeOf<typeof KernelTraceEntry>;
export type Source = t.TypeOf<typeof Source>;
export type Step = t.TypeOf<typeof Step>;
export type Unfolding = t.TypeOf<typeof Unfolding>;
export type ObligationEntry = t.TypeOf<typeof Obligation>;
