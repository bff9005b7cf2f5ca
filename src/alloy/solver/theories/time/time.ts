// States are the natural numbers: a total order with successors, predecessors and least counterexamples.
import { free } from '../../agenda.js';
import { cost as costs, distance as distances } from '../../budgets.js';
import { partsOf } from '../../logic.js';
import type { Branch, Theory } from '../../theory.js';
import { Timeline } from './timeline.js';

export class Time implements Theory {
  /** None, if the states are just those that the formulas name. */
  private readonly line: Timeline | undefined;
  private readonly inducts: boolean = false;
  private readonly looksBack: boolean = false;

  constructor(private readonly branch: Branch) {
    const { goal, setting } = branch;
    if (setting.states !== 'line') return;
    this.line = new Timeline(branch);
    const names = new Set([...partsOf(goal)].map(({ op }) => op.name));
    this.inducts = !setting.bare || names.has('next') || names.has('after');
    this.looksBack = names.has('before');
  }

  check(): boolean {
    return (
      !this.branch.grounding.problem.temporal || (this.hasOneSuccessor() && (this.line?.layOut() ?? true))
    );
  }

  offer(): void {
    const { grounding, candidate, agenda } = this.branch;
    if (!this.line) return;
    for (const state of candidate.domain('Time').mentioned) {
      const { op, args } = grounding.elements.terms[state];
      if (op.name !== 'next') continue;
      agenda.offer(free, `next ${state}`, () => {
        for (const name of ['nextIsLater', 'nextIsNext'])
          grounding.lemma(name, { t: args[0] }, distances.law);
      });
    }
    if (this.inducts) this.offerInduction();
  }

  /** If a state has two, says that they are equal. */
  private hasOneSuccessor(): boolean {
    const { grounding, candidate } = this.branch;
    const { logic, elements } = grounding;
    const { classes, earlier, terms } = elements;
    const { mentioned, successors } = candidate.domain('Time');
    const astray = mentioned.find(
      (t) => earlier[t] >= 0 && successors.get(classes[earlier[t]]) !== classes[t],
    );
    if (astray === undefined) return true;
    const other = mentioned.findLast(
      (t) => earlier[t] >= 0 && classes[earlier[t]] === classes[earlier[astray]],
    )!;
    const [x, y] = [astray, other].map((t) => terms[earlier[t]]);
    const P = logic.bind('Time', (t) => logic.over('sameTime', [terms[astray], logic.op('next', t)]));
    const G = logic.not(logic.over('sameTime', [x, y]));
    grounding.lemma('sameTimeSubstitutes', { G, x, y, P }, distances.equality, { generation: Infinity });
    return false;
  }

  private offerInduction(): void {
    const { grounding, candidate, agenda } = this.branch;
    const { least, beforeLeast, lookingBack, previous, perDistance } = costs.time;
    const hasPrevious = new Set(candidate.domain('Time').successors.values());
    for (const witness of grounding.witnesses) {
      const { slot: t, literal } = witness;
      if (t.type !== 'Time' || !candidate.has(literal)) continue;
      const { distance } = grounding.atoms[literal >> 1];
      const cost = grounding.elements.generationOf(t);
      if (distance === 0) {
        const options = { trigger: literal, replaces: true };
        agenda.offer(cost + least, `least ${t.id}`, () =>
          grounding.lemma('timeLeast', { P: grounding.propertyOf(witness), t }, distances.extreme, options),
        );
      }
      if (hasPrevious.has(candidate.classOf(t))) continue;
      // The state before a first counterexample is where an induction ends.
      const isFirst = distance === distances.extreme;
      const delay = isFirst
        ? beforeLeast
        : (this.looksBack ? lookingBack : previous) + distance * perDistance;
      agenda.offer(cost + delay, `previous ${t.id}`, () =>
        grounding.lemma('timePrevious', { t }, distances.lemma, { replaces: isFirst }),
      );
    }
  }
}
