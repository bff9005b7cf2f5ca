// Replays a bundle as plain equational reasoning, slowly and without the checker. It ignores the kinds of steps
// and obligations, which truth does not depend on.
import type { Derivation, KernelTraceEntry, SlotMap, Step, Unfolding, Value } from '../checker/bundle.js';
import type { Pattern } from '../checker/kernel/axioms.js';
import type { Port } from '../checker/kernel/terms.js';
import { fits, insist, known, slotsOf, type Expansion, type Tree } from './expansion.js';

/** It holds whenever the slots of `needs` have values. */
interface Fact {
  readonly left: Tree;
  readonly right: Tree;
  readonly needs: readonly Tree[];
}

type Entry<Rule> = Extract<Derivation, { rule: Rule }>;

const fact = (left: Tree, right: Tree, needs: readonly Tree[] = []): Fact => ({
  left,
  right,
  needs: slotsOf([left, right, ...needs]),
});
const flip = ({ left, right, needs }: Fact): Fact => ({ left: right, right: left, needs });
const allNeeds = (facts: readonly Fact[]): Tree[] => facts.flatMap(({ needs }) => needs);

function chain(facts: readonly Fact[]): Fact {
  insist(
    facts.every(({ left }, i) => i === 0 || left === facts[i - 1].right),
    'a chain has a gap',
  );
  return fact(known(facts[0]).left, facts[facts.length - 1].right, allNeeds(facts));
}

function instantiate(terms: Expansion, values: ReadonlyMap<string, Tree>, pattern: Pattern): Tree {
  const { forest } = terms;
  const inner = (part: Pattern): Tree => instantiate(terms, values, part);
  if (typeof pattern === 'string') return inner({ apply: pattern, to: [] });
  if ('list' in pattern) {
    return forest.list(
      pattern.list.flatMap((item) =>
        typeof item === 'object' && 'rest' in item ? inner(item.rest).parts : inner(item),
      ),
    );
  }
  if ('bind' in pattern) {
    const slots = pattern.bind.map(({ name, type }) => [name, forest.fresh(type)] as const);
    return forest.bind(
      slots.map(([, slot]) => slot),
      instantiate(terms, new Map([...values, ...slots]), pattern.in),
    );
  }
  const [value, args] = [values.get(pattern.apply), pattern.to.map(inner)];
  if (value === undefined || args.length === 0) return value ?? terms.apply(pattern.apply, args);
  const { slots, body } = forest.enter(value);
  return forest.substitute(body, slots, args);
}

function byAxiom(terms: Expansion, entry: Entry<'axiom'>, premises: readonly Fact[]): Fact {
  const axiom = known(terms.theory.axioms.get(entry.name));
  const values = new Map(axiom.variables.map(({ name }) => [name, terms.value(known(entry.with[name]))]));
  insist(
    axiom.variables.every(({ name, port }) => fits(port, values.get(name)!)),
    'a value does not fit',
  );
  const instance = (pattern: Pattern): Tree => instantiate(terms, values, pattern);
  axiom.premises?.forEach(({ left, right }, i) =>
    insist(
      instance(left) === premises[i]?.left && instance(right) === premises[i].right,
      'a premise is not proved',
    ),
  );
  return fact(instance(axiom.left), instance(axiom.right), [...values.values(), ...allNeeds(premises)]);
}

function byLaw(
  terms: Expansion,
  { law, path, indices }: Omit<Entry<'law'>, 'rule' | 'after'>,
  term: Tree,
): Tree {
  const { forest } = terms;
  const chosen = (items: readonly Tree[], order = indices): Tree[] => {
    insist(new Set(order.map((i) => known(items[i]))).size === new Set(items).size, 'an item is lost');
    insist(
      law === 'I' || (new Set(order).size === items.length && order.length === items.length),
      'this is no permutation',
    );
    return order.map((i) => items[i]);
  };
  const flat = (inner: Tree): Tree => {
    insist(inner.kind === 'op' && inner.name === term.name, 'another operator is flattened');
    return inner.parts[0];
  };
  const rewrite = (port: Port | undefined, value: Tree, [next, ...rest]: readonly number[]): Tree => {
    insist(typeof port === 'object', 'a law needs a container or a binder');
    insist(next !== undefined || law === 'Aut' || port.laws?.includes(law), 'a law is not licensed');
    if ('types' in port) {
      const { slots, body } = forest.enter(value);
      if (next !== undefined) return forest.bind(slots, rewrite(port.of, body, rest));
      if (law === 'C') return forest.bind(chosen(slots), body);
      if (law === 'Aut')
        return forest.bind(
          indices.reduce((turned, g) => chosen(turned, known(port.automorphisms?.[g])), slots),
          body,
        );
      const inner = forest.enter(flat(body));
      return forest.bind([...slots, ...inner.slots], inner.body);
    }
    const items = value.parts;
    if (next !== undefined) return forest.list(items.with(next, rewrite(port.of, known(items[next]), rest)));
    if (law === 'A')
      return forest.list(items.flatMap((item, i) => (indices.includes(i) ? flat(item).parts : item)));
    insist(law === 'U' ? items.length === 0 : law !== 'Aut', 'the law does not apply');
    return law === 'U' ? terms.apply(known(port.unit), []) : forest.list(chosen(items));
  };
  insist(term.kind === 'op', 'a law needs an operator');
  const value = rewrite(terms.operator(term.name).ports[path[0]], term.parts[path[0]], path.slice(1));
  return law === 'U' ? value : terms.apply(term.name, term.parts.with(path[0], value));
}

/** Throws a `Doubt` unless the claim follows from the hypotheses and the theory. */
export function confirm(terms: Expansion): void {
  const { bundle, forest, value } = terms;
  const facts: Fact[] = [];
  const obligations = new Map<number, Fact>();

  const moved = ({ left, right, needs }: Fact, slots: readonly Tree[], images: readonly Tree[]): Fact => {
    const [a, b, ...rest] = forest.substitute(forest.list([left, right, ...needs]), slots, images).parts;
    return fact(a, b, rest);
  };
  const along = (start: Fact, map: SlotMap = []): Fact =>
    moved(
      start,
      map.map(([slot]) => value(slot)),
      map.map(([, image]) => value(image)),
    );
  const inside = (build: (parts: Tree[]) => Tree, of: readonly Value[]): Fact => {
    const parts = of.map(premise);
    return fact(
      build(parts.map(({ left }) => left)),
      build(parts.map(({ right }) => right)),
      allNeeds(parts),
    );
  };
  const premise = (of: Value): Fact =>
    typeof of === 'number' ? known(facts[of]) : inside((items) => forest.list(items), of);

  const derive = (entry: Derivation): Fact => {
    switch (entry.rule) {
      case 'reflexivity':
        return fact(value(entry.term), value(entry.term));
      case 'symmetry':
        return flip(premise(entry.of));
      case 'transitivity':
        return chain(entry.of.map(premise));
      case 'congruence':
        return inside((parts) => terms.apply(entry.op, parts), entry.ports);
      case 'list':
        return inside((items) => forest.list(items), entry.of);
      case 'binder': {
        const [slots, { left, right, needs }] = [entry.bind.map(value), premise(entry.in)];
        return fact(
          forest.bind(slots, left),
          forest.bind(slots, right),
          needs.filter((slot) => !slots.includes(slot)),
        );
      }
      case 'transport':
        return along(premise(entry.of), entry.map);
      case 'unfold': {
        const invocation = value(entry.term);
        insist(invocation.kind === 'class', 'only a class has a definition');
        return fact(terms.definition(Number(invocation.name), invocation.parts), invocation);
      }
      case 'law': {
        const { left, right, needs } = premise(entry.after);
        return fact(left, byLaw(terms, entry, right), needs);
      }
      case 'axiom':
        return byAxiom(terms, entry, (entry.premises ?? []).map(premise));
      case 'hypothesis': {
        const { left, right } = known(bundle.hypotheses[entry.index]);
        return fact(value(left), value(right));
      }
      case 'kernelTrace':
        return traced(known(bundle.kernelTraces?.[entry.index]));
      case 'obligation':
        return known(obligations.get(entry.id));
    }
  };

  /** Derivations are replayed when something first needs them. */
  const bridge = (index: number | null): Fact[] => {
    while (index !== null && facts.length <= index)
      facts.push(derive(known(bundle.derivations[facts.length])));
    return index === null ? [] : [facts[index]];
  };
  const certificate = ({ takes, bridges }: Step): Fact => {
    const sources = takes.map(({ id, map, reversed }) => {
      const source = along(known(obligations.get(id)), map);
      return reversed ? flip(source) : source;
    });
    return chain([
      ...bridge(bridges[0] ?? null),
      ...sources.flatMap((source, i) => [source, ...bridge(bridges[i + 1] ?? null)]),
    ]);
  };
  const follow = (start: Fact, ids: readonly number[]): Fact =>
    ids.reduce((sofar, id) => {
      const edge = known(obligations.get(id));
      return chain([sofar, moved(edge, edge.left.parts, sofar.right.parts)]);
    }, start);
  const atLeaves = (node: Tree, leaves: readonly (readonly number[])[]): Fact => {
    const waiting = [...leaves];
    const needs: Tree[] = [];
    const visit = (tree: Tree): Tree => {
      if (tree.kind === 'list') return forest.list(tree.parts.map(visit));
      if (tree.kind !== 'binder') {
        const found = follow(fact(tree, tree), known(waiting.shift()));
        needs.push(...found.needs.filter((slot) => !slotsOf([tree]).includes(slot)));
        return found.right;
      }
      const { slots, body } = forest.enter(tree);
      return forest.bind(slots, visit(body));
    };
    insist(node.kind === 'op', 'only an operator has leaves');
    return fact(node, terms.apply(node.name, node.parts.map(visit)), needs);
  };
  const traced = ({ source, trace }: KernelTraceEntry): Fact =>
    trace.reduce(
      (sofar, move) =>
        chain([
          sofar,
          move.move === 'law'
            ? fact(sofar.right, byLaw(terms, move, sofar.right))
            : atLeaves(sofar.right, move.leaves),
        ]),
      fact(value(source), value(source)),
    );
  const unfolding = ({ case: id, extension, trace, path }: Unfolding): Fact =>
    follow(chain([...bridge(trace), along(known(obligations.get(id)), extension)]), path);

  for (const step of bundle.steps) if (step.gives) obligations.set(step.gives.id, certificate(step));
  const { conclusion, claim } = bundle;
  const { left, right, needs } = chain([
    follow(unfolding(conclusion.left), conclusion.word),
    flip(unfolding(conclusion.right)),
  ]);
  insist(left === value(claim.left) && right === value(claim.right), 'another equation is proved');
  const context = claim.context.map(value);
  insist(
    needs.every((slot) => context.includes(slot)),
    'the proof needs a slot outside the context',
  );
}
