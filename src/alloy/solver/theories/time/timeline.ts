// Lays the model's states out in a line. The laws of the order are instantiated only where it cannot be done.
import { mix, type Term } from '../../../../terms/terms.js';
import { distance } from '../../budgets.js';
import { Reference } from '../../memo.js';
import type { Form } from '../../forms.js';
import type { Branch } from '../../theory.js';

/** For each state that can be reached, the one before it on a shortest way. */
type Ways = Map<number, number>;

export class Timeline extends Reference {
  /** The place in time of each class of states. */
  private positions = new Map<number, number>();
  private readonly order: Form;
  /** The stamps of what the line was last laid out from. */
  private source = -1;

  constructor(private readonly branch: Branch) {
    super();
    const { grounding, evaluator } = branch;
    const { logic } = grounding;
    const start = logic.op('start');
    this.order = grounding.atomOf(logic.op('notLater', logic.op('next', start), start)).form;
    evaluator.meanings.order = {
      truth: (_, [t, u]) => {
        const { positions } = evaluator.note(this);
        return (positions.get(t) ?? 0) <= (positions.get(u) ?? 0) ? 1 : -1;
      },
    };
  }

  /** Returns false if the model breaks the order's laws, after adding those. */
  layOut(): boolean {
    const { grounding, candidate } = this.branch;
    const { atoms, budget, elements, log } = grounding;
    const { mentioned: states, members } = candidate.domain('Time');
    const source = mix(mix(0, candidate.domain('Time').stamp), candidate.table(this.order).stamp);
    if (source === this.source) return true;
    const { length } = log.clauses;
    const isLawful = (): boolean => log.clauses.length === length;
    const law = (name: string, t: number, u: number, v = u): void => {
      const values: Record<string, Term> = {
        t: elements.terms[t],
        u: elements.terms[u],
        v: elements.terms[v],
      };
      grounding.lemma(name, values, distance.law, { trigger: true });
    };
    const known = (t: number, u: number): boolean => {
      const literal = grounding.find(this.order, [t, u])?.literal ?? -1;
      return t === u || t === elements.start || (literal >= 0 && candidate.has(literal));
    };

    const later = new Map<number, number[]>();
    const denied: (readonly number[])[] = [];
    for (const literal of candidate.ofKind('equation')) {
      const [t, u] = atoms[literal >> 1].elements;
      if (literal & 1 || elements.terms[t].type !== 'Time') continue;
      if (!known(t, u)) law('sameTimeNotLater', t, u);
      if (!known(u, t)) law('sameTimeNotLater', u, t);
    }
    for (const literal of candidate.ofKind('order')) {
      const [t, u] = atoms[literal >> 1].elements;
      if (literal & 1 && !known(u, t)) law('timeTotal', t, u);
      if (literal & 1) denied.push([t, u]);
      else if (later.get(t)?.push(u) === undefined) later.set(t, [u]);
    }
    if (!isLawful()) return false;

    later.set(elements.start, states);
    const ways = new Map<number, Ways>();
    for (const t of states) {
      const reached: Ways = new Map([[t, t]]);
      for (const u of reached.keys())
        for (const v of later.get(u) ?? []) if (!reached.has(v)) reached.set(v, u);
      budget.steps -= 4 * reached.size;
      ways.set(t, reached);
    }
    const derive = (t: number, end: number): void => {
      for (let v = end; !known(t, v); v = ways.get(t)!.get(v)!)
        law('timeTransitive', t, ways.get(t)!.get(v)!, v);
    };
    const contradicted = denied.find(([t, u]) => ways.get(t)!.has(u));
    if (contradicted) derive(contradicted[0], contradicted[1]);
    for (const t of states) {
      for (const u of ways.get(t)!.keys()) {
        if (!isLawful()) return false;
        if (candidate.classes[t] === candidate.classes[u] || !ways.get(u)!.has(t)) continue;
        derive(t, u);
        derive(u, t);
        law('timeAntisymmetric', t, u);
      }
    }
    if (!isLawful()) return false;

    // The more that follows a state, the earlier it is. A successor stays as near to its state as it can.
    const root = (t: number): number => (elements.earlier[t] < 0 ? t : root(elements.earlier[t]));
    const line = members.toSorted((t, u) => ways.get(u)!.size - ways.get(t)!.size || root(t) - root(u));
    this.positions = new Map(line.map((t, position) => [t, position]));
    this.stamp = line.reduce(mix, 0);
    this.source = source;
    return true;
  }
}
