import { verify } from '../../checker/index.js';
import { extract } from '../../egraph/extract.js';
import { EGraph as Core } from '../../egraph/graph.js';
import { admitted } from '../../egraph/match.js';
import { applyRule, rewrite } from '../../egraph/rewrite.js';
import { saturate } from '../../egraph/saturate.js';
import { instantiate, ruleOf, type Rule } from '../../terms/pattern.js';
import { byHypothesis, explicit } from '../../terms/proof.js';
import { childrenOf, type Term as Node } from '../../terms/terms.js';
import { CertificateError, InputError } from './errors.js';
import { Language } from './language.js';
import { serialize, toDot } from './pictures.js';
import { obstacle } from './rules.js';
import { Proof, type Term, type TermLike, type Values } from './term.js';
import type { Theory } from './theory.js';

/** Budgets count steps, never time, so a run is the same on every machine. */
export interface Limits {
  /** Of matching and applying rules. Default: 500,000. */
  readonly steps?: number;
  /** Default: 60. */
  readonly rounds?: number;
  /** Classes ever made, merged ones included. Default: 50,000. */
  readonly classes?: number;
  /** Back-off: a rule with more matches in a round sits out two rounds, and both numbers double. Default: 500. */
  readonly matches?: number;
}

export interface SaturateOptions {
  /** Stop as soon as these two are equal. They are added first. */
  readonly goal?: readonly [TermLike, TermLike];
  /** The names of the rules to run. Default: all. */
  readonly rules?: readonly string[];
  readonly limits?: Limits;
}

export interface Report {
  /** `saturated`: no rule adds anything. The last three name the limit that was reached. */
  readonly stopped: 'goal' | 'saturated' | 'steps' | 'rounds' | 'classes';
  readonly rounds: number;
  readonly steps: number;
}

/** A term's cost from its operator (`$` for a slot) and its children's costs, and no less than any of those. */
export type Cost = (operator: string, children: readonly number[]) => number;

export interface Certificate {
  /** JSON text that the checker has accepted. */
  readonly bundle: string;
  /** The digest of the claim and the hypotheses used, for `verify --expect`. */
  readonly statement: string;
}

const termSize: Cost = (_, children) => children.reduce((sum, cost) => sum + cost, 1);

/** A typed, slotted e-graph that records why it holds each equation. A method that takes a term adds it, unless it says otherwise. */
export class EGraph {
  private readonly language: Language;
  private readonly core: Core;

  constructor(readonly theory: Theory) {
    this.language = new Language(theory.signature);
    this.core = new Core(this.language.terms);
  }

  get size(): { readonly classes: number; readonly nodes: number } {
    const leaders = this.core.state.classes.filter(({ parent }) => parent === undefined);
    return { classes: leaders.length, nodes: leaders.reduce((sum, { cases }) => sum + cases.length, 0) };
  }

  /** Declares an uninterpreted symbol, whose name starts with `@`. It is the bundle's own, and no part of the theory. */
  declare(name: string, symbol: { readonly ports?: readonly string[]; readonly type: string }): void {
    this.language.declare(name, symbol.ports ?? [], symbol.type);
  }

  /** Builds a term and does not add it. A binder in the text binds the slots of that name in the values too. */
  term(text: string, values: Values = {}): Term {
    return this.language.fill(text, values).left;
  }

  /** An `opaque` term is one node, hidden from rules and congruence: it suits the sides of a proof made elsewhere. */
  add(term: TermLike, options: { readonly opaque?: boolean } = {}): Term {
    const node = this.language.read(term);
    if (options.opaque) this.core.addWhole(node);
    else this.core.add(node);
    return this.language.wrap(node);
  }

  /** Asserts an equation, for all values of its slots. Bundles that use it list it as a hypothesis. Returns as `union` does. */
  assume(left: TermLike, right: TermLike): boolean {
    return this.union(this.hypothesis(left, right));
  }

  /** False means not known to be equal. */
  equal(left: TermLike, right: TermLike): boolean {
    return this.core.equal(...this.language.equation(left, right));
  }

  saturate({ goal, rules, limits = {} }: SaturateOptions = {}): Report {
    for (const [name, value] of Object.entries(limits)) {
      if (!['steps', 'rounds', 'classes', 'matches'].includes(name))
        throw new InputError(`there is no limit on ${name}`);
      if (value !== undefined && value !== Infinity && !(Number.isInteger(value) && value > 0))
        throw new InputError(`the limit on ${name} must be a whole number above 0`);
    }
    const all = this.theory.rules;
    const idle = rules?.find((name) => !all.some(({ axiom }) => axiom.name === name));
    if (idle !== undefined) throw new InputError(`the theory has no rule ${idle} that saturation can run`);
    const sides = goal && this.language.equation(...goal);
    return saturate(this.core, rules ? all.filter(({ axiom }) => rules.includes(axiom.name)) : all, {
      goal: sides && (() => this.core.equal(...sides)),
      maxSteps: limits.steps ?? 500_000,
      maxRounds: limits.rounds,
      maxClasses: limits.classes,
      matchLimit: limits.matches,
      withinFlat: true,
    });
  }

  /** The cheapest term known to equal this one; by default the smallest. A cost of `Infinity` bars an operator. */
  extract(term: TermLike, cost: Cost = termSize): { readonly term: Term; readonly cost: number } {
    const node = this.language.read(term);
    const best = extract(this.core, node, cost);
    // Adding the term again might flatten it into a node that the graph has not met, so its proof goes with it.
    const chosen = best && this.core.union(node, best.term, best.proof) ? best.term : node;
    const costs = new Map<Node, number>();
    const costOf = (part: Node): number =>
      costs.get(part) ?? costs.set(part, cost(part.op.name || '$', childrenOf(part).map(costOf))).get(part)!;
    return { term: this.language.wrap(chosen), cost: costOf(chosen) };
  }

  /** Nothing if the two are not known to be equal. `fullTrace` keeps the steps that the claim does not need. */
  certify(
    left: TermLike,
    right: TermLike,
    options: { readonly fullTrace?: boolean } = {},
  ): Certificate | undefined {
    const bundle = this.core.certify(...this.language.equation(left, right), {
      fullTrace: options.fullTrace,
    });
    if (bundle === undefined) return undefined;
    const verdict = verify(JSON.parse(bundle), [this.theory.checked]);
    if (verdict.verdict === 'verified') return { bundle, statement: verdict.statement.digest };
    throw new CertificateError(
      `the checker did not accept the proof: ${verdict.message} (${verdict.code} at ${verdict.at})`,
    );
  }

  /** Graphviz text: a cluster for each class. */
  toDot(): string {
    return toDot(this.core.state);
  }

  /** The JSON value of the `egraph-serialize` format. That has no slots, so they show in the operators' labels. */
  serialize(roots: readonly TermLike[] = [], cost: Cost = termSize): object {
    const invocations = roots.map((root) => this.core.add(this.language.read(root)));
    return serialize(this.core.state, invocations, cost);
  }

  /** Records a proved equation. False, with nothing recorded, if that would need a term of a type that may be empty. */
  union(proof: Proof): boolean {
    const { left, right, derivation, needs } = proof;
    return this.core.union(this.language.own(left), right.node, derivation, needs);
  }

  /** The proof that assumes the equation. Adds nothing. */
  hypothesis(left: TermLike, right: TermLike): Proof {
    const [a, b] = this.language.equation(left, right);
    return Proof.of(this.language, a, b, byHypothesis({ left: a, right: b }));
  }

  /** The graph's own proof, if it has one. Terms that differ only by the laws of their ports always have one. */
  justify(left: TermLike, right: TermLike): Proof | undefined {
    const [a, b] = this.language.equation(left, right);
    const known = this.core.justify(a, b);
    return known && Proof.of(this.language, a, b, known.proof);
  }

  /** One step at the root by a rule without premises, if the term matches as it is written. Adds nothing. */
  rewrite(rule: string, term: TermLike, direction: 'forward' | 'backward' = 'forward'): Proof | undefined {
    const directed = this.rule(rule, direction === 'backward');
    const problem = directed.premises.length > 0 ? 'it has premises' : obstacle(directed);
    if (problem !== undefined)
      throw new InputError(`${rule} needs its values given, by \`instance\`: ${problem}`);
    const node = this.language.read(term);
    const result = rewrite(this.language.terms, directed, node);
    return result && admitted(result.term)
      ? Proof.of(this.language, node, result.term, result.proof)
      : undefined;
  }

  /** A rule at these values, given a proof of each premise. Adds nothing. */
  instance(rule: string, values: Values, premises: readonly Proof[] = []): Proof {
    const { language } = this;
    const forward = this.rule(rule, false);
    const given = forward.axiom.variables.map(({ name, port }) => {
      if (!Object.hasOwn(values, name.slice(1))) throw new InputError(`no value is given for ${name}`);
      return language.read(values[name.slice(1)], port);
    });
    if (premises.length !== forward.premises.length)
      throw new InputError(`${rule} has ${forward.premises.length} premises, not ${premises.length}`);
    const derivations = premises.map(({ left, right, derivation }, i) => {
      const [a, b] = forward.premises[i].map((side) => instantiate(language.terms, side, given));
      if (language.alike(a, language.own(left)) && language.alike(b, right.node))
        return explicit(derivation, a);
      throw new InputError(`${rule} needs a proof of ${language.print(a)} = ${language.print(b)}`);
    });
    const left = instantiate(language.terms, forward.from, given);
    const { term, proof } = applyRule(language.terms, forward, given, derivations);
    if (!admitted(left) || !admitted(term))
      throw new InputError(`a port of ${rule} does not admit these values`);
    const needs = [...given.flatMap(({ free }) => free), ...premises.flatMap((premise) => premise.needs)];
    return Proof.of(language, left, term, proof, needs);
  }

  /** Carries proofs into a context, also under its binders: `congruence('(lam {$x ?body})', { body })`. Adds nothing. */
  congruence(context: string, values: Values<TermLike | Proof>): Proof {
    return this.language.fill(context, values);
  }

  private rule(name: string, reversed: boolean): Rule {
    if (!this.theory.checked.axioms.has(name)) throw new InputError(`the theory has no rule ${name}`);
    return ruleOf(this.theory.signature, name, reversed);
  }
}
