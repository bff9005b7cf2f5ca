// All that the vocabulary can say of one state, as items over its own atoms. A lemma that excludes it is made of those.
import { looksBack } from '../../expressions/uses.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { HIDDEN, itemOf, membersOf, NO_SORT, type Item, type Literal, type Pattern } from './patterns.js';
import type { Variants } from './consecution.js';
import { product, type Vocabulary } from './vocabulary.js';

/** A literal about the hidden variable, with a bit for each atom and lane at which it is true. */
interface Option {
  readonly literal: Literal;
  readonly weight: number;
  readonly truth: number;
}

/**
 * The state is the first in the block. The others are like it in all that matters, so an item that fails in one of
 * them weighs more. Each atom is a variable.
 */
export class Diagram implements Pattern {
  readonly sorts = [NO_SORT];
  readonly items: Item[] = [];
  /** The variables that the counterexample turns on. */
  involved = 0;
  /** What has been added to the weight of each item that does not, or only by way of other lemmas. */
  readonly doubts = new Map<Item, number>();
  private readonly atoms = new Int32Array(32);

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly variants: Variants,
    private readonly budget: Budget,
  ) {
    const { block } = variants;
    const { sizes, offsets } = block.layout;
    sizes.forEach((size, sort) => {
      for (let atom = 0; atom < size && this.sorts.length < inference.atoms; atom++)
        if (block.words[offsets[sort] + atom] & 1) this.atoms[this.sorts.push(sort) - 1] = atom;
    });
    this.sorts.forEach((sort, variable) => {
      if (variants.chosen.has(offsets[sort] + this.atoms[variable])) this.involved |= 1 << variable;
    });
    for (const literal of this.literals(NO_SORT)) this.addPlain(literal);
    sizes.forEach((_, sort) => this.quantify(sort));
    budget.steps -= 20 * this.items.length;
  }

  /** Whether the item is enough of a reason for a pattern to have the variable. */
  introduces({ over, literals, scope }: Item, variable: number): boolean {
    if (((scope >> variable) & 1) === 0) return false;
    return (
      !this.vocabulary.isRecord[this.sorts[variable]] ||
      (over === NO_SORT && !literals[0].flip && this.isState(literals[0]))
    );
  }

  private isState({ predicate }: Literal): boolean {
    const { isBasic, isStatic, formula } = this.vocabulary.predicates[predicate];
    return (isBasic && !isStatic) || looksBack(formula);
  }

  private variablesOf(sort: number): number[] {
    return this.sorts.flatMap((own, variable) => (own === sort ? variable : []));
  }

  /** Those with a hidden variable of this sort, or with none. */
  private literals(hidden: number): Literal[] {
    const { predicates, sorts, usable } = this.vocabulary;
    const choices = sorts.map((_, sort) => [...this.variablesOf(sort), ...(sort === hidden ? [HIDDEN] : [])]);
    return predicates.slice(0, usable).flatMap(({ sorts: own, isEquality, isCause }, predicate) =>
      predicate < sorts.length || ((isEquality || isCause) && hidden !== NO_SORT)
        ? []
        : product(own.map((sort) => choices[sorts.indexOf(sort)]))
            .filter((variables) => !isEquality || variables[0] < variables[1])
            .filter((variables) => hidden === NO_SORT || variables.includes(HIDDEN))
            .map((variables) => ({ predicate, variables, flip: 0 })),
    );
  }

  /** The literal or its denial, whichever is true. */
  private addPlain(literal: Literal): void {
    const { block, any, lawful } = this.variants;
    const { accident, consequence } = inference.doubt;
    const { weight, isExistential, isStatic, isCause, formula } =
      this.vocabulary.predicates[literal.predicate];
    const word = block.literal(literal, this.atoms);
    const flip = word & 1 ? 0 : -1;
    if (isCause && !flip) return;
    // The witness that such a condition hides is often what the next lemma must speak of.
    const hides = formula.kind === 'quantified' && (formula.quantifier === 'some') === !flip;
    const fails = isCause ? 0 : ~(word ^ flip) & (isStatic ? block.lanes : any | lawful);
    const doubt = fails & lawful ? accident : fails ? consequence : 0;
    const extra = doubt + (hides ? accident : 0) + (isExistential && flip ? inference.alternation : 0);
    const item = itemOf(NO_SORT, [{ ...literal, flip }], weight + extra);
    if (doubt > 0 && !isStatic) this.doubts.set(item, doubt);
    if (doubt === 0 && !isStatic && !flip) this.involved |= item.scope;
    this.items.push(item);
  }

  /** `isThin`: it leaves just one atom to its changing literals, and so only passes that atom off as all. */
  private addQuantified(sort: number, chosen: readonly Option[], isThin: boolean): void {
    const { vocabulary } = this;
    const { block, any } = this.variants;
    const literals = chosen.map(({ literal }) => literal).sort((a, b) => a.predicate - b.predicate);
    const isStatic = ({ predicate }: Literal): boolean => vocabulary.predicates[predicate].isStatic;
    if (literals.every(isStatic) ? literals.length > 2 : isThin && vocabulary.isOrdered[sort]) return;
    // That an atom is the greatest is seldom an accident.
    const [{ variables }] = literals;
    const isOfSort = (one: number): boolean => one === HIDDEN || this.sorts[one] === sort;
    const isExtreme =
      literals.length === 1 && isStatic(literals[0]) && variables.length === 2 && variables.every(isOfSort);
    const doubt = !isThin ? 0 : isExtreme ? inference.doubt.consequence : inference.doubt.accident;
    const item = itemOf(
      sort,
      literals,
      chosen.reduce((sum, { weight }) => sum + weight, 1 + doubt),
    );
    const isTrivial =
      new Set(literals.map((one) => `${one.predicate} ${one.variables}`)).size < literals.length;
    // A witness that is only known not to be something says that a small instance has not been used up.
    const guards = (one: Literal): unknown =>
      vocabulary.isRecord[sort] ? one.flip && this.isState(one) : one.flip || isStatic(one);
    if (isTrivial || !literals.some(guards) || membersOf(item.scope).length > inference.some.variables)
      return;
    if ((block.item(item, this.atoms) & any) !== any) return;
    if (isThin) this.doubts.set(item, doubt);
    this.items.push(item);
  }

  /** Adds the least clauses that are true of each atom of the sort, in every lane. */
  private quantify(sort: number): void {
    const { atoms, vocabulary, budget } = this;
    const { block, any } = this.variants;
    const { sizes, offsets } = block.layout;
    const width = Math.floor(30 / sizes[sort]);
    const lanes = any & ((1 << width) - 1);
    const packed = (word: (atom: number) => number): number => {
      let bits = 0;
      for (let atom = 0; atom < sizes[sort]; atom++)
        bits = (bits << width) | (word(atom) & lanes & block.words[offsets[sort] + atom]);
      return bits;
    };
    const all = packed(() => -1);
    const options = this.literals(sort).flatMap((literal): Option[] => {
      const truth = packed((atom) => ((atoms[HIDDEN] = atom), block.literal(literal, atoms)));
      const { weight: plain, isExistential, isComposed } = vocabulary.predicates[literal.predicate];
      const weight = plain + Number(isComposed);
      return [
        { literal, weight: weight + (isExistential ? inference.alternation : 0), truth },
        { literal: { ...literal, flip: -1 }, weight, truth: all & ~truth },
      ];
    });
    const isCrowded = options.filter(({ weight }) => weight === 1).length > inference.some.options;
    const heaviest = inference.some.weight - Number(isCrowded);
    const chosen: Option[] = [];
    const isNeeded = (one: Option): boolean =>
      chosen.reduce((bits, other) => (other === one ? bits : bits | other.truth), 0) !== all;
    const isThin = (): boolean => {
      const isStatic = ({ literal }: Option): boolean => vocabulary.predicates[literal.predicate].isStatic;
      const left = chosen.reduce((bits, one) => (isStatic(one) ? bits & ~one.truth : bits), all);
      return left >> (width * Math.floor((31 - Math.clz32(left & -left)) / width + 1)) === 0;
    };
    const cover = (open: number, allowed: readonly Option[], weight: number): void => {
      const fit = allowed.filter((one) => weight + one.weight <= heaviest && one.truth & open);
      const others = fit.filter(({ truth }) => (truth & open & -open) === 0);
      budget.steps -= 4 + (allowed.length >> 1);
      for (const option of fit) {
        if ((option.truth & open & -open) === 0) continue;
        const rest = open & ~option.truth;
        chosen.push(option);
        if (rest === 0 && chosen.every(isNeeded)) this.addQuantified(sort, chosen, isThin());
        else if (rest !== 0 && weight + option.weight < heaviest) cover(rest, others, weight + option.weight);
        chosen.pop();
        others.push(option);
      }
    };
    cover(all, options, 0);
  }
}
