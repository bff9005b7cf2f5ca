// Lays the states of a branch out in a line. The laws of the order are instantiated only where it cannot be done.
import { mix, type Term } from '../../../terms/terms.js';
import { distance } from '../budgets.js';
import type { Candidate } from './candidate.js';

/** For each state that can be reached, the one before it on a shortest way. */
type Ways = Map<Term, Term>;

/** Sets the candidate's `positions`. Returns false if the branch breaks the order's laws, after adding those. */
export const layOutStates = (candidate: Candidate): boolean => {
  const { tableau } = candidate;
  const { logic, solver, atoms, budget } = tableau;
  const [start] = candidate.elements;
  const later = new Map<Term, Term[]>([[start, []]]);
  const denied: (readonly Term[])[] = [];
  let lawful = true;
  const law = (name: string, values: Record<string, Term>): void => {
    tableau.lemma(name, values, distance.law, { triggered: true });
    lawful = false;
  };
  const known = (t: Term, u: Term): boolean => solver.needs(tableau.read(logic.op('notLater', t, u)).literal);

  for (const literal of candidate.plain) {
    const { op, args } = atoms[literal >> 1].formula;
    if (op.name === 'sameTime' && (literal & 1) === 0) {
      const [t, u] = args[0].args;
      if (!known(t, u)) law('sameTimeNotLater', { t, u });
      if (!known(u, t)) law('sameTimeNotLater', { t: u, u: t });
    }
    if (op.name !== 'notLater') continue;
    const [t, u] = args;
    if (literal & 1 && !known(u, t)) law('timeTotal', { t, u });
    if (literal & 1) denied.push(args);
    else if (later.get(t)?.push(u) === undefined) later.set(t, [u]);
  }
  if (!lawful) return false;

  const states = candidate.elements.filter((element, i) => element.type === 'Time' && candidate.mentions(i));
  later.set(start, states);
  const ways = new Map<Term, Ways>();
  for (const t of states) {
    const reached: Ways = new Map([[t, t]]);
    for (const u of reached.keys())
      for (const v of later.get(u) ?? []) if (!reached.has(v)) reached.set(v, u);
    budget.steps -= 2 * reached.size;
    ways.set(t, reached);
  }
  const derive = (t: Term, end: Term): void => {
    for (let v = end; !known(t, v); v = ways.get(t)!.get(v)!)
      law('timeTransitive', { t, u: ways.get(t)!.get(v)!, v });
  };

  const contradicted = denied.find(([t, u]) => ways.get(t)!.has(u));
  if (contradicted) derive(contradicted[0], contradicted[1]);
  for (const t of states) {
    for (const u of ways.get(t)!.keys()) {
      if (!lawful) return false;
      if (candidate.classOf(t) === candidate.classOf(u) || !ways.get(u)!.has(t)) continue;
      derive(t, u);
      derive(u, t);
      law('timeAntisymmetric', { t, u });
    }
  }
  // The more that follows a state, the earlier it is. A successor stays as near to its state as it can.
  const root = (t: Term): Term => (t.op.name === 'next' ? root(t.args[0]) : t);
  const line = candidate.domain('Time').members.map((number) => candidate.elements[number]);
  line.sort((t, u) => ways.get(u)!.size - ways.get(t)!.size || root(t).id - root(u).id);
  line.forEach((t, position) => (candidate.positions[candidate.classOf(t)] = position));
  candidate.time.hash = line.reduce((hash, t) => mix(hash, t.id), candidate.time.hash);
  return lawful;
};
