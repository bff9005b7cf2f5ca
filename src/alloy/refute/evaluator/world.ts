// An instance as the evaluator reads it: its atoms, its integers and its relations over time.
import type { IntegerOperator, IntegerProfile } from '../../frontend/model.js';
import { evaluation } from '../budgets.js';
import type { Instance, Tables, Tuple } from '../instance.js';
import { Limit } from '../limit.js';
import type { Relation } from './relations.js';

/**
 * Unbounded integers get this many atoms past the bit width, which stand for all the others. Relational
 * operators cannot tell those others apart, so results are exact as long as one stand-in is always to spare.
 */
const STAND_INS = 3;
const MAX_ATOMS = 0xd800;

export const FINITE_RANGE = 'the instance found relies on the integers being a finite range';

export class World {
  readonly unbounded: boolean;
  /** Of the lasso. */
  readonly loop: number;
  readonly period: number;
  private steps = 0;
  private readonly half: number;
  private readonly firstNamed: number;
  private readonly names: string[] = [];
  private readonly atoms = new Map<string, string>();
  private readonly fixed: Map<string, Relation>;
  private readonly states: Map<string, Relation>[];

  constructor(
    readonly instance: Instance,
    ints: IntegerProfile,
  ) {
    this.unbounded = ints === 'unbounded';
    this.half = Math.floor(2 ** (instance.bitWidth - 1));
    this.firstNamed = 2 * this.half + (this.unbounded ? STAND_INS : 0);
    const read = (tables: Tables): Map<string, Relation> =>
      new Map(Object.entries(tables).map(([name, tuples]) => [name, this.encode(tuples)]));
    const { states, loop } = instance.trace ?? { states: [{}], loop: 0 };
    this.fixed = read(instance.relations);
    this.states = states.map(read);
    this.loop = loop;
    this.period = states.length - loop;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > evaluation.steps) throw new Limit('the instance found is too large to confirm');
  }

  encode(tuples: readonly Tuple[]): Relation {
    return new Set(tuples.map((tuple) => tuple.reduce((text, name) => text + this.atomNamed(name), '')));
  }

  decode(relation: Relation): Tuple[] {
    const name = (atom: string): string =>
      this.names[atom.charCodeAt(0) - this.firstNamed] ?? String(this.valueOf(atom));
    return [...relation].sort().map((tuple) => tuple.split('').map(name));
  }

  relation(name: string, time: number): Relation {
    const state = time < this.loop ? time : this.loop + ((time - this.loop) % this.period);
    const relation = this.fixed.get(name) ?? this.states[state].get(name);
    if (relation === undefined) throw new Limit(`the instance has no ${name}`);
    return relation;
  }

  universe(time: number): Relation {
    const signatures = this.instance.topLevel.flatMap((name) => [...this.relation(name, time)]);
    return new Set([...signatures, ...this.integers(), ...this.strings()]);
  }

  everyAtom(): Relation {
    return new Set(this.states.flatMap((_, time) => [...this.universe(time)]));
  }

  strings(): Relation {
    return this.encode(this.instance.strings.map((name) => [name]));
  }

  string(text: string): Relation {
    const name = JSON.stringify(text);
    if (!this.instance.strings.includes(name)) throw new Limit(`the instance has no string ${name}`);
    return this.encode([[name]]);
  }

  integers(): Relation {
    const atoms = new Set<string>();
    for (let code = 0; code < this.firstNamed; code++) atoms.add(String.fromCharCode(code));
    return atoms;
  }

  /** The least and the greatest integer. */
  range(): [number, number] {
    if (this.unbounded) throw new Limit(FINITE_RANGE);
    return [0 - this.half, this.half - 1];
  }

  /** Each integer of the bit width with the one after it. */
  successors(): Relation {
    const pair = (n: number): string => this.atomOf(n) + this.atomOf(n + 1);
    return new Set(Array.from({ length: Math.max(0, 2 * this.half - 1) }, (_, i) => pair(i - this.half)));
  }

  /** Whether it has no integer at either end of the bit width, or beyond. */
  isInner(relation: Relation): boolean {
    const ends = [0, 2 * this.half - 1].map((code) => String.fromCharCode(code));
    return [...relation].every((tuple) =>
      tuple.split('').every((atom) => !ends.includes(atom) && !this.isStandIn(atom)),
    );
  }

  atomOf(value: number): string {
    if (value < -this.half || value >= this.half)
      throw new Limit(`the integer ${value} lies outside the bit width`);
    return String.fromCharCode(value + this.half);
  }

  /** What an atom adds to a sum. */
  valueOf(atom: string): number {
    if (this.isStandIn(atom)) throw new Limit(FINITE_RANGE);
    return atom.charCodeAt(0) < this.firstNamed ? atom.charCodeAt(0) - this.half : 0;
  }

  isStandIn(atom: string): boolean {
    return atom.charCodeAt(0) >= 2 * this.half && atom.charCodeAt(0) < this.firstNamed;
  }

  /** Refuses a relation that has infinitely many tuples. */
  finite(relation: Relation): Relation {
    if (this.unbounded && this.standInsOf([...relation].join('')) > 0) throw new Limit(FINITE_RANGE);
    return relation;
  }

  /** Refuses a relation with a tuple that, with the atoms of the variables in scope, leaves no stand-in to spare. */
  faithful(relation: Relation, bound: string): Relation {
    if (!this.unbounded) return relation;
    for (const tuple of relation)
      if (this.standInsOf(tuple + bound) === STAND_INS) throw new Limit(FINITE_RANGE);
    return relation;
  }

  /** The result of arithmetic, given its exact value. */
  wrap(value: number): number {
    if (!Number.isSafeInteger(value)) throw new Limit('its numbers grow too large');
    if (this.unbounded) return value + 0;
    if (this.half === 0) throw new Limit('it computes with integers of no bits');
    const modulus = 2 * this.half;
    return ((((value + this.half) % modulus) + modulus) % modulus) - this.half;
  }

  /** Before wrapping. */
  calculate(op: IntegerOperator, a: number, b: number): number {
    if (op === 'plus') return a + b;
    if (op === 'minus') return a - b;
    if (op === 'mul') return a * b;
    if (op === 'div') return b === 0 ? -Math.sign(a) : Math.trunc(a / b);
    if (op === 'rem') return b === 0 ? a : a % b;
    const { bitWidth } = this.instance;
    if (this.unbounded && (b < 0 || b >= bitWidth)) throw new Limit('it shifts by more than the bit width');
    // The Analyzer reads only so many bits of the distance as the bit width needs.
    const factor = 2 ** (b & (2 ** Math.ceil(Math.log2(bitWidth)) - 1));
    if (op === 'shiftLeft') return a * factor;
    const unsigned = op === 'shiftRightZero' && a < 0 ? a - 2 * this.range()[0] : a;
    return Math.floor(unsigned / factor);
  }

  private standInsOf(atoms: string): number {
    return new Set(atoms.split('').filter((atom) => this.isStandIn(atom))).size;
  }

  private atomNamed(name: string): string {
    let atom = this.atoms.get(name);
    if (atom !== undefined) return atom;
    if (this.firstNamed + this.names.length >= MAX_ATOMS) throw new Limit('the instance has too many atoms');
    atom = /^-?\d+$/.test(name)
      ? this.atomOf(Number(name))
      : String.fromCharCode(this.firstNamed + this.names.push(name) - 1);
    this.atoms.set(name, atom);
    return atom;
  }
}
