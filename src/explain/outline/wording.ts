// Formulas in an outline: Alloy's syntax, with a name for each witness, and states in words.
import type { Term } from '../../checker/kernel/terms.js';
import { CUT_OFF, formatTerm } from '../notation.js';
import { listOf, operation, type Tree } from '../notation/view.js';
import {
  coreOf,
  familyOf,
  isAbsence,
  itemsOf,
  nameOf,
  partsOf,
  signed,
  slotsIn,
  type Formulas,
} from './formulas.js';
import { CALL, type Lookup } from './glossary.js';
import { marked } from './lines.js';
import { numberTree, word } from './numbers.js';

const FORMULA_LENGTH = 240;
/** The parts of a formula that is kept whole. A larger one is kept without the names of its variables. */
const WHOLE = 20_000;
/** In a formula with more parts than this, predicates are named and not spelled out. */
const LONG = 24;

const TEMPORAL = /^(always|eventually|after|until|releases|historically|once|before|since|triggered)$/;
const OPPOSITE: Readonly<Record<string, string>> = { some: 'no', no: 'some' };

export const typeOf = ({ head }: Term): string => ('type' in head ? head.type : '');

export const listed = (items: readonly string[], last = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;

const unused = (stems: readonly string[], isTaken: (name: string) => boolean): string => {
  let name = stems.find((stem) => !isTaken(stem));
  for (let n = 2; name === undefined || isTaken(name); n++) name = `${stems[0].replace(/\d+$/, '')}${n}`;
  return name;
};

const rangeOf = (type: string): string =>
  type.replace(/^Value(\d)$/, (_, n: string) =>
    n === '1' ? 'set univ' : Array(Number(n)).fill('univ').join('->'),
  );

/** `{x: Atom | x in A and P}` as `{x: A | P}`, for each variable whose domain is a name. */
const withDomains = (comprehension: Tree): Tree => {
  const [{ head, args }] = comprehension.args;
  if (head.kind !== 'binder' || nameOf(args[0]) !== 'and') return comprehension;
  const types = [...head.types];
  const rest = args[0].args[0].args.filter((item, i, all) => {
    const [member, domain] = nameOf(item) === 'in1' && i < all.length - 1 ? item.args : [];
    const variable = member && nameOf(member) === 'atom' ? member.args[0].head : undefined;
    if (
      variable?.kind !== 'bound' ||
      variable.outward > 0 ||
      (domain.head.kind !== 'slot' && nameOf(domain) !== 'univ')
    )
      return true;
    if (types[variable.position] !== 'Atom') return true;
    types[variable.position] = domain.head.key;
    return false;
  });
  const body = rest.length === 1 ? rest[0] : operation('and', [listOf(rest)]);
  return { ...comprehension, args: [{ head: { ...head, types }, args: [body] }] };
};

/** One for each argument, since names last as long as that. */
export class Wording {
  private readonly names = new Map<Term, string>();
  private readonly symbols: ReadonlySet<string>;
  /** The number of each formula that was cut short, so that it reads alike wherever it stands. */
  private readonly wholes = new Map<string, number>();
  private readonly memberships: readonly Term[];
  /** Whether a state was written with a prime. */
  primed = false;

  constructor(
    private readonly formulas: Formulas,
    private readonly lookup: Lookup,
    /** The formulas from which the signatures of witnesses are guessed. */
    about: readonly Term[],
  ) {
    const parts = [...partsOf(...about)];
    formulas.spend(parts.length);
    this.symbols = new Set(parts.map(nameOf).flatMap((name) => (name[0] === '@' ? name.slice(1) : [])));
    this.memberships = parts.flatMap((part) => {
      const isTyping = nameOf(part) === 'in1' && nameOf(part.args[0]) === 'atom';
      return isTyping
        ? formulas.op('has1', part.args[1], part.args[0].args[0])
        : familyOf(part) === 'has'
          ? part
          : [];
    });
  }

  /** After the variable of the formula that it is a witness of, or else after its signature. */
  name(slot: Term, quantified?: Term): string {
    if (!this.names.has(slot)) {
      const taken = new Set([...this.names.values(), ...this.symbols]);
      this.names.set(
        slot,
        unused(this.stemsOf(slot, quantified), (name) => taken.has(name)),
      );
    }
    return this.names.get(slot)!;
  }

  /** The names given after this call are free again once its result is called. */
  scope(): () => void {
    const before = new Set(this.names.keys());
    return () => [...this.names.keys()].forEach((slot) => before.has(slot) || this.names.delete(slot));
  }

  /** In backquotes. The body of a function is written as a call, and with `folded` so is that of a predicate. */
  code(formula: Term, folded = false, maxLength = FORMULA_LENGTH): string {
    const called = this.formulas.plain(this.lookup.folded(formula, folded));
    const text = formatTerm(this.treeOf(called, 4 * maxLength).tree, { theory: 'alloy', maxLength });
    if (!text.endsWith(CUT_OFF)) return `\`${text}\``;
    const key = `${called.id} ${text}`;
    if (!this.wholes.has(key)) {
      const { tree, isWhole } = this.treeOf(called, WHOLE);
      this.wholes.set(key, this.formulas.abridged.push(isWhole ? tree : called) - 1);
    }
    return `\`${marked(text.replace(CUT_OFF, ' …'), this.wholes.get(key)!)}\``;
  }

  /** That the formula holds, as part of a sentence. */
  says(formula: Term, inFull = false): string {
    const isLong = partsOf(formula).size > (inFull ? 3 * LONG : LONG);
    const { core, holds, state } = coreOf(
      this.formulas.plain(isLong ? this.lookup.folded(formula) : formula),
    );
    const simple =
      isAbsence(this.formulas.not(core)) ||
      /^(equal|sameTime|intEqual|notLater|lessEqual)$/.test(familyOf(core));
    const negatable = simple || this.opposite(core) !== undefined;
    const text = this.code(
      holds || !negatable ? core : this.formulas.not(core),
      false,
      (inFull ? 2 : 1) * FORMULA_LENGTH,
    );
    const verb = holds || negatable ? '' : ' is false';
    if (!state || /^(same\w+|notLater)$/.test(nameOf(core))) return text + verb;
    if (nameOf(state) === 'start') return text + verb + (TEMPORAL.test(nameOf(core)) ? '' : ' at the start');
    if (nameOf(state) === 'next' && nameOf(state.args[0]) === 'start')
      return `${text}${verb} in the second state`;
    return `${text}${verb} at ${this.code(state).slice(1, -1)}`;
  }

  private opposite(formula: Term): string | undefined {
    const family = familyOf(formula);
    return Object.hasOwn(OPPOSITE, family) ? OPPOSITE[family] : undefined;
  }

  private stemsOf(slot: Term, quantified?: Term): string[] {
    if (typeOf(slot) === 'Time') return ['t', 'u', 'v', 'w'];
    const binder = quantified && coreOf(quantified).core.args.at(-1);
    const [variable] = (binder?.head.kind === 'binder' && this.lookup.variablesOf(binder)) || [];
    if (variable && variable !== 'this') return [variable];
    if (typeOf(slot) !== 'Atom') return ['r'];
    let stems = ['a', 'b', 'c', 'd'];
    for (const { args } of this.memberships) {
      const column = args.indexOf(slot) - 1;
      const initial = column >= 0 && this.initialOf(args[0], column);
      if (initial) stems = [initial];
      // That letter looks like a state, so it is the last resort.
      if (initial && initial !== 't') break;
    }
    return stems;
  }

  private initialOf(relation: Term, column: number): string | undefined {
    return this.signatureOf(relation, column)?.split('/').at(-1)!.match(/\p{L}/u)?.[0].toLowerCase();
  }

  private signatureOf(relation: Term, column: number): string | undefined {
    this.formulas.spend(1);
    const [name, [left, right]] = [nameOf(relation), itemsOf(relation)];
    const width = left && Number(typeOf(left).slice(3));
    if (name[0] === '@')
      return typeOf(relation) === 'Rel1' ? name.slice(1) : this.lookup.glossary.columns.get(name)?.[column];
    switch (familyOf(relation)) {
      case 'join':
        return column < width - 1
          ? this.signatureOf(left, column)
          : this.signatureOf(right, column - width + 2);
      case 'product':
        return column < width ? this.signatureOf(left, column) : this.signatureOf(right, column - width);
      case 'transpose':
        return this.signatureOf(left, 1 - column);
      case 'domainRestriction':
      case 'relationAt':
        return this.signatureOf(right, column);
      default:
        return left && typeOf(left) === typeOf(relation) ? this.signatureOf(left, column) : undefined;
    }
  }

  private treeOf(root: Term, room: number): { tree: Tree; isWhole: boolean } {
    const free = slotsIn(root).map((slot) => this.name(slot));
    const visit = (term: Term, bound: readonly string[], domain?: Term): Tree => {
      if (room-- < 0) return word('…');
      const { head, args } = term;
      const inner = (arg: Term): Tree =>
        visit(arg, bound, args.length === 2 && typeOf(args[0]) === 'Rel1' ? args[0] : undefined);
      if (head.kind === 'slot') return word(this.name(term));
      if (head.kind === 'binder') {
        const [written, names] = [this.lookup.variablesOf(term), [] as string[]];
        const isTaken = (name: string): boolean =>
          this.symbols.has(name) || [free, bound, names].some((some) => some.includes(name));
        head.types.forEach((type, i) => {
          const stems = type === 'Time' ? ['t', 'u', 'v', 'w'] : type === 'Atom' ? ['x', 'y', 'z'] : ['e'];
          const own = written?.[i] ?? (domain && this.initialOf(domain, 0));
          names.push(unused(own ? [own] : stems, isTaken));
        });
        return {
          head: { ...head, names, types: head.types.map(rangeOf) },
          args: [visit(args[0], [...bound, ...names])],
        };
      }
      const name = nameOf(term);
      if (name.startsWith(CALL))
        return { head: { kind: 'call', key: name.slice(CALL.length) }, args: args.map(inner) };
      if (
        name[0] === '@' &&
        args.length === 0 &&
        /^@[\p{L}][\p{L}\p{N}_/$"]*(<:[\p{L}\p{N}_]+)?$/u.test(name)
      )
        return word(name.includes('<:') ? `(${name.slice(1)})` : name.slice(1));
      const [first, second, third] = args;
      switch (name) {
        case 'at':
        case 'relationAt':
        case 'integerAt':
          return operation('inState', [inner(second), inner(first)]);
        case 'next': {
          this.primed = true;
          const before = inner(first);
          return before.args.length === 0 && before.head.kind !== 'bound'
            ? word(`${before.head.key}'`)
            : operation('prime', [before]);
        }
        case 'or': {
          // Where the states lie is a condition on what is said of them.
          const [bounds, rest] = [true, false].map((bounding) =>
            itemsOf(term).filter((item) => (nameOf(signed(item)[0]) === 'notLater') === bounding),
          );
          if (bounds.length === 0 || rest.length === 0) break;
          const { formulas } = this;
          const within = formulas.over(
            'and',
            bounds.map((item) => formulas.not(item)),
          );
          return operation('implies', [within, formulas.over('or', rest)].map(inner));
        }
        case 'has2':
          if (!/^(@|closure|reflexiveClosure|prime|relationAt)/.test(nameOf(first))) break;
          return operation('has1', [operation('join', [inner(second), inner(first)]), inner(third)]);
        case 'not': {
          const opposite = this.opposite(first);
          if (opposite) return operation(opposite, first.args.map(inner));
          if (nameOf(first) === 'notLater') return operation('less', first.args.toReversed().map(inner));
          if (nameOf(first) === 'lessEqual') return operation('greater', first.args.map(inner));
        }
      }
      if (familyOf(term) === 'comprehension') return withDomains({ head, args: args.map(inner) });
      return numberTree(term, inner) ?? { head, args: args.map(inner) };
    };
    return { tree: visit(root, []), isWhole: room >= 0 };
  }
}
