// Turns a refutation into a derivation of `true = goal`. Only the clauses that it rests on are written.
import { byLaw, chain, congruence, explicit, underBinder, type Derivation } from '../../../terms/proof.js';
import { Term } from '../../../terms/terms.js';
import type { Values } from '../logic.js';
import type { Clause, Literal } from './solver.js';
import type { Origin, Tableau, Witness } from './tableau.js';

/** `proof` shows `true = or(G, ...items)`. */
interface Proved {
  readonly items: readonly Term[];
  readonly proof: Derivation;
}

export interface Compiled {
  readonly proof: Derivation;
  /** False if the hypotheses contradict one another, whatever the goal. */
  readonly usesGoal: boolean;
}

const decomposes = /^(orFalse|andTrue)$|(Instance|Witness)$/;

const support = (refutation: Clause<Origin>): Clause<Origin>[] => {
  const used = new Set([refutation]);
  for (const { first, rest = [] } of used) {
    if (first) used.add(first);
    for (const [clause] of rest) used.add(clause);
  }
  return [...used].sort((a, b) => a.id - b.id);
};

/** Every witness that the clauses mention must be discharged, and so must those that it was chosen after. */
const witnessesOf = ({ witnesses }: Tableau, origins: readonly Origin[]): Witness[] => {
  const mentioned = new Set<Term>();
  const mention = (value: Values[string]): void => {
    if (value instanceof Term) for (let i = 0; i < value.free.length; i++) mentioned.add(value.free[i]);
    else value.forEach(mention);
  };
  for (const { items, values } of origins) {
    mention(items);
    for (const name in values) mention(values[name]);
  }
  for (const { slot, quantified } of witnesses.toReversed()) {
    if (mentioned.has(slot)) for (const earlier of quantified.free) mentioned.add(earlier);
  }
  return witnesses.filter(({ slot }) => mentioned.has(slot));
};

export const compile = (tableau: Tableau, goal: Term, refutation: Clause<Origin>): Compiled => {
  const { logic } = tableau;
  const clauses = support(refutation);
  const origins = clauses.flatMap(({ origin }) => origin ?? []);
  const witnesses = witnessesOf(tableau, origins);
  const failures = witnesses.map(({ slot, quantified }) => {
    const instance = logic.terms.open(quantified.args[0], [slot]);
    return logic.over(
      'and',
      quantified.op.name === 'exists' ? [quantified, logic.not(instance)] : [logic.not(quantified), instance],
    );
  });
  const excuses = [goal, ...failures];
  const G = logic.over('or', excuses);
  const around = (items: readonly Term[], i: number): [Term[], Term[]] => [
    items.slice(0, i),
    items.slice(i + 1),
  ];

  const valuesOf = ({ axiom, values, witness }: Origin): Values => {
    if (witness === undefined && axiom !== 'denyGoal') return { ...values, G };
    const [A, B] = around(excuses, witness ? witnesses.indexOf(witness) + 1 : 0);
    return witness ? { ...values, A, B } : { ...values, A: B };
  };

  const given = (origin: Origin): Proved => {
    const { items: written, axiom, premise } = origin;
    const premises = axiom.startsWith('assume') ? [explicit(premise, logic.true)] : [];
    let proof = logic.axiom(axiom, valuesOf(origin), ...premises);
    const items = [...written];
    written.forEach((P, i) => {
      const reading = tableau.read(P);
      if (reading.proof === undefined) return;
      const [before, after] = around(items, i);
      proof = logic.axiom('replace', { G, A: before, P, Q: reading.term, B: after }, proof, reading.proof);
      items[i] = reading.term;
    });
    return { items, proof };
  };

  /** Repeated literals are merged only when they are in the way, or would pile up. */
  const tidy = (clause: Proved, pivot: Term): Proved => {
    const items = [...new Set(clause.items)];
    const repeated = clause.items.indexOf(pivot) !== clause.items.lastIndexOf(pivot);
    if (!repeated && clause.items.length < items.length + 6) return clause;
    return {
      items,
      proof: byLaw(clause.proof, 'I', [0], [0, ...items.map((item) => clause.items.indexOf(item) + 1)]),
    };
  };

  const cut = (P: Term, affirming: Proved, denying: Proved): Proved => {
    const [first, second] = [tidy(affirming, P), tidy(denying, logic.not(P))];
    const [A, B] = around(first.items, first.items.indexOf(P));
    const [C, D] = around(second.items, second.items.indexOf(logic.not(P)));
    return {
      items: [...A, ...B, ...C, ...D],
      proof: logic.axiom('cut', { G, A, P, B, C, D }, first.proof, second.proof),
    };
  };

  /** The cut with a clause of two items that takes a formula apart, in one step, if `literal` is the part. */
  const cutAtOnce = (clause: Proved, origin: Origin | undefined, literal: Literal): Proved | undefined => {
    if (!origin || !decomposes.test(origin.axiom) || tableau.read(origin.items[1]).literal !== literal)
      return undefined;
    const [whole, part] = origin.items;
    const { term: Q, proof: reading } = tableau.read(
      whole.op.name === 'not' ? logic.not(part) : part.args[0],
    );
    const { items, proof } = tidy(clause, Q);
    const [C, D] = around(items, items.indexOf(Q));
    return {
      items: [...C, whole, ...D],
      proof: logic.axiom(`${origin.axiom}Cut`, { ...valuesOf(origin), C, Q, D }, proof, explicit(reading, Q)),
    };
  };

  const proved = new Map<Clause<Origin>, Proved>();
  const proofOf = (clause: Clause<Origin>): Proved => {
    if (!proved.has(clause)) proved.set(clause, given(clause.origin!));
    return proved.get(clause)!;
  };
  for (const clause of clauses) {
    if (clause.first === undefined) continue;
    let sofar = proofOf(clause.first);
    for (const [reason, literal] of clause.rest!) {
      const P = tableau.atoms[literal >> 1].formula;
      sofar =
        cutAtOnce(sofar, reason.origin, literal) ??
        (literal & 1 ? cut(P, sofar, proofOf(reason)) : cut(P, proofOf(reason), sofar));
    }
    proved.set(clause, sofar);
  }

  let proof = chain(proved.get(refutation)!.proof, logic.axiom('orSingle', { P: G }))!;
  for (let i = witnesses.length - 1; i >= 0; i--) {
    const { slot, quantified } = witnesses[i];
    const general = congruence(logic.op('forall', logic.terms.binder([slot], logic.true)), [
      underBinder([slot], proof),
    ])!;
    proof = logic.axiom(
      `${quantified.op.name}${slot.type}Discharge`,
      { A: excuses.slice(0, i + 1), P: quantified.args[0] },
      general,
    );
  }
  return {
    proof: chain(proof, logic.axiom('orSingle', { P: goal }))!,
    usesGoal: origins.some(({ axiom }) => axiom === 'denyGoal'),
  };
};
