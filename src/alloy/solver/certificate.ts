// Turns a refutation into a derivation. Only its core is written: the clauses that it rests on.
//
// G is the disjunction of the excuses: the parts of the goal, and one way to fail for each witness. A learnt clause is
// proved by replaying its unit propagation, in which each false literal is shown to imply `or(G, clause…)`.
import type { Literal } from '../../sat/solver.js';
import { byLaw, chain, transport, type Derivation } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import { Term, zip } from '../../terms/terms.js';
import { widestStep } from '../theory/resolution.js';
import type { Lemma } from './deduction.js';
import type { Grounding, Instance, Witness } from './grounding.js';
import type { Logic } from './logic.js';
import { failureOf, forAll, renamed, restated, type Clause } from './drafts.js';

/** The formula is the goal, after the denials of those supposed formulas that were needed. */
export interface Certificate extends Lemma {
  /** False if the hypotheses contradict one another, whatever the goal. */
  readonly usesGoal: boolean;
}

export const negated = (logic: Logic, item: Term): Term =>
  item.op.name === 'not' ? item.args[0] : logic.not(item);

/** What is known to imply one disjunction. */
export class Context {
  private readonly excluded = new Map<Term, Derivation>();
  readonly G: Term;

  /** The first item of a learnt clause's context is the disjunction of the `outer` one. */
  constructor(
    private readonly logic: Logic,
    readonly items: readonly Term[],
    private readonly outer?: Context,
  ) {
    this.G = logic.over('or', items);
  }

  /** The clause's other items are false, so this one is true. */
  propagate(clause: Clause, item: Term): void {
    const denial = negated(this.logic, item);
    if (!this.items.includes(denial)) this.excluded.set(denial, this.unit(clause, item));
  }

  private unit(clause: Clause, item: Term): Derivation {
    const { logic, G } = this;
    let { items, proof } = clause;
    const order = items.flatMap((other, i) => (other === item ? [] : i)).concat(items.indexOf(item));
    if (order.length < items.length) proof = byLaw(proof, 'I', [0], order);
    else if (items.at(-1) !== item) proof = byLaw(proof, 'C', [0], order);
    items = order.map((i) => items[i]);
    const step = (axiom: string, count: number, rest: Record<string, Term | readonly Term[]>): Derivation => {
      const premises = items.slice(0, count).map((other, i) => this.excludes((rest[`P${i + 1}`] = other)));
      return logic.axiom(axiom, rest, proof, ...premises);
    };
    while (items.length > widestStep + 1) {
      proof = step('shorten', widestStep, { G, A: items.slice(widestStep) });
      items = [G, ...items.slice(widestStep)];
    }
    const isDenial = item.op.name === 'not';
    const axiom = `${isDenial ? 'unitNot' : 'unit'}${items.length - 1}`;
    return step(axiom, items.length - 1, { G, Q: isDenial ? item.args[0] : item });
  }

  /** The clause with G in place of all the items that are known to imply G. */
  strengthened(clause: Clause): Clause {
    const { logic, G } = this;
    const isFalse = (item: Term): boolean => this.excluded.has(item) || this.items.includes(item);
    let { items, proof } = clause;
    while (items.some((item) => item !== G && isFalse(item))) {
      const places = [...items.keys()];
      const gone = places.filter((i) => items[i] === G || isFalse(items[i])).slice(0, widestStep);
      const kept = places.filter((i) => !gone.includes(i));
      const first = Array.from({ length: widestStep }, (_, i) => gone[i] ?? gone[0]);
      const A = kept.map((i) => items[i]);
      const values = Object.fromEntries(first.map((place, i) => [`P${i + 1}`, items[place]]));
      const premises = first.map((i) => this.excludes(items[i]));
      proof = logic.axiom(
        'shorten',
        { ...values, G, A },
        byLaw(proof, 'I', [0], [...first, ...kept]),
        ...premises,
      );
      items = [G, ...A];
    }
    return { items, proof };
  }

  /** From a clause whose items are all false: `true = G`. */
  conclude(clause: Clause, item: Term): Clause {
    const { logic } = this;
    const [first, second] = [this.excludes(item), this.unit(clause, item)];
    const [P, ...premises] = item.op.name === 'not' ? [item.args[0], second, first] : [item, first, second];
    return { items: this.items, proof: logic.axiom('contradiction', { G: this.G, P }, ...premises) };
  }

  /** `true = implies(P, G)`. */
  private excludes(P: Term): Derivation {
    let proof = this.excluded.get(P);
    if (proof !== undefined) return proof;
    const { logic, items, outer, G } = this;
    const i = items.indexOf(P);
    if (i >= 0) proof = logic.axiom('among', { A: items.slice(0, i), P, B: items.slice(i + 1) });
    else if (P === G) proof = logic.axiom('itself', { G });
    else proof = logic.axiom('hence', { P, Q: outer!.G, G }, outer!.excludes(P), this.excludes(outer!.G));
    this.excluded.set(P, proof);
    return proof;
  }
}

/** A clause's number, or the complement of a variable that has its value at level 0; each after those that it needs. */
function coreOf({ log }: Grounding): number[] {
  const { clauses, resolutions, units, conflict } = log;
  const settled = (clause: number, open: ReadonlySet<number>): number[] =>
    clauses[clause].flatMap((literal) => (open.has(literal >> 1) ? [] : ~(literal >> 1)));
  const needs = (node: number): number[] => {
    if (node === Infinity) return [conflict, ...settled(conflict, new Set())];
    if (node < 0) return [units.get(~node)!, ...settled(units.get(~node)!, new Set([~node]))];
    const { implied = [], reasons = [] } = resolutions.get(node) ?? {};
    const open = new Set([...clauses[node], ...implied].map((literal) => literal >> 1));
    return reasons.flatMap((reason) => [reason, ...settled(reason, open)]);
  };
  const core = new Set<number>();
  bottomUp(Infinity, core, needs, (node) => core.add(node));
  return [...core].slice(0, -1);
}

/** Every witness that the clauses mention must be discharged, and so must those that it was chosen after. */
function witnessesOf({ witnesses, elements, atoms }: Grounding, instances: readonly Instance[]): Witness[] {
  const used = new Set(instances.flatMap((instance) => instance.elements));
  const mentioned = new Set([...used].flatMap((element) => elements.terms[element].free));
  const youngestFirst = witnesses.toSorted((a, b) => b.slot.id - a.slot.id);
  for (const { slot, literal } of youngestFirst) {
    if (!mentioned.has(slot)) continue;
    for (const element of atoms[literal >> 1].elements)
      for (const earlier of elements.terms[element].free) mentioned.add(earlier);
  }
  return youngestFirst.filter(({ slot }) => mentioned.has(slot)).reverse();
}

/** The instance's own clause, with the literals that the SAT solver has. */
function clauseOf(grounding: Grounding, { rule, elements }: Instance, excuse: Term | undefined): Clause {
  const { logic, forms, atoms } = grounding;
  const images = elements.map((element) => grounding.elements.terms[element]);
  const own = rule.patterns.map((pattern) => pattern && grounding.atomAt(pattern, elements));
  const items = own.map((atom, i) => {
    const term = atom ? grounding.termOf(atom) : excuse!;
    return rule.patterns[i]?.sign ? logic.not(term) : term;
  });
  return own.reduce<Clause>(
    (clause, atom, i) => {
      const shared = atom && atoms[atom.literal >> 1];
      if (shared === atom) return clause;
      if (shared!.form.kind !== 'equation') return renamed(forms, clause, i);
      return restated(logic, clause, i, logic.swapped(grounding.termOf(atom!)), rule.patterns[i]!.sign === 1);
    },
    { items, proof: transport(rule.proof, zip(rule.slots, images))! },
  );
}

/** How many literals the certificate would propagate, and how many clauses it would take from rules. */
export const lengthOf = (grounding: Grounding): number =>
  coreOf(grounding).reduce(
    (sum, node) => sum + 1 + (grounding.log.resolutions.get(node)?.implied.length ?? 0),
    0,
  );

/**
 * `parts` are those of the goal, whose denials the search began with. Where clauses are `reused` many times, it pays
 * to rid each of its false literals first.
 */
export function certificateOf(grounding: Grounding, parts: readonly Term[], reused = false): Certificate {
  const { logic, log, given, solver } = grounding;
  const core = coreOf(grounding);
  const instances = core.flatMap((node) => given.get(node) ?? []);
  const denied = instances.flatMap(({ excuse }) => (excuse instanceof Term ? excuse : []));
  const goal = [...denied.filter((part) => !parts.includes(part)).sort((a, b) => a.id - b.id), ...parts];
  const witnesses = witnessesOf(grounding, instances);
  // With the witness as its variable, the quantifier has the very body that its failure has.
  const quantifiers = witnesses.map(({ slot, literal }) => {
    const { op, args } = grounding.coreOf(literal);
    return logic.op(op.name, logic.terms.binder([slot], logic.terms.open(args[0], [slot])));
  });
  const failures = quantifiers.map((quantifier) => failureOf(logic, quantifier, quantifier.args[0].args[0]));
  const root = new Context(logic, [...goal, ...failures]);

  const formulaOf = (literal: Literal): Term => grounding.formulaOf(literal);
  const clauses = new Map<number, Clause>();
  const strong = new Map<number, Clause>();
  const reason = (number: number, implied?: Term): Clause => {
    if (reused && !strong.has(number)) strong.set(number, root.strengthened(clauses.get(number)!));
    const clause = strong.get(number);
    return clause && (!implied || clause.items.includes(implied)) ? clause : clauses.get(number)!;
  };
  const conclude = (context: Context, clause: Clause): Clause =>
    context.conclude(clause, clause.items.at(-1)!);
  for (const node of core) {
    const [instance, resolution] = [given.get(node), log.resolutions.get(node)];
    if (instance) {
      const { excuse } = instance;
      clauses.set(
        node,
        clauseOf(grounding, instance, excuse instanceof Term ? excuse : failures[witnesses.indexOf(excuse!)]),
      );
    } else if (resolution) {
      const context = new Context(logic, [root.G, ...log.clauses[node].toReversed().map(formulaOf)], root);
      resolution.implied.forEach((literal, i) =>
        context.propagate(reason(resolution.reasons[i], formulaOf(literal)), formulaOf(literal)),
      );
      clauses.set(node, conclude(context, reason(resolution.reasons.at(-1)!)));
    } else
      root.propagate(
        clauses.get(log.units.get(~node)!)!,
        formulaOf(2 * ~node + Number(!solver.holds(2 * ~node))),
      );
  }

  let { proof } = conclude(root, clauses.get(log.conflict)!);
  for (let i = witnesses.length - 1; i >= 0; i--) {
    const [{ slot }, { op, args }] = [witnesses[i], quantifiers[i]];
    const general = forAll(logic, slot, proof);
    const A = root.items.slice(0, goal.length + i);
    proof = logic.axiom(`${op.name}${slot.type}Discharge`, { A, P: args[0] }, general);
  }
  const usesGoal = denied.some((part) => parts.includes(part));
  if (goal.length > 1) return { formula: logic.over('or', goal), proof, usesGoal };
  return { formula: goal[0], proof: chain(proof, logic.axiom('orSingle', { P: goal[0] }))!, usesGoal };
}
