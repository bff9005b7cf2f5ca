// What equations and memberships mean, of names from different pools, and of witnesses, which equal some name.
import type { Literal } from '../../../sat/solver.js';
import type { Term } from '../../../terms/terms.js';
import { isMembership, stateless, unsigned } from '../forms.js';
import type { Atom } from '../grounding.js';
import { wordsOf } from '../laws/words.js';
import { familyOf, itemsOf } from '../logic.js';
import { anyRank } from './covers.js';
import type { Grounder, Meaning } from './grounder.js';
import type { Pool } from './universe.js';

export class Atoms implements Meaning {
  /** The claim's witnesses, each with the pools that it may be in. */
  readonly witnesses = new Map<Term, readonly Pool[]>();
  /** The literals that were met on the way to them, and are yet to be grounded. */
  readonly skolemised = new Set<Literal>();
  private readonly met = new Set<Atom>();

  constructor(
    private readonly grounder: Grounder,
    private readonly states: readonly Term[],
  ) {}

  /** Names the variables of a formula that is assumed, as far as no quantifier over all stands above them. */
  skolemise(literal: Literal): void {
    const { grounder, skolemised: seen } = this;
    const { grounding } = grounder;
    const { form, elements } = grounding.atoms[literal >> 1];
    if (seen.size === seen.add(literal).size || !form.isCompound || isMembership(form.term)) return;
    if (!form.over) {
      for (const rule of grounding.rules.of(form, literal & 1)) {
        const instance = grounding.instance(rule, elements);
        grounding.add(instance, anyRank);
        for (const part of instance.literals!) if (part !== (literal ^ 1)) this.skolemise(part);
      }
    } else if (
      (literal & 1) !== form.strong &&
      /^(all|some|no|forall|exists)$/.test(stateless(form.term).op.name)
    ) {
      const body = this.name(literal);
      if (body !== undefined) this.skolemise(body);
    }
  }

  ground(literal: Literal, atom: Atom): boolean {
    const { form } = atom;
    if (form.over?.startsWith('Value') && (literal & 1) !== form.strong) {
      const body = this.name(literal);
      if (body !== undefined) this.grounder.ground(body);
      return true;
    }
    if (form.isCompound || (form.kind !== 'equation' && !isMembership(form.term))) return false;
    const { terms } = this.grounder.grounding.elements;
    const length = form.kind === 'equation' ? 2 : stateless(form.term).args.length - 1;
    const tuple = atom.elements.slice(-length).map((element) => terms[element]);
    const column = tuple.findIndex((element) => this.witnesses.has(element));
    if (this.met.size < this.met.add(atom).size) {
      if (column >= 0) this.replace(atom, atom.elements.length - length + column);
      if (form.kind === 'equation' && tuple.every((element) => this.witnesses.has(element)))
        this.replace(atom, 1);
      if (column >= 0) return true;
      if (form.kind === 'equation') this.tellApart(atom, tuple);
      else this.type(atom, tuple);
    }
    return column >= 0;
  }

  private name(literal: Literal): Literal | undefined {
    const { grounder, witnesses } = this;
    const { grounding, covers, columns } = grounder;
    const { logic, forms } = grounding;
    const { args } = grounding.coreOf(literal);
    const slot = logic.terms.slot(args[0].bound[0].type);
    const opened = logic.terms.open(args[0], [slot]);
    const formula = forms.read(literal & 1 ? logic.not(opened) : opened).name.term;
    if (slot.type === 'Atom') {
      const range = covers.rangeOf(formula, slot);
      if (!range) return undefined;
      const others = formula.free.flatMap((other) =>
        range.elements.length > 0 ? (witnesses.get(other) ?? []) : [],
      );
      witnesses.set(slot, [...new Set([...range.pools, ...others])]);
      grounder.later(() => grounder.assume(covers.of(formula, slot)!));
    } else {
      const guard = guardIn(opened, slot);
      if (!guard) return undefined;
      columns.guards.set(slot, opened.op.name === 'at' ? logic.op('at', opened.args[0], guard) : guard);
    }
    const body = grounder.witness(literal, slot);
    return body;
  }

  /** What is true of a witness is what is true of the name that it equals. */
  private replace(atom: Atom, place: number): void {
    const { grounder } = this;
    const { elements, rules } = grounder.grounding;
    const rule = rules.ofCongruence(atom.form, place);
    const witness = atom.elements[place];
    for (const name of this.witnesses.get(elements.terms[witness])!.flatMap(grounder.namesOf)) {
      grounder.give(rule, [...atom.elements, elements.numberOf(name)]);
      grounder.give(rule, [...atom.elements.with(place, elements.numberOf(name)), witness]);
    }
  }

  /** Atoms of two pools are known to differ only if one of them is in `univ`. */
  private tellApart(atom: Atom, tuple: readonly Term[]): void {
    const { grounder } = this;
    const { universe, schemas, problem } = grounder;
    const [w] = wordsOf(problem);
    const homes = tuple.map((name) => universe.homes.get(name));
    if (homes[0] === homes[1] || !homes[0] || !homes[1]) return;
    grounder.explain(atom, `apart ${homes.map((home) => home!.set.id)}`, (equation) =>
      [0, 1].flatMap((i) => {
        const [x, own, other] = [itemsOf(equation)[i], homes[i]!, homes[1 - i]!];
        const member = w.has(own.set, x);
        const isFixed = problem.relations.get(own.set)?.variable !== true;
        const states = isFixed ? [member] : this.states.map((state) => w.logic.op('at', state, member));
        const premises = [equation, w.has(other.all, itemsOf(equation)[1 - i]), ...other.within];
        return states.map((present) => schemas.declared([...premises, present].map(w.not)));
      }),
    );
  }

  private type(atom: Atom, tuple: readonly Term[]): void {
    const { grounder } = this;
    const { columns, universe, grounding } = grounder;
    const [relation] = stateless(atom.form.term).args;
    if (familyOf(relation)[0] === 'value') {
      const implied = columns.implied(grounding.termOf(atom), 0);
      if (implied) grounder.assume(implied.lemma());
      return;
    }
    const isForeign = (name: Term, i: number): boolean =>
      universe.poolsOf(relation, i)?.includes(universe.homes.get(name)!) === false;
    const column = tuple.findIndex(isForeign);
    if (column < 0) return;
    const home = universe.homes.get(tuple[column])!;
    grounder.explain(atom, `foreign ${column} ${home.set.id}`, (formula) => [
      columns.foreign(formula, column, home),
    ]);
  }
}

/** The front end begins the body of a quantifier over relations with `in`. */
function guardIn(body: Term, slot: Term): Term | undefined {
  let part = body;
  while (/^(at|not|and|implies)$/.test(part.op.name))
    part =
      part.op.name === 'and'
        ? itemsOf(part)[0]
        : part.op.name === 'implies'
          ? part.args[0]
          : unsigned(stateless(part));
  return familyOf(part)[0] === 'in' && part.args[0].args[0] === slot ? part : undefined;
}
