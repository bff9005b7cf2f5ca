// Takes compound formulas apart. A quantifier is instantiated, a block at a time, only where the model breaks it.
import type { Literal } from '../../sat/solver.js';
import { noted } from '../../terms/note.js';
import type { Term } from '../../terms/terms.js';
import { free } from './agenda.js';
import { cost as costs, distance as distances, most, uses } from './budgets.js';
import { isSealed, specialise } from './deduction.js';
import type { Role } from './drafts.js';
import { Memo } from './memo.js';
import type { Atom, Instance, Rank } from './grounding.js';
import { familyOf } from './logic.js';
import type { Rule } from './rules.js';
import type { Branch } from './theory.js';

/** Whether an instance may name the state after the one it is given. */
const goesOn = noted(
  (term): boolean =>
    !isSealed(term) &&
    (['after', 'before', 'prime'].includes(familyOf(term)[0]) ||
      term.bound.some((slot) => follows(term.args[0], slot)) ||
      term.args.some(goesOn)),
);

const follows = (term: Term, slot: Term): boolean =>
  slot.type === 'Time' &&
  term.free.includes(slot) &&
  (term.op.name === 'next' || term.args.some((arg) => follows(arg, slot)));

/** A compound literal, and what has been done for it. */
class Work {
  /** By rule: its instances that the model breaks. */
  readonly broken: Memo<readonly Instance[]>[];
  /** For an existential one: the classes that serve. */
  readonly serving = new Memo<readonly number[]>();
  witnessed = false;

  constructor(
    readonly atom: Atom,
    readonly isExistential: boolean,
    readonly looksAhead: boolean,
    /** Those that must be looked at again whenever the model changes. */
    readonly rules: readonly Rule[],
    readonly spare: readonly Rule[],
  ) {
    this.broken = rules.map(() => new Memo());
  }
}

const none: readonly never[] = [];

export class Quantifiers {
  private readonly works: (Work | undefined)[] = [];

  constructor(private readonly branch: Branch) {}

  /** Gives each new junction its clauses, and each variable of the claim its witness. */
  open(): void {
    const { grounding, candidate, setting, strategy } = this.branch;
    const { compounds } = candidate;
    const { works } = this;
    const hasShortcuts = !setting.bare && uses(strategy, 'shortcuts');
    for (let i = 0; i < compounds.length; i++) {
      const literal = compounds[i];
      while (works.length <= literal) works.push(undefined);
      if (works[literal] !== undefined) continue;
      const atom = grounding.atoms[literal >> 1];
      const { form } = atom;
      const isStrong = form.strong === (literal & 1);
      const isExistential = form.kind === 'quantifier' && !isStrong;
      const rules = grounding.rules.of(form, literal & 1);
      const isAhead = form.over === 'Time' && goesOn(form.term);
      const having = (...roles: Role[]): readonly Rule[] => rules.filter(({ role }) => roles.includes(role));
      const shortcut = hasShortcuts ? 'shortcut' : 'spare';
      const watched = isExistential
        ? having(shortcut)
        : isStrong && !form.over
          ? none
          : having('exact', shortcut);
      works[literal] = new Work(atom, isExistential, isAhead, watched, hasShortcuts ? having('spare') : none);
      const isOwn = atom.distance + atom.generation === 0 && grounding.solver.state.level[literal >> 1] === 0;
      if (isExistential && isOwn && form.over === 'Atom' && literal & 1 && uses(strategy, 'ownWitnesses'))
        this.witness(literal);
      if (!form.over) for (const rule of rules) grounding.add(grounding.instance(rule, atom.elements), atom);
    }
  }

  /** The instances that the model breaks. The SAT solver is given those that are new. */
  broken(): Instance[] {
    const { grounding, candidate, evaluator } = this.branch;
    const { compounds } = candidate;
    const all: Instance[] = [];
    grounding.budget.steps -= compounds.length >> 1;
    for (let i = 0; i < compounds.length; i++) {
      const work = this.works[compounds[i]]!;
      if (work.rules.length === 0 || candidate.isRepeated(compounds[i])) continue;
      for (let k = 0; k < work.rules.length; k++) {
        const memo = work.broken[k];
        const instances = evaluator.stands(memo, work.atom.elements)
          ? memo.answer!
          : this.instantiate(work, k);
        for (let n = 0; n < instances.length; n++) if (instances[n].literals) all.push(instances[n]);
      }
    }
    return all;
  }

  offer(): void {
    const { grounding, candidate, agenda, setting } = this.branch;
    for (const lemma of setting.eager ?? none) {
      for (const { slot, literal } of grounding.witnesses) {
        if (slot.type !== lemma.formula.args[0].bound[0].type || grounding.atoms[literal >> 1].distance > 0)
          continue;
        const rank = { distance: distances.hypothesis, generation: grounding.elements.generationOf(slot) };
        agenda.offer(free, `eager ${lemma.formula.id} ${slot.id}`, () =>
          grounding.assume(specialise(grounding.logic, lemma, [slot]), rank),
        );
      }
    }
    for (const literal of candidate.compounds) {
      const work = this.works[literal]!;
      if (candidate.isRepeated(literal)) continue;
      if (work.looksAhead) this.offerAhead(work);
      if (!work.atom.form.over && work.rules.length > 0) this.offerChoice(literal, work);
      if (work.isExistential && !work.witnessed) this.offerWitness(literal, work);
    }
    for (const literal of agenda.cost < costs.spare ? none : candidate.compounds)
      if (!candidate.isRepeated(literal)) this.offerSpare(this.works[literal]!);
  }

  private instantiate({ atom, rules, broken, looksAhead }: Work, k: number): readonly Instance[] {
    const { grounding, candidate, evaluator } = this.branch;
    let fresh = 0;
    const instances = evaluator.renew(broken[k], atom.elements, () => {
      const found: Instance[] = [];
      evaluator.failures(rules[k], atom.elements, (elements) => {
        const instance = grounding.instance(rules[k], elements);
        found.push(instance);
        return !instance.literals && ++fresh >= most.instances;
      });
      return found;
    });
    // What was left out must be found next time.
    if (fresh >= most.instances && !looksAhead) broken[k].clock = broken[k].hash = -1;
    for (const instance of instances) {
      if (!looksAhead) grounding.add(instance, this.rankOf(atom, instance));
      if (!uses(this.branch.strategy, 'justification')) continue;
      for (const literal of instance.literals ?? none)
        if (grounding.solver.state.values[literal] === 0) candidate.justify(literal);
    }
    return instances;
  }

  private rankOf({ distance, generation, elements: own }: Atom, { elements }: Instance): Rank {
    const { generations } = this.branch.grounding.elements;
    for (let i = own.length; i < elements.length; i++)
      generation = Math.max(generation, generations[elements[i]]);
    return { distance, generation };
  }

  /** A part of a disjunction that is true only by default may be so for want of one more witness, and so for ever. */
  private offerChoice(literal: Literal, { atom, rules }: Work): void {
    const { grounding, agenda } = this.branch;
    const cost = atom.generation + costs.choice;
    if (cost > agenda.cost) return;
    const instance = grounding.instance(rules[0], atom.elements);
    if (!instance.literals!.some((part) => grounding.solver.holds(part)))
      agenda.offer(cost, `choice ${literal}`, () => grounding.owe(instance, atom, literal));
  }

  /** Each such instance may name one more state. */
  private offerAhead({ atom, broken }: Work): void {
    const { grounding, candidate, agenda } = this.branch;
    for (const instance of broken.flatMap(({ answer }) => answer!)) {
      if (instance.literals) continue;
      const state = instance.elements.at(-1)!;
      const next = candidate.domain('Time').successors.has(state) ? 'known' : 'new';
      agenda.offer(grounding.elements.generations[state] + costs.lookAhead[next], undefined, () =>
        grounding.add(instance, this.rankOf(atom, instance)),
      );
    }
  }

  private offerWitness(literal: Literal, work: Work): void {
    const { grounding, evaluator, agenda, strategy } = this.branch;
    const { form, elements, distance, generation } = work.atom;
    const cost =
      generation +
      (distance > 0 && uses(strategy, 'demand') && this.isIdle(work.atom) ? costs.witness.idle : 0) +
      (distance === 0 && generation > 0 ? (strategy.own ?? 0) : distance * strategy.perDistance);
    if (cost > agenda.cost) return;
    // The claim's states always get a witness, for induction to start from. So does a last atom: the youngest only seems to be one.
    // And so does one of which a given lemma speaks.
    const serving =
      (form.over === 'Time' && distance < 1) ||
      grounding.insisted.has(literal) ||
      grounding.names.has(work.atom)
        ? none
        : evaluator.recall(work.serving, elements, () => evaluator.witnessesOf(form, elements));
    // An element may serve by accident. If it is a young one, ever younger ones could put the witness off for good.
    if (serving.some((one) => grounding.elements.generations[one] <= generation + costs.witness.youth))
      return;
    agenda.offer(serving.length === 0 ? cost : cost + costs.witness.served, undefined, () =>
      this.witness(literal),
    );
  }

  private witness(literal: Literal): void {
    this.works[literal]!.witnessed = true;
    this.branch.grounding.witness(literal);
  }

  /** Whether it only says that a total function has an image, for which no join has looked. */
  private isIdle({ form, elements }: Atom): boolean {
    const { grounding, evaluator } = this.branch;
    const { rules } = grounding;
    const [, pattern, more] = rules.of(form, form.strong)[0]?.patterns ?? none;
    if (
      more ||
      pattern?.args.at(-1) !== elements.length ||
      rules.functions.multiplicityOf(pattern.form) !== 'one'
    )
      return false;
    return !evaluator.imageAt(pattern, [...elements], [...pattern.args])?.isMissed;
  }

  private offerSpare({ atom, spare }: Work): void {
    const { grounding, evaluator, agenda } = this.branch;
    if (atom.generation + costs.spare > agenda.cost) return;
    for (const rule of spare) {
      evaluator.failures(rule, atom.elements, (elements) => {
        const instance = grounding.instance(rule, elements);
        const rank = this.rankOf(atom, instance);
        const task = (): void => grounding.owe(instance, rank, atom.literal ^ atom.form.strong);
        if (!instance.literals) agenda.offer(rank.generation + costs.spare, undefined, task);
        return false;
      });
    }
  }
}
