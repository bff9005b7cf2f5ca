// What a forger would do: make a change, and then repair all that would give it away.
import { faults, givenBy, LAWS } from './faults.js';
import type { Mutation, Victim } from './victim.js';

/** Makes `left = right` the claim, with a faultless trace around the derivation. All rests on that alone. */
function claimBy(victim: Victim, left: number, right: number, derivation: number): void {
  const { bundle } = victim;
  const first = givenBy(victim).reduce((next, { id }) => Math.max(next, id + 1), 0);
  const context = victim.slotsOf(left, right);
  const [from, to] = [left, right].map((body, i) => {
    const invocation = victim.addTerm({
      class: bundle.classes.push({ slots: context, body }) - 1,
      args: context,
    });
    const bridge = victim.addDerivation({ rule: 'unfold', term: invocation });
    const inclusion = victim.slotsOf(body);
    const renaming = inclusion.map((slot) => [slot, slot]);
    const count = bundle.kernelTraces?.push({
      source: body,
      trace: [],
      kernel: body,
      inclusion,
      shape: body,
      renaming,
    });
    bundle.steps.push({
      ...(count !== undefined && { cites: [count - 1] }),
      kind: 'insertion',
      takes: [],
      bridges: [bridge],
      gives: { id: first + i, kind: 'EC', left: body, right: invocation },
    });
    return invocation;
  });
  bundle.steps.push({
    kind: 'union',
    takes: [{ id: first, reversed: true }, { id: first + 1 }],
    bridges: [null, derivation, null],
    gives: { id: first + 2, kind: 'PC', left: from, right: to },
  });
  const unfolding = { extension: [], trace: null };
  bundle.claim = { context, left, right };
  bundle.conclusion = {
    left: { ...unfolding, case: first, path: [first + 2] },
    right: { ...unfolding, case: first + 1, path: [] },
    word: [],
  };
}

/** Two terms of one type that a statement may use. */
function twoTerms(victim: Victim): [number, number, string] {
  const terms = victim.classFree().filter((i) => victim.theory.types.has(victim.sortOf(i) ?? ''));
  const left = victim.random.pick(terms);
  const type = victim.sortOf(left)!;
  return [left, victim.random.pick(terms.filter((i) => i !== left && victim.sortOf(i) === type)), type];
}

const itself = (victim: Victim, term: number): number => victim.addDerivation({ rule: 'reflexivity', term });

const assumed = (victim: Victim, left: number, right: number): number =>
  victim.addDerivation({ rule: 'hypothesis', index: victim.bundle.hypotheses.push({ left, right }) - 1 });

export const forgeries: Readonly<Record<string, Mutation>> = {
  'forged claim'(victim) {
    victim.random.pick([faults.claim, faults.term])(victim);
    victim.repairContext();
  },
  'forged axiom'(victim) {
    const { random, theory } = victim;
    const entry = victim.derivation('axiom');
    const values = Object.values(entry.with);
    const ports = (name: string): string =>
      JSON.stringify(theory.axioms.get(name)?.variables.map(({ port }) => port));
    const wanted = ports(entry.name);
    const other = random.pick(
      [...theory.axioms.values()].filter(
        ({ name, variables }) => variables.length === values.length && ports(name) === wanted,
      ),
    );
    entry.name = other.name;
    entry.with = Object.fromEntries(other.variables.map(({ name }, i) => [name, values[i]]));
    if (random.below(2) === 0) entry.premises?.pop();
    victim.repairCitation();
  },
  'forged step removal'(victim) {
    const { bundle, random } = victim;
    const [{ gives, takes }] = bundle.steps.splice(random.index(bundle.steps), 1);
    const heir = takes[0]?.id ?? random.pick(givenBy(victim)).id;
    const { left, right } = bundle.conclusion;
    for (const user of [...bundle.derivations, ...bundle.steps.flatMap((step) => step.takes)]) {
      if ('id' in user && user.id === gives?.id) user.id = heir;
    }
    for (const side of [left, right]) {
      if (side.case === gives?.id) side.case = heir;
      side.path = side.path.filter((id) => id !== gives?.id);
    }
  },
  'forged hypothesis removal'({ bundle, random }) {
    const index = random.index(bundle.hypotheses);
    const [{ left }] = bundle.hypotheses.splice(index, 1);
    bundle.derivations = bundle.derivations.map((entry) => {
      if (entry.rule !== 'hypothesis' || entry.index < index) return entry;
      return entry.index === index
        ? { rule: 'reflexivity', term: left }
        : { ...entry, index: entry.index - 1 };
    });
  },
  'forged chain'(victim) {
    const [left, right] = twoTerms(victim);
    const gap = (): number =>
      victim.addDerivation({ rule: 'transitivity', of: [itself(victim, left), itself(victim, right)] });
    const side = (): number => itself(victim, victim.random.pick([left, right]));
    claimBy(victim, left, right, victim.random.either(gap, side));
  },
  'forged law'(victim) {
    const { bundle, random } = victim;
    const ports = victim.classFree().flatMap((term) => {
      const entry = bundle.terms[term];
      if (!('op' in entry)) return [];
      return entry.ports.flatMap((value, port) => {
        const inner = Array.isArray(value) ? { list: value } : (bundle.terms[value] ?? {});
        return 'list' in inner || 'bind' in inner ? { term, entry, port, inner } : [];
      });
    });
    const { term, entry, port, inner } = random.pick(ports);
    const indices = ('list' in inner ? inner.list : inner.bind).map((_, i) => i);
    random.disturb(indices);
    const value = victim.addTerm(
      'list' in inner
        ? { list: indices.map((i) => inner.list[i]) }
        : { ...inner, bind: indices.map((i) => inner.bind[i]) },
    );
    const law = random.pick(['C', 'C', 'I', 'I', ...LAWS] as const);
    const derivation = victim.addDerivation({
      rule: 'law',
      law,
      after: itself(victim, term),
      path: [port],
      indices: law === 'Aut' ? [random.below(2)] : indices,
    });
    claimBy(victim, term, victim.addTerm({ ...entry, ports: entry.ports.with(port, value) }), derivation);
  },
  'forged inhabitant'(victim) {
    const { bundle, random, theory } = victim;
    const [left, right, type] = twoTerms(victim);
    const slotType = random.pick([...theory.types]);
    bundle.symbols.push({ name: '@forged', ports: [slotType], type });
    const slot = victim.addTerm({ slot: slotType });
    const middle = victim.addTerm({ op: '@forged', ports: [slot] });
    const of = victim.addDerivation({
      rule: 'transitivity',
      of: [assumed(victim, left, middle), assumed(victim, middle, right)],
    });
    const filled = (): number => victim.addDerivation({ rule: 'transport', of, map: [[slot, left]] });
    claimBy(
      victim,
      left,
      right,
      random.either(() => of, filled),
    );
  },
};
