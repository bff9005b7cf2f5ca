// Replays the table of derivations through the kernel's rules.
import type { Bundle, Derivation, SlotMap, Value } from './bundle.js';
import { axiomInstance, type Axiom } from './kernel/axioms.js';
import { andThen, at, each, fail, failed, ok, pass, type Checked } from './kernel/fault.js';
import { lawInstance } from './kernel/laws.js';
import * as rules from './kernel/rules.js';
import type { Term } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { live, type Ledger } from './obligations.js';
import type { Statement } from './statement.js';
import { entryOf, headNamed, termAt, termsAt, valueAt, type Tables } from './tables.js';

export interface Replay extends Tables, Ledger {
  readonly bundle: Bundle;
  readonly statement: Statement;
  readonly cited: ReadonlyMap<string, Axiom>;
  readonly theorems: Theorem[];
  /** For each derivation, whether it uses an axiom or a hypothesis other than through an obligation. */
  readonly infers: boolean[];
}

export const theoremAt = ({ theorems, bundle }: Replay, index: number): Checked<Theorem> => {
  const next = index < theorems.length ? undefined : bundle.derivations.at(theorems.length);
  return next?.rule === 'obligation'
    ? fail(
        'obligation-unknown',
        `derivation ${index} waits for obligation ${next.id}, which no step has given`,
      )
    : entryOf(theorems, index, 'derivation');
};

export const transportAlong = (replay: Replay, theorem: Theorem, map: SlotMap): Checked<Theorem> => {
  if (map.length === 0) return pass(theorem);
  const column = (i: number): Checked<Term[]> => each(map, (pair) => termAt(replay, pair[i]));
  return andThen(column(0), (slots) =>
    andThen(column(1), (images) => rules.transport(replay.store, theorem, slots, images)),
  );
};

export const chain = ({ store }: Replay, links: readonly Theorem[]): Checked<Theorem> =>
  links
    .slice(1)
    .reduce(
      (sofar, link) => andThen(sofar, (first) => rules.transitivity(store, first, link)),
      entryOf(links, 0, 'link'),
    );

const valuesFor = (
  replay: Replay,
  { name, variables }: Axiom,
  given: Readonly<Record<string, Value>>,
): Checked<Term[]> =>
  Object.keys(given).length === variables.length && variables.every((variable) => variable.name in given)
    ? each(variables, (variable) => valueAt(replay, given[variable.name]))
    : fail(
        'bad-substitution',
        `${name} takes values for ${variables.map((v) => v.name).join(', ') || 'nothing'}`,
      );

const derive = (replay: Replay, entry: Derivation, index: number): Checked<Theorem> => {
  const { store, theory, infers } = replay;
  infers[index] = entry.rule === 'axiom' || entry.rule === 'hypothesis';
  const premise = (value: Value): Checked<Theorem> => {
    if (typeof value !== 'number')
      return andThen(each(value, premise), (items) => rules.congruence(store, items));
    infers[index] ||= infers[value];
    return theoremAt(replay, value);
  };
  switch (entry.rule) {
    case 'reflexivity':
      return andThen(termAt(replay, entry.term), (term) => rules.reflexivity(store, term));
    case 'symmetry':
      return andThen(premise(entry.of), (theorem) => rules.symmetry(store, theorem));
    case 'transitivity':
      return andThen(each(entry.of, premise), (links) => chain(replay, links));
    case 'congruence':
      return andThen(headNamed(replay, entry.op), (head) =>
        andThen(each(entry.ports, premise), (ports) => rules.congruence(store, ports, head)),
      );
    case 'list':
      return andThen(each(entry.of, premise), (items) => rules.congruence(store, items));
    case 'binder':
      return andThen(termsAt(replay, entry.bind), (slots) =>
        andThen(premise(entry.in), (body) => rules.underBinder(store, slots, body)),
      );
    case 'transport':
      return andThen(premise(entry.of), (theorem) => transportAlong(replay, theorem, entry.map));
    case 'unfold':
      return andThen(termAt(replay, entry.term), (term) => rules.unfold(store, term));
    case 'law':
      return andThen(premise(entry.after), (first) =>
        andThen(lawInstance(store, theory.operators, first.right, entry), (law) =>
          rules.transitivity(store, first, law),
        ),
      );
    case 'hypothesis':
      return andThen(entryOf(replay.statement.hypotheses, entry.index, 'hypothesis'), ({ left, right }) =>
        rules.hypothesis(store, left, right),
      );
    case 'obligation':
      return andThen(live(replay, entry.id), ({ theorem }) => pass(theorem));
    case 'axiom': {
      const axiom = replay.cited.get(entry.name);
      if (axiom === undefined)
        return fail('unknown-name', `the bundle cites no axiom ${JSON.stringify(entry.name)}`);
      return andThen(valuesFor(replay, axiom, entry.with), (values) =>
        andThen(each(entry.premises ?? [], premise), (premises) =>
          axiomInstance(store, theory.operators, axiom, values, premises),
        ),
      );
    }
  }
};

/** Checks derivations in order: all that are left, or up to one whose obligation a later step may give. */
export const advance = (replay: Replay, toTheEnd: boolean): Checked<void> => {
  const { theorems, bundle, given } = replay;
  while (theorems.length < bundle.derivations.length) {
    const index = theorems.length;
    const entry = bundle.derivations[index];
    if (!toTheEnd && entry.rule === 'obligation' && !given.has(entry.id)) break;
    const theorem = derive(replay, entry, index);
    if (failed(theorem)) return at('derivations', at(index, theorem));
    theorems.push(theorem.right);
  }
  return ok;
};
