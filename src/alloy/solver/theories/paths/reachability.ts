// A path is true where the model's steps and paths lead. The laws of closure are said only where it denies such a one.
import type { Term } from '../../../../terms/terms.js';
import { free } from '../../agenda.js';
import { distance } from '../../budgets.js';
import { Memo } from '../../memo.js';
import type { Form } from '../../forms.js';
import type { Atom } from '../../grounding.js';
import { oneEach } from '../../logic.js';
import type { Pattern } from '../../rules.js';
import { stepOf } from '../../skeleton.js';
import type { Branch, Theory } from '../../theory.js';
import { Tuples } from '../../tuples.js';
import type { Rings } from './rings.js';

/** The ends of the paths from one class, each with the class before it on a shortest way, unless it is an arc. */
interface Ways {
  readonly ends: readonly number[];
  readonly before: readonly number[];
}

/** What is known of a closure from one class, which is the last of `elements`. The others are within its relation. */
class Start {
  readonly steps = new Memo<readonly number[]>();
  readonly bySteps = new Memo<Ways>();
  readonly byPaths = new Memo<Ways>();

  constructor(
    readonly form: Form,
    readonly elements: readonly number[],
    readonly head = form.id,
  ) {}
}

const none: readonly never[] = [];

/** By the form of a path: that there is a step from its near end. */
const onwardOf = oneEach(() => new Map<Form, Pattern>());

export class Reachability implements Theory {
  private readonly starts = new Tuples<Start>();
  private readonly relations = new Set<Term>();
  private listed = 0;

  constructor(
    private readonly branch: Branch,
    private readonly rings?: Rings,
  ) {
    branch.evaluator.meanings.path = {
      truth: (form, classes) =>
        this.waysOf(form, classes).ends.includes(classes[classes.length - 1]) ? 1 : -1,
      ends: (form, classes) => this.waysOf(form, classes).ends,
    };
  }

  /** The relations whose closures have been evaluated. */
  get closed(): Term[] {
    const { grounding } = this.branch;
    for (const { form, elements } of this.starts.all.slice(this.listed))
      this.relations.add(stepOf(grounding.termOf(grounding.atom(form, [...elements, elements.at(-1)!])))!);
    this.listed = this.starts.all.length;
    return [...this.relations];
  }

  /** Whether steps alone lead from one end of the path to the other. */
  isExplained({ form, elements }: Atom): boolean {
    const classes = elements.map((element) => this.branch.candidate.classes[element]);
    return this.waysOf(form, classes, true).ends.includes(classes.at(-1)!);
  }

  offer(): void {
    const { grounding, candidate, agenda } = this.branch;
    const law = (name: string, values: Record<string, Term>): void =>
      agenda.offer(free, `${name} ${Object.values(values).map(({ id }) => id)}`, () =>
        grounding.lemma(name, values, distance.law, { trigger: true }),
      );
    for (const literal of candidate.ofKind('path')) {
      if ((literal & 1) === 0) continue;
      const atom = grounding.atoms[literal >> 1];
      const classes = atom.elements.map((element) => candidate.classes[element]);
      const { ends, before } = this.waysOf(atom.form, classes);
      if (!ends.includes(classes.at(-1)!) || before.length === 0) continue;
      const formula = grounding.termOf(atom);
      const [R, x, end] = [stepOf(formula)!, formula.args[1], formula.args[2]];
      for (let y = end; ;) {
        const number = before[ends.indexOf(candidate.classOf(y))];
        const z = number === candidate.classOf(x) ? x : grounding.elements.terms[number];
        law('stepIsPath', { R, x: z, y });
        if (z === x) break;
        law('pathsJoin', { R, x, y, z });
        y = z;
      }
    }
  }

  /** That of a path with these elements. Its far end plays no part. */
  private startOf(form: Form, path: readonly number[]): Start {
    return (
      this.starts.find(form.id, path, path.length - 1) ?? this.starts.add(new Start(form, path.slice(0, -1)))
    );
  }

  /** Where paths lead from the near end of this one: by steps and, unless `bySteps`, by the model's own paths. */
  private waysOf(form: Form, classes: readonly number[], bySteps = false): Ways {
    const { evaluator } = this.branch;
    const start = this.startOf(form, classes);
    const memo = bySteps ? start.bySteps : start.byPaths;
    return evaluator.stands(memo, none) ? memo.answer! : this.explored(memo, start, bySteps);
  }

  private explored(memo: Memo<Ways>, start: Start, bySteps: boolean): Ways {
    return this.branch.evaluator.renew(memo, none, () => this.explore(start, bySteps));
  }

  private explore({ form, elements }: Start, bySteps: boolean): Ways {
    const { grounding, candidate, evaluator } = this.branch;
    const arcs = bySteps ? undefined : this.rings?.endsOf(form, [...elements, 0]);
    if (arcs) return { ends: arcs, before: [] };
    const { classes } = candidate;
    const within = elements.slice(0, -1);
    const near = within.length;
    const all = bySteps ? [] : evaluator.note(candidate.table(form)).rows;
    const paths =
      near === 0 ? all : all.filter((row) => within.every((c, i) => classes[row.elements[i]] === c));
    const [ends, before]: number[][] = [[], []];
    const onward = [...elements, 0];
    for (let done = -1; done < ends.length; done++) {
      const from = done < 0 ? elements[near] : ends[done];
      grounding.budget.steps -= 2 + (paths.length >> 2);
      for (let i = 0; i < paths.length; i++) {
        const row = paths[i].elements;
        if (classes[row[near]] === from && !ends.includes(classes[row[near + 1]]))
          ends.push(classes[row[near + 1]]);
      }
      onward[near] = from;
      for (const end of this.stepsFrom(this.startOf(form, onward))) if (!ends.includes(end)) ends.push(end);
      while (before.length < ends.length) before.push(from);
    }
    return { ends, before };
  }

  private stepsFrom({ form, elements, steps }: Start): readonly number[] {
    const { grounding, evaluator } = this.branch;
    return evaluator.recall(steps, none, () => {
      const { logic, rules } = grounding;
      const known = onwardOf(grounding);
      if (!known.has(form)) {
        const step = logic.bind('Atom', (y) => logic.op('has2', stepOf(form.term)!, form.term.args[1], y));
        known.set(form, rules.patternOf(logic.op('exists', step), form.slots));
      }
      const onward = known.get(form)!;
      const classes = onward.args.map(() => 0);
      return evaluator.classesAt(onward, elements, classes)
        ? evaluator.witnessesOf(onward.form, classes)
        : [];
    });
  }
}
