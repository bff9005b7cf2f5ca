// Once a slot is redundant, a substitution passes it by: nothing says any more that it was the bound variable.
// So each term that a rule has substituted is also put into each redundant slot under a binder.
// A hypothesis that drops a slot holds at every term, so then each term is put into each redundant slot.
import { instantiate, partsOf, variablesOf, type Template } from '../../terms/pattern.js';
import { transport } from '../../terms/proof.js';
import { without, zip, type Term, type Terms } from '../../terms/terms.js';
import { hasLaw, type Operator, type Port } from '../../terms/theory.js';
import { caseAt, isNode, leavesOf } from '../add.js';
import { admitted } from '../admitted.js';
import { classOf, type EClass } from '../eclass.js';
import type { EGraph } from '../graph.js';
import { matchedBy, type Instance, type Schema } from '../instances.js';
import { match } from '../match.js';
import { opaqueShape } from '../shape.js';
import type { View } from '../view.js';
import { orthogonal } from './orthogonal.js';
import { readings } from './readings.js';

/** What the rule substitutes. Distinct bound variables only rename. */
const argumentsOf = ({ to, premises, from }: Schema): Template[] =>
  [from, to, ...premises.flat()].flatMap(partsOf).flatMap((part) => {
    if (part.kind !== 'variable') return [];
    const renamed = new Set(part.args.flatMap((arg) => (arg.kind === 'bound' ? arg.index : [])));
    return renamed.size < part.args.length ? part.args : [];
  });

const underBinders = (value: Term): Term[] =>
  value.kind === 'bind' ? leavesOf(value) : value.kind === 'invoke' ? [] : value.args.flatMap(underBinders);

/** A value for the port, made of new slots. */
const anyValue = (terms: Terms, port: Port): Term => {
  if (typeof port === 'string') return terms.slot(port);
  if (!('types' in port))
    return terms.list(Array.from({ length: Math.max(1, port.min ?? 0) }, () => anyValue(terms, port.of)));
  const slots = port.types.map((type) => terms.slot(type));
  return terms.binder(slots, anyValue(terms, port.of));
};

/** Whether the rule asks anything of a port of the node that has the slot. */
const inspects = (rule: Schema, node: Term, slot: Term): boolean => {
  const sides = matchedBy(rule);
  const all = [...sides, ...rule.premises.flat()].flatMap(variablesOf);
  const looks = (part: Template): boolean =>
    part.kind === 'apply' ||
    (part.kind === 'variable' && all.indexOf(part.index) < all.lastIndexOf(part.index));
  return sides
    .flatMap(partsOf)
    .some(
      (part) =>
        part.kind === 'apply' &&
        part.op === node.op &&
        node.args.some((arg, i) => arg.free.includes(slot) && partsOf(part.args[i]).some(looks)),
    );
};

export class RedundantSlots {
  private readonly values = new Set<Term>();
  private readonly done = new Set<Term>();
  private readonly substituting: ReadonlyMap<Schema, readonly Template[]>;
  private confluent: boolean | undefined;

  constructor(
    private readonly graph: EGraph,
    private readonly view: View,
    private readonly rules: readonly Schema[],
    private readonly assumes: () => boolean,
    private readonly everywhere: boolean,
  ) {
    this.substituting = new Map(
      rules.map((rule) => [rule, argumentsOf(rule)] as const).filter(([, args]) => args.length > 0),
    );
  }

  get pending(): boolean {
    return this.everywhere || this.values.size > 0;
  }

  /** Hears that the rule was applied at these values. */
  note(rule: Schema, matched: readonly Term[]): void {
    const args = this.substituting.get(rule);
    if (args === undefined) return;
    const { terms } = this.graph;
    const values = matched.slice(0, rule.ports.length);
    for (const part of [rule.from, rule.to, ...rule.premises.flat()].flatMap(partsOf)) {
      if (part.kind === 'bind')
        part.indices.forEach(
          (index, i) => (values[index] = terms.canonicalSlot('spare', part.types[i], index)),
        );
    }
    for (const arg of args) this.values.add(instantiate(terms, arg, values));
  }

  *instances(): Generator<Instance> {
    if (!this.pending) return;
    const { graph, done, everywhere } = this;
    const { terms, state } = graph;
    const wanted = [...this.values, ...(everywhere ? this.sought() : [])];
    const substituted = new Set(wanted.map((value) => classOf(graph.add(value))));
    const classes = everywhere ? state.classes.filter(({ parent }) => parent === undefined) : substituted;
    for (const eclass of everywhere ? classes : this.boundClasses()) {
      const from = terms.invoke(eclass, eclass.slots);
      for (const stored of [...eclass.cases]) {
        if (stored.shape.free.length === eclass.slots.length || stored.opaque) continue;
        const { embedding, proof } = caseAt(state, from, stored);
        const node = terms.substitute(stored.shape, embedding);
        const redundant = without(node.free, from.args);
        for (const slot of redundant.filter((slot) => everywhere || !this.discards(node, slot))) {
          for (const target of classes) {
            if (target.type !== slot.type) continue;
            const loose = target.slots.map(({ type }) => terms.slot(type));
            for (const reading of readings(loose, without(node.free, [slot]))) {
              if (!state.meter.spend()) return;
              const map = zip([slot], [terms.substitute(terms.invoke(target, loose), reading)]);
              const term = terms.substitute(node, map);
              const key = opaqueShape(terms, term).shape;
              if (!done.has(key))
                yield { from, term, proof: transport(proof, map), tried: () => done.add(key) };
            }
          }
        }
      }
    }
  }

  /** What patterns look for below the operators that may hold a redundant slot, whether or not the graph has it. */
  private sought(): Term[] {
    const { terms } = this.graph;
    const holds = (op: Operator): boolean =>
      Boolean(this.view.shapes.get(op)?.some(({ free }) => free.length > 0));
    return this.rules.flatMap((rule) => {
      const parts = matchedBy(rule).flatMap(partsOf);
      const values = rule.ports.map((port) => anyValue(terms, port));
      for (const part of parts)
        if (part.kind === 'bind')
          part.indices.forEach((index, i) => (values[index] = terms.slot(part.types[i])));
      return parts
        .flatMap((part) => (part.kind === 'apply' && holds(part.op) ? part.args.flatMap(partsOf) : []))
        .flatMap((part) => (part.kind === 'apply' ? instantiate(terms, part, values) : []))
        .filter((term) => admitted(term));
    });
  }

  private boundClasses(): Set<EClass> {
    const shapesOf = ({ cases }: EClass): Term[] => cases.filter(isNode).map(({ shape }) => shape);
    const found = new Set(this.graph.state.classes.flatMap(shapesOf).flatMap(underBinders).map(classOf));
    for (const eclass of found)
      for (const shape of shapesOf(eclass)) for (const leaf of leavesOf(shape)) found.add(classOf(leaf));
    return found;
  }

  /**
   * Whether beta, or a rule like it, throws the slot away, and no instance of the node can show anything about other
   * terms. Filling these slots would never end in the lambda calculus.
   */
  private discards(node: Term, slot: Term): boolean {
    const reducing = [...this.substituting.keys()].find((rule) => this.matches(rule, node));
    if (reducing === undefined) return false;
    if (!this.assumes() && (this.confluent ??= orthogonal(this.rules))) return true;
    return (
      !this.rules.some((rule) => rule !== reducing && inspects(rule, node, slot)) && this.inert(node, slot)
    );
  }

  /** Whether each class around the slot, below the node, has one node that no rule or law looks into. */
  private inert(root: Term, slot: Term): boolean {
    const { terms, state } = this.graph;
    const around = (term: Term): Term[] => leavesOf(term).filter(({ free }) => free.includes(slot));
    const seen = new Set<string>();
    for (const waiting = around(root); waiting.length > 0;) {
      const invocation = waiting.pop()!;
      const { id, cases } = classOf(invocation);
      const key = `${id} ${invocation.args.indexOf(slot)}`;
      if (seen.has(key)) continue;
      seen.add(key);
      if (cases.length !== 1) return false;
      const node = terms.substitute(cases[0].shape, caseAt(state, invocation, cases[0]).embedding);
      if (hasLaw(node.op.ports[0], 'A')) return false;
      if (this.rules.some((rule) => inspects(rule, node, slot))) return false;
      waiting.push(...around(node));
    }
    return true;
  }

  private matches(rule: Schema, node: Term): boolean {
    let found = false;
    if (!rule.byPremises && rule.from.kind === 'apply' && rule.from.op === node.op)
      match(this.graph.terms, rule, node, this.view, () => (found = true));
    return found;
  }
}
