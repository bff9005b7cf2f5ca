// Paths among named atoms. That a solution has none which no steps make up is checked afterwards, and cut off.
import type { Literal } from '../../../sat/solver.js';
import type { Term } from '../../../terms/terms.js';
import type { Lemma } from '../deduction.js';
import type { Form } from '../forms.js';
import type { Atom } from '../grounding.js';
import type { Pattern } from '../rules.js';
import { stepOf } from '../skeleton.js';
import type { Grounder, Meaning } from './grounder.js';

/** The atoms that say which pairs are in the closure of one relation. */
interface Paths {
  readonly R: Term;
  readonly claimed: Atom[];
}

export class Closure implements Meaning {
  private readonly relations = new Map<string, Paths>();
  private readonly patterns = new Map<Form, Pattern>();
  private readonly cuts = new Set<string>();

  constructor(private readonly grounder: Grounder) {}

  ground(literal: Literal, atom: Atom): boolean {
    if (atom.form.kind !== 'path') return false;
    const { grounder, relations } = this;
    const { grounding, variable: z } = grounder;
    const laws = literal & 1 ? ['stepIsPath', 'pathsJoin'] : ['closureFirstStep', 'closureLastStep'];
    const lemmas = (path: Term): Lemma[] =>
      laws.map((law) =>
        grounding.library.instance(law, { R: stepOf(path)!, x: path.args[1], y: path.args[2], z }),
      );
    grounder.later(() => grounder.explain(atom, laws[0], lemmas));
    if (literal & 1) return true;
    const key = `${atom.form.id} ${atom.elements.slice(0, -2)}`;
    if (!relations.has(key)) relations.set(key, { R: stepOf(grounding.termOf(atom))!, claimed: [] });
    relations.get(key)!.claimed.push(atom);
    return true;
  }

  /** Lemmas that the solution at hand breaks: a path out of a set needs a step out of it. */
  unfounded(): Lemma[] {
    const { grounding } = this.grounder;
    const { solver, elements, logic, library } = grounding;
    const lemmas: Lemma[] = [];
    for (const [key, paths] of this.relations) {
      const reached = new Map<number, Set<number>>();
      for (const atom of paths.claimed) {
        if (!solver.holds(atom.literal)) continue;
        const [x, y] = atom.elements.slice(-2);
        if (!reached.has(x)) reached.set(x, this.reach(paths, x));
        if (reached.get(x)!.has(y)) continue;
        const inside = [...reached.get(x)!].sort((a, b) => a - b);
        if (this.cuts.size === this.cuts.add(`${key} ${x} ${y} ${inside}`).size) continue;
        const A = inside
          .map((element) => logic.op('atom', elements.terms[element]))
          .reduce((left, right) => logic.over('union1', [left, right]));
        lemmas.push(
          library.instance('keepsSet', { R: paths.R, A, x: elements.terms[x], y: elements.terms[y] }),
        );
      }
    }
    return lemmas;
  }

  private reach(paths: Paths, from: number): Set<number> {
    const { solver } = this.grounder.grounding;
    const reached = new Set([from]);
    for (const x of reached)
      for (const [y, step] of this.stepsFrom(paths, x)) if (solver.holds(step)) reached.add(y);
    return reached;
  }

  /** Only steps that have a literal: the others are in no clause, and so in no path. */
  private stepsFrom({ claimed }: Paths, x: number): [number, Literal][] {
    const { grounding, universe } = this.grounder;
    const { logic, rules, elements } = grounding;
    const { form, elements: own } = claimed[0];
    if (!this.patterns.has(form)) {
      const [, from, to] = form.term.args;
      this.patterns.set(form, rules.patternOf(logic.op('has2', stepOf(form.term)!, from, to), form.slots));
    }
    const pattern = this.patterns.get(form)!;
    return [...universe.homes.keys()].flatMap((name): [number, Literal][] => {
      const y = elements.numberOf(name);
      const { literal } = grounding.atomAt(pattern, [...own.slice(0, -2), x, y]);
      return literal < 0 ? [] : [[y, literal ^ pattern.sign]];
    });
  }
}
