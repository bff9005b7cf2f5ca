// Tells the cases of one refutation in sentences. Most steps go without saying, and pass their reasons on.
import type { Term } from '../../checker/kernel/terms.js';
import type { Branch, Step } from './cases.js';
import { coreOf, familyOf, isAbsence, itemsOf, nameOf } from './formulas.js';
import { FIRST, ORDER } from './citations.js';
import type { Clause } from './clauses.js';
import { line, type OutlineLine } from './lines.js';
import { listed, typeOf, type Wording } from './wording.js';

export interface Detail {
  /** Whether what follows on the way gets lines, beside the witnesses and the cases. */
  readonly consequences: boolean;
  /** Cases within so many others are only counted. */
  readonly depth: number;
}

/** The number of a line, or words. */
type Reason = number | string;

/** Or a membership that is only a conjunction, written obscurely. */
const isConnective = ({ formula }: Step): boolean => {
  const { core } = coreOf(formula);
  const family = familyOf(core);
  return family === 'has'
    ? /^(product|comprehension)$/.test(familyOf(core.args[0]))
    : /^(and|or|implies)$/.test(family);
};

const isWorthSaying = (step: Step): boolean => {
  const { core } = coreOf(step.formula);
  return (
    !isConnective(step) &&
    core.args.at(-1)?.head.kind !== 'binder' &&
    !/^(iff|ifFormula|notLater|true|false)$/.test(nameOf(core))
  );
};

const rangesOverStates = (formula: Term): boolean => coreOf(formula).core.args[0]?.head.key === '{Time}';

/** It says that no earlier state is like this one. */
const isLeast = (formula: Term, state?: Term): boolean => {
  const [order] = nameOf(formula) === 'forall' ? itemsOf(formula.args[0].args[0]) : [];
  return order !== undefined && nameOf(order) === 'notLater' && order.args[0] === state;
};

const cited = (all: readonly Reason[]): string => {
  const reasons = all.length > 1 ? all.filter((reason) => reason !== ORDER) : all;
  const numbers = reasons.filter((reason) => typeof reason === 'number').sort((a, b) => a - b);
  return listed([...reasons.filter((reason) => typeof reason === 'string'), ...numbers.map((n) => `(${n})`)]);
};

const by = (reasons: readonly Reason[], rest: string): string =>
  reasons.length > 0 ? `By ${cited(reasons)}, ${rest}` : rest[0].toUpperCase() + rest.slice(1);

const leavesOf = (branch: Branch): number =>
  'clash' in branch ? 1 : branch.cases.reduce((sum, { tree }) => sum + leavesOf(tree), 0);

export class Argument {
  readonly lines: OutlineLine[] = [];
  private count = 0;
  /** The index of the last line that drew a consequence. */
  private concluded?: number;
  private readonly users = new Map<Step, Step[]>();
  /** The steps that end a branch, or that a split rests on. */
  private readonly ends = new Set<Step>();
  private readonly reasons = new Map<Step, readonly Reason[]>();
  /** Those that follow from a line by more than taking it apart. */
  private readonly news = new Set<Step>();

  constructor(
    private readonly wording: Wording,
    private readonly sourcesOf: (given: Clause) => readonly string[],
    private readonly detail: Detail,
    private readonly root: Branch,
  ) {
    for (const step of root.uses)
      for (const earlier of step.from) {
        if (!this.users.has(earlier)) this.users.set(earlier, []);
        this.users.get(earlier)!.push(step);
      }
    const branches = [root];
    for (const branch of branches) {
      if ('clash' in branch) branch.clash.forEach((step) => this.ends.add(step));
      else branches.push(...branch.cases.map(({ tree }) => tree));
    }
    for (const step of root.uses) {
      if (step.kind !== 'denial') continue;
      for (const [supposed, steps] of this.opened(step, false).said) {
        const n = this.numbered('', `${wording.says(supposed.formula, true)}.`, step);
        for (const part of steps) this.reasons.set(part, [n]);
      }
      if (!this.reasons.has(step)) this.reasons.set(step, []);
    }
    this.tell(root, '', 0);
  }

  private numbered(indent: string, text: string, { clause }: Step): number {
    this.lines.push(line(`${indent}(${++this.count}) ${text}`, clause?.proof));
    return this.count;
  }

  /** What is said for a step: the parts of it that are used, and the witnesses that come with them. */
  private opened(first: Step, deep: boolean): { said: Map<Step, Step[]>; witnesses: Step[] } {
    const [said, witnesses] = [new Map<Step, Step[]>(), [] as Step[]];
    const visit = (step: Step, passed: readonly Step[]): void => {
      if (step.kind === 'witness') witnesses.push(step);
      const users = (this.users.get(step) ?? []).toSorted((a, b) => a.id - b.id);
      const all = (kind: Step['kind']): boolean =>
        users.length > 0 && !this.ends.has(step) && users.every((user) => user.kind === kind);
      const unfolds = deep && familyOf(coreOf(step.formula).core) !== 'has';
      if ((all('part') && (isConnective(step) || unfolds)) || (all('witness') && unfolds))
        users.forEach((user) => visit(user, [...passed, step]));
      else said.set(step, [...passed, step]);
    };
    visit(first, []);
    return { said, witnesses };
  }

  /** The first is that of the formula which was taken apart. */
  private reasonsFor(step: Step): Reason[] {
    const own = step.clause?.kind === 'given' ? this.sourcesOf(step.clause) : [];
    return [...new Set([...own, ...step.from.flatMap((earlier) => this.reasonsOf(earlier))])];
  }

  private reasonsOf(step: Step): readonly Reason[] {
    if (!this.reasons.has(step)) this.reasons.set(step, this.reasonsFor(step));
    return this.reasons.get(step)!;
  }

  private take(step: Step, indent: string): void {
    const { wording } = this;
    const { said, witnesses } = this.opened(step, true);
    const reasons = this.reasonsFor(step);
    const least = reasons[0] === FIRST && step.from[0].kind === 'given';
    const names = witnesses.flatMap(({ clause, from }, i) => {
      const slot = clause?.witness;
      const name = slot && wording.name(slot, from[0]?.formula);
      return !name
        ? []
        : typeOf(slot) === 'Time'
          ? `${least && i === 0 ? 'the first such' : 'a'} state ${name}`
          : name;
    });
    const stated = [...said.keys()].filter(
      ({ formula }) => !(least && isLeast(formula, step.clause?.witness)),
    );
    const facts = listed([...new Set(stated.map(({ formula }) => wording.says(formula)))]);
    const text = names.length > 0 ? `take ${listed(names)}${facts && ` such that ${facts}`}.` : `${facts}.`;
    const n = this.numbered(indent, by(reasons.slice(Number(least)), text), step);
    for (const part of [...said.values()].flat()) this.reasons.set(part, [n]);
  }

  private say(step: Step, indent: string): void {
    if (this.reasons.has(step)) return;
    if (step.kind === 'witness') return this.take(step, indent);
    if (step.kind === 'any') {
      this.lines.push(line(`${indent}Let ${this.wording.name(step.formula)} be arbitrary.`));
      return void this.reasons.set(step, []);
    }
    const reasons = this.reasonsFor(step);
    const drawn = step.from.filter((earlier) => this.reasonsOf(earlier).some((reason) => reason !== ORDER));
    // That what always holds does so now is no news.
    const applied = step.kind === 'instance' && !rangesOverStates(step.clause!.items[0]);
    const lawful = step.kind === 'given' && step.from.length > 0;
    if (applied || lawful || drawn.length > 1 || drawn.some((earlier) => this.news.has(earlier)))
      this.news.add(step);
    const leadsOn = this.users.get(step)?.every(({ kind }) => kind === 'whole' || kind === 'witness');
    const worth = this.news.has(step) && isWorthSaying(step) && !(step.kind === 'whole' && leadsOn);
    if (!worth || !this.detail.consequences || reasons.length === 0)
      return void this.reasons.set(step, reasons);
    this.news.delete(step);
    this.concluded = this.lines.length;
    this.reasons.set(step, [this.numbered(indent, by(reasons, `${this.wording.says(step.formula)}.`), step)]);
  }

  private contradiction([last, opposite]: readonly [Step, Step]): string {
    const [own, other] = [this.reasonsFor(last), this.reasonsOf(opposite)];
    const fresh =
      this.detail.consequences &&
      own.length > 1 &&
      other.length > 0 &&
      other.length < 3 &&
      isWorthSaying(last) &&
      !isAbsence(last.formula);
    if (fresh) return by(own, `${this.wording.says(last.formula)}, which contradicts ${cited(other)}.`);
    const [major, ...minor] = new Set([...own, ...other]);
    const latest = this.lines.length - 1;
    if (minor.length === 1 && [major, ...minor].includes(this.count) && this.concluded === latest) {
      const earlier = major === this.count ? minor[0] : major;
      const said = this.lines.pop()!.text.replace(/^ *\(\d+\) |\.$/g, '');
      this.count--;
      return `${said}, which contradicts ${cited([earlier])}.`;
    }
    if (major === undefined) return 'That is impossible.';
    const ordered = minor.length > 1 && [major, ...minor].includes(ORDER) ? `, given ${ORDER}` : '';
    const contradicts = (some: readonly Reason[], others: readonly Reason[]): string =>
      `${cited(some)} ${some.length > 1 ? 'together contradict' : 'contradicts'} ${cited(others)}${ordered}.`;
    const all = [major, ...minor].filter((reason) => minor.length === 0 || reason !== ORDER);
    const [numbers, words] = ['number', 'string'].map((type) =>
      all.filter((reason) => typeof reason === type),
    );
    if (all.length === 1) return `But ${cited(all)} is impossible.`;
    if (numbers.length === 0) return `But ${contradicts(words.slice(1), words.slice(0, 1))}`;
    if (words.length === 0) return `But ${contradicts(numbers.slice(1), numbers.slice(0, 1))}`;
    return typeof major === 'string' || numbers.length === 1
      ? `But ${contradicts(numbers, words)}`
      : by(words, contradicts(numbers.slice(1), [major]));
  }

  private tell(branch: Branch, indent: string, depth: number): void {
    const { wording, lines } = this;
    const inOrder = (steps: Iterable<Step>): Step[] => [...steps].sort((a, b) => a.id - b.id);
    if ('clash' in branch) {
      for (const step of inOrder(branch.uses)) if (step !== branch.clash[0]) this.say(step, indent);
      const ending = this.contradiction(branch.clash);
      this.concluded = undefined;
      return void lines.push(line(indent + ending, branch.clash[0].clause?.proof));
    }
    // What only one case needs is left to that case.
    const { reason, cases } = branch;
    const shared = new Set([...reason.from, ...reason.after]);
    for (const step of branch.uses)
      if (cases.filter(({ tree }) => tree.uses.has(step)).length > 1) shared.add(step);
    for (const { from, after } of shared) for (const step of [...from, ...after]) shared.add(step);
    for (const step of inOrder(shared)) this.say(step, indent);
    if (depth >= this.detail.depth) {
      const roots = [...branch.uses].flatMap(
        (step) =>
          this.reasons.get(step) ?? (step.clause?.kind === 'given' ? this.sourcesOf(step.clause) : []),
      );
      const grounds = roots.length > 0 ? `, by ${cited([...new Set(roots)])}` : '';
      return void lines.push(
        line(`${indent}Each of ${leavesOf(branch)} further cases is impossible${grounds}.`),
      );
    }
    const reasons = this.reasonsFor(reason);
    const split = by(reasons, `${reasons.length > 0 ? 'there are' : 'consider'} ${cases.length} cases.`);
    lines.push(line(indent + split, reason.clause?.proof));
    for (const { assumed, excluded, tree } of cases) {
      const release = wording.scope();
      const before = new Set(this.reasons.keys());
      const facts = [assumed, ...excluded].flatMap((step) => [...this.opened(step, false).said]);
      const text = listed(facts.map(([{ formula }]) => wording.says(formula)));
      const n = this.numbered(indent, `Case ${text}:`, reason);
      for (const step of facts.flatMap(([, steps]) => steps)) this.reasons.set(step, [n]);
      const { length } = lines;
      this.tell(tree, `${indent}  `, depth + 1);
      if (lines.length === length + 1) {
        const [opening, ending] = lines.splice(-2);
        const only = ending.text.trim().replace(/^But /, '');
        lines.push({ ...ending, text: `${opening.text} ${only[0].toLowerCase()}${only.slice(1)}` });
      }
      for (const step of this.reasons.keys()) if (!before.has(step)) this.reasons.delete(step);
      release();
    }
  }
}
