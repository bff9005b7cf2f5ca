// Single faults in a bundle's structure. Each leaves it within the schema, so that it reaches the kernel.
import type { Step } from '../checker/bundle.js';
import type { Mutation, Victim } from './victim.js';

export const LAWS = ['A', 'C', 'I', 'U', 'Aut'] as const;

const STEP_KINDS: readonly Step['kind'][] = [
  'insertion',
  'rebuild',
  'canonicalization',
  'symmetry',
  'interfaceRestriction',
  'collision',
  'union',
  'pathCompression',
  'noninferentialUnion',
];

export const givenBy = ({ bundle }: Victim): NonNullable<Victim['bundle']['steps'][number]['gives']>[] =>
  bundle.steps.flatMap(({ gives }) => gives ?? []);

const anyObligation = (victim: Victim): number => victim.random.pick(givenBy(victim)).id;

/** Changes a side, or swaps the two. */
function misstate(victim: Victim, equation: { left: number; right: number }): void {
  if (victim.random.below(5) === 0) [equation.left, equation.right] = [equation.right, equation.left];
  else victim.rewire(equation, ['left', 'right'], (side) => victim.likeTerm(side));
}

export const faults: Readonly<Record<string, Mutation>> = {
  endpoint: (victim) => misstate(victim, victim.random.pick(givenBy(victim))),
  term(victim) {
    const { bundle, random } = victim;
    const index = random.pick(victim.termsWhere((entry) => !('slot' in entry)));
    victim.rewire(bundle.terms[index], ['ports', 'list', 'in', 'args'], (part) =>
      victim.likeTerm(part, index),
    );
  },
  operator(victim) {
    const { terms, derivations } = victim.bundle;
    const entry = victim.random.pick([...terms, ...derivations].filter((one) => 'op' in one));
    entry.op = victim.likeOperator(entry.op);
  },
  embedding(victim) {
    const { bundle, random } = victim;
    const { left, right } = bundle.conclusion;
    const holders = [...bundle.derivations, ...bundle.steps.flatMap(({ takes }) => takes)];
    const maps = [
      left.extension,
      right.extension,
      ...holders.flatMap((one) => ('map' in one && one.map ? [one.map] : [])),
    ];
    const map = random.pick(maps);
    const slot = (): number => random.pick(victim.termsWhere((entry) => 'slot' in entry));
    random.either<unknown>(
      () => victim.rewire({ map }, ['map'], (index) => victim.likeTerm(index)),
      () => random.disturb(map),
      () => map.push([slot(), slot()]),
    );
  },
  type({ bundle, random, theory }) {
    const type = random.pick([...theory.types]);
    random.either<unknown>(
      () => (random.pick(bundle.terms.filter((entry) => 'slot' in entry)).slot = type),
      () => (random.pick(bundle.symbols).type = type),
    );
  },
  permutation(victim) {
    const { bundle, random } = victim;
    random.either(
      () => random.disturb(victim.derivation('law').indices),
      () => random.disturb(random.pick(bundle.terms.filter((entry) => 'class' in entry)).args),
      () => random.disturb(bundle.conclusion.word),
    );
  },
  binder(victim) {
    const { bundle, random } = victim;
    const entry = random.pick([...bundle.terms, ...bundle.derivations].filter((one) => 'bind' in one));
    random.either(
      () => random.disturb(entry.bind),
      () => victim.rewire(entry, ['bind'], (slot) => victim.likeTerm(slot)),
    );
  },
  class(victim) {
    const { bundle, random } = victim;
    const entry = random.pick(bundle.classes);
    random.either<unknown>(
      () => random.disturb(entry.slots),
      () => (entry.body = victim.likeTerm(entry.body)),
      () =>
        (random.pick(bundle.terms.filter((term) => 'class' in term)).class = random.index(bundle.classes)),
    );
  },
  premise(victim) {
    const { bundle, random } = victim;
    const index = random.index(bundle.derivations);
    random.either(
      () =>
        victim.rewire(bundle.derivations[index], ['of', 'ports', 'in', 'after', 'premises'], () =>
          random.below(index + 2),
        ),
      () => victim.rewire(random.pick(bundle.steps), ['bridges'], () => index),
      () => random.disturb(victim.derivation('transitivity').of),
    );
  },
  obligation(victim) {
    const { bundle, random } = victim;
    const source = (): { id: number; reversed?: boolean } =>
      random.pick(bundle.steps.flatMap(({ takes }) => takes));
    random.either<unknown>(
      () => (victim.derivation('obligation').id = anyObligation(victim)),
      () => (source().id = anyObligation(victim)),
      () => (source().reversed = random.below(2) === 0),
      () => (random.pick(givenBy(victim)).kind = random.pick(['EC', 'PC', 'SC'] as const)),
      () =>
        bundle.steps.splice(random.index(bundle.steps) + 1, 0, {
          kind: 'noninferentialUnion',
          takes: [{ id: anyObligation(victim) }],
          bridges: [],
        }),
    );
  },
  'step kind': ({ bundle, random }) => (random.pick(bundle.steps).kind = random.pick(STEP_KINDS)),
  'step order': ({ bundle: { steps }, random }) =>
    steps.splice(random.index(steps), 0, ...steps.splice(random.index(steps), 1)),
  'step dropped': ({ bundle: { steps }, random }) => steps.splice(random.index(steps), 1),
  'step duplicated': ({ bundle: { steps }, random }) =>
    steps.splice(random.index(steps), 0, random.pick(steps)),
  law(victim) {
    const { random } = victim;
    const entry = victim.derivation('law');
    random.either<unknown>(
      () => (entry.law = random.pick(LAWS)),
      () => (entry.path = Array.from({ length: random.below(3) }, () => random.below(2))),
      () => entry.indices.push(random.below(4)),
    );
  },
  'axiom name'(victim) {
    const { bundle, random, theory } = victim;
    random.either<unknown>(
      () => (victim.derivation('axiom').name = random.pick(bundle.theory.axioms)),
      () => (victim.derivation('axiom').name = random.pick([...theory.axioms.keys()])),
      () => random.disturb(bundle.theory.axioms),
    );
  },
  substitution(victim) {
    const entry = victim.derivation('axiom');
    if (victim.random.below(6) === 0) delete entry.with[victim.random.pick(Object.keys(entry.with))];
    else victim.rewire(entry, ['with'], (value) => victim.likeTerm(value));
  },
  hypothesis(victim) {
    const { bundle, random } = victim;
    random.either<unknown>(
      () => misstate(victim, random.pick(bundle.hypotheses)),
      () => random.disturb(bundle.hypotheses),
      () => (victim.derivation('hypothesis').index = random.index(bundle.hypotheses)),
    );
  },
  claim(victim) {
    const { claim } = victim.bundle;
    victim.random.either(
      () => misstate(victim, claim),
      () => victim.random.disturb(claim.context),
    );
  },
  conclusion(victim) {
    const { bundle, random } = victim;
    const side = random.pick([bundle.conclusion.left, bundle.conclusion.right]);
    random.either<unknown>(
      () => (side.case = anyObligation(victim)),
      () => (side.trace = random.pick([null, random.index(bundle.derivations)])),
      () => random.disturb(side.path),
      () => random.pick([side.path, bundle.conclusion.word]).push(anyObligation(victim)),
    );
  },
};
