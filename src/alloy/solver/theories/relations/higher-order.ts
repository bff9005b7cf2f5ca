// Names relations, made of the claim's own terms, at which the candidate model violates a quantifier over relations.
import { noted } from '../../../../terms/note.js';
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances, most } from '../../budgets.js';
import { arityOf, familyOf, type Logic } from '../../logic.js';
import type { Branch, Theory } from '../../theory.js';
import { occurrencesIn } from '../occurrences.js';
import { compoundsOf, definitionsIn, inState } from './relation-terms.js';
import type { Literal } from '../../../../sat/solver.js';

const isOverRelations = (formula: Term): boolean =>
  /^(forall|exists)$/.test(formula.op.name) && formula.args[0].bound[0].type.startsWith('Value');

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

export class HigherOrder implements Theory {
  /** By literal, with the number of witnesses that there were. */
  private readonly choices = new Map<Literal, { witnesses: number; choices: Choice[] }>();
  private readonly named = new Set<Term>();

  constructor(private readonly branch: Branch) {}

  offer(): void {
    const { grounding, candidate, evaluator, agenda } = this.branch;
    for (const literal of candidate.compounds) {
      const { form, generation } = grounding.atoms[literal >> 1];
      if (!form.over?.startsWith('Value') || form.strong !== (literal & 1)) continue;
      const isWanted = ({ R, cost, instance }: Choice): boolean =>
        generation + cost <= agenda.cost &&
        !this.named.has(R) &&
        !(instance && evaluator.is(instance, (literal & 1) === 0));
      const choice = generation <= agenda.cost ? this.choicesFor(literal).find(isWanted) : undefined;
      if (choice === undefined) continue;
      const { R, cost } = choice;
      agenda.offer(generation + cost, `name ${R.id}`, () => {
        this.named.add(R);
        grounding.lemma(`value${arityOf(R)}Exists`, { R }, distances.extreme, { replaces: true });
      });
    }
  }

  private choicesFor(literal: Literal): Choice[] {
    const { grounding } = this.branch;
    const { logic } = grounding;
    const witnesses = grounding.witnesses.filter(
      (witness) => grounding.atoms[witness.literal >> 1].distance === 0,
    );
    const known = this.choices.get(literal);
    if (known?.witnesses === witnesses.length) return known.choices;

    const formula = grounding.coreOf(literal);
    const [v, body] = opened(formula);
    const n = Number(v.type.slice('Value'.length));
    const time = body.op.name === 'at' ? body.args[0] : undefined;
    const sources = [
      formula,
      this.branch.goal,
      ...witnesses.map(({ slot, literal }) => logic.terms.open(grounding.coreOf(literal).args[0], [slot])),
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
          cost:
            cost +
            (blind ? costs.relation.blind : 0) +
            Math.max(0, grounding.elements.generationOf(relation) - 1),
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
