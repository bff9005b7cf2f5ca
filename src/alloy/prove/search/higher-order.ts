// Names relations, made of the claim's own terms, at which the candidate model violates a quantifier over relations.
import { noted } from '../../../terms/note.js';
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance as distances, most } from '../budgets.js';
import { arityOf, familyOf, type Logic } from '../logic.js';
import type { Branch } from './agenda.js';
import { isUniversal, occurrencesIn } from './occurrences.js';
import { compoundsOf, definitionsIn, inState } from './relation-terms.js';
import type { Literal } from './solver.js';
import { isQuantifier } from './tableau.js';

const isOverRelations = (formula: Term): boolean =>
  isQuantifier(formula) && formula.args[0].bound[0].type.startsWith('Value');

const opened = ({ args: [binder] }: Term): [variable: Term, body: Term] => [binder.bound[0], binder.args[0]];

/** Whether it has a quantifier over relations, which the candidate cannot judge. */
const nests = noted((term): boolean => isOverRelations(term) || term.args.some(nests));

/** The body with R for the quantified relation. It is only evaluated. */
const instanceAt = ({ terms }: Logic, formula: Term, R: Term): Term => {
  const [v, body] = opened(formula);
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    if (!term.free.includes(v)) return term;
    if (!done.has(term)) done.set(term, term.args[0] === v ? R : terms.rebuild(term, term.args.map(visit)));
    return done.get(term)!;
  };
  return visit(body);
};

interface Choice {
  readonly R: Term;
  readonly cost: number;
  /** Nothing, if the candidate cannot judge it. */
  readonly instance?: Term;
}

export class HigherOrder {
  /** By literal, with the number of witnesses that there were. */
  private readonly choices = new Map<Literal, { witnesses: number; choices: Choice[] }>();
  private readonly named = new Set<Term>();

  constructor(
    private readonly branch: Branch,
    private readonly goal: Term,
  ) {}

  offer(): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    for (const literal of candidate.quantified) {
      const { formula, generation } = tableau.atoms[literal >> 1];
      if (!isOverRelations(formula) || !isUniversal(tableau, literal)) continue;
      this.offerInstances(literal);
      const isWanted = ({ R, cost, instance }: Choice): boolean =>
        generation + cost <= agenda.cost &&
        !this.named.has(R) &&
        !(instance && evaluator.is(evaluator.test(instance), (literal & 1) === 0));
      const choice = generation <= agenda.cost ? this.choicesFor(literal).find(isWanted) : undefined;
      if (choice === undefined) continue;
      const { R, cost } = choice;
      agenda.offer(generation + cost, `name ${R.id}`, () => {
        this.named.add(R);
        tableau.lemma(`value${arityOf(R)}Exists`, { R }, distances.extreme, { replaces: true });
      });
    }
  }

  /** A relation without tuples is in no atom of the branch, so the candidate does not know it as an element. */
  private offerInstances(literal: Literal): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    const [v, body] = opened(tableau.atoms[literal >> 1].formula);
    const [test, cell] = [evaluator.test(body), evaluator.cell(v)];
    for (const witness of tableau.witnesses) {
      const { slot } = witness;
      if (slot.type !== v.type || candidate.mentions(candidate.numberOf(slot))) continue;
      const cost = tableau.generationOf(slot) - 1;
      if (cost > agenda.cost || !tableau.propertyOf(witness)) continue;
      if (nests(body) || !evaluator.isAt(test, (literal & 1) === 0, cell, candidate.classOf(slot)))
        agenda.offer(cost, `instance ${literal} ${slot.id}`, () => tableau.instantiate(literal, slot));
    }
  }

  private choicesFor(literal: Literal): Choice[] {
    const { tableau } = this.branch;
    const { logic } = tableau;
    const witnesses = tableau.witnesses.filter((witness) => tableau.distanceOf(witness) === 0);
    const known = this.choices.get(literal);
    if (known?.witnesses === witnesses.length) return known.choices;

    const { formula } = tableau.atoms[literal >> 1];
    const [v, body] = opened(formula);
    const n = Number(v.type.slice('Value'.length));
    const time = body.op.name === 'at' ? body.args[0] : undefined;
    const sources = [
      formula,
      this.goal,
      ...witnesses.map(({ slot, quantified }) => logic.terms.open(quantified.args[0], [slot])),
    ];
    const written = sources.flatMap((source) => occurrencesIn(source, ({ type }) => type.startsWith('Rel')));
    const singletons = witnesses.flatMap(({ slot }) => (slot.type === 'Atom' ? logic.op('atom', slot) : []));
    const relations = [
      ...new Set([...definitionsIn(logic, formula, n), ...written.map(([R]) => R), ...singletons]),
    ];
    const plain = [
      logic.op(`none${n}`),
      ...relations.filter((R) => arityOf(R) === n && familyOf(R)[0] !== 'value'),
    ];
    const blind = nests(body);
    const choose =
      (cost: number) =>
      (relation: Term): Choice => {
        const R = inState(logic, relation, time);
        return {
          R,
          cost: cost + (blind ? costs.relation.blind : 0) + Math.max(0, tableau.generationOf(relation) - 1),
          ...(!blind && { instance: instanceAt(logic, formula, R) }),
        };
      };
    const choices = [
      ...plain.slice(0, most.relations.plain).map(choose(costs.relation.plain)),
      ...compoundsOf(logic, relations, n).map(choose(costs.relation.compound)),
    ].sort((a, b) => a.cost - b.cost);
    this.choices.set(literal, { witnesses: witnesses.length, choices });
    return choices;
  }
}
