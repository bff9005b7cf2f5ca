// A hypothesis holds for all values of its slots. The graph has it under renamings; as a rule, it reaches other terms,
// and the items of wider flat nodes.
import type { Template } from '../terms/pattern.js';
import { byHypothesis, reverse, transport, type Equation, type Proof } from '../terms/proof.js';
import { without, zip, type Term, type Terms } from '../terms/terms.js';
import { hasLaw } from '../terms/theory.js';
import type { Assumed } from './instances.js';

/** Patterns are matched by recursion. */
const deepest = 200;

const isFlat = ({ op }: Term): boolean => hasLaw(op.ports[0], 'A');

/** Whether it can match more than its own class. */
const isPattern = (side: Term): boolean => side.free.length > 0 || isFlat(side);

/** These slots become metavariables, in this order. Any other gets the number -1, which no match has. */
const templateOf = (root: Term, slots: readonly Term[]): Template => {
  let next = slots.length;
  const visit = (term: Term, bound: ReadonlyMap<Term, number>): Template => {
    const parts = (scope = bound): Template[] => term.args.map((arg) => visit(arg, scope));
    if (term.kind === 'apply') return { kind: 'apply', op: term.op, args: parts() };
    if (term.kind === 'list') return { kind: 'list', items: parts() };
    if (term.kind === 'bind') {
      const indices = term.bound.map(() => next++);
      const [body] = parts(new Map([...bound, ...term.bound.map((slot, i) => [slot, indices[i]] as const)]));
      return { kind: 'bind', indices, types: term.bound.map(({ type }) => type), body };
    }
    const index = bound.get(term);
    return index === undefined
      ? { kind: 'variable', index: slots.indexOf(term), args: [] }
      : { kind: 'bound', index };
  };
  return visit(root, new Map());
};

const directed = (terms: Terms, from: Term, to: Term, proof: Proof): Assumed => {
  const extra = without(to.free, from.free);
  const slots = [...from.free, ...extra];
  return {
    from: templateOf(from, from.free),
    to: templateOf(to, from.free),
    premises: [],
    ports: from.free.map(({ type }) => type),
    derive(values) {
      const map = zip(slots, [...values, ...extra.map(({ type }) => terms.slot(type))]);
      return { term: terms.substitute(to, map), proof: transport(proof, map) };
    },
  };
};

export class Hypotheses {
  /** One for each side that has a slot, or is flat. */
  readonly rules: Assumed[] = [];
  /** The sides that are flat nodes. */
  readonly flat: Term[] = [];
  /** Whether one has a slot on one side only. That slot is redundant, and any term may fill it. */
  dropping = false;
  /** Whether one is too deep to be a pattern. */
  cut = false;
  private readonly known = new Set<Term>();
  private readonly seen = new WeakSet<object>();

  constructor(private readonly terms: Terms) {}

  /** Takes note of those that the proof assumes. */
  collect(proof: Proof): void {
    for (const waiting = proof ? [proof] : []; waiting.length > 0;) {
      const step = waiting.pop()!;
      if (this.seen.has(step)) continue;
      this.seen.add(step);
      if (step.rule === 'hypothesis') this.add(step.equation);
      for (const premise of step.of) waiting.push(premise);
    }
  }

  private add(equation: Equation): void {
    const { terms, rules, known } = this;
    const { left, right } = equation;
    if (left === right || !(isPattern(left) || isPattern(right))) return;
    const both = terms.list([left, right]);
    if (known.has(both)) return;
    known.add(both);
    this.dropping ||= both.free.length > Math.min(left.free.length, right.free.length);
    if (both.depth > deepest) return void (this.cut = true);
    const proof = byHypothesis(equation);
    this.flat.push(...[left, right].filter(isFlat));
    if (isPattern(left)) rules.push(directed(terms, left, right, proof));
    if (isPattern(right)) rules.push(directed(terms, right, left, reverse(proof)));
  }
}
