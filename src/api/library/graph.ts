import { verify } from '../../checker/index.js';
import { arithmetic } from '../../documents/arithmetic-theory.js';
import { admitted } from '../../egraph/admitted.js';
import { Analyses } from '../../egraph/analyses.js';
import { leastCost } from '../../egraph/extract.js';
import { Folder } from '../../egraph/folding.js';
import { EGraph as Core } from '../../egraph/graph.js';
import { Layers } from '../../egraph/layers.js';
import { applyRule, rewrite } from '../../egraph/rewrite.js';
import { runRounds } from '../../egraph/rounds.js';
import { instantiate, ruleOf, type Rule } from '../../terms/pattern.js';
import { byHypothesis, explicit } from '../../terms/proof.js';
import type { Term as Node } from '../../terms/terms.js';
import { Callbacks } from './callbacks.js';
import { costOf, termSize, withFreeDigits, type Cost } from './costs.js';
import type { Directed, Sides } from './declaration.js';
import { CertificateError, InputError, withinStack } from './errors.js';
import { Language } from './language.js';
import { serialize, toDot } from './pictures.js';
import { query } from './query.js';
import { obstacle } from './rules.js';
import { checkOptions, progressOf, type Report, type SaturateOptions } from './saturation.js';
import { Proof, type Certificate, type Term, type TermLike, type Values } from './term.js';
import type { Theory } from './theory.js';
import type { Analysis, Match } from './user-code.js';
import { warningsOf } from './warnings.js';

/** A typed, slotted e-graph that records why it holds each equation. A method that takes a term adds it, unless it says otherwise. */
export class EGraph {
  private readonly language: Language;
  private readonly layers: Layers;
  private readonly known: Analyses;
  private readonly callbacks: Callbacks;
  private readonly folder: Folder | undefined;
  private readonly analyses: readonly Analysis<unknown>[];
  private readonly apart: [Node, Node][] = [];

  /** Saturation calls `modify` of the `analyses`. */
  constructor(
    readonly theory: Theory,
    options: { readonly analyses?: readonly Analysis<unknown>[] } = {},
  ) {
    const { signature, vocabulary } = theory;
    this.language = new Language(signature, vocabulary);
    this.layers = new Layers(new Core(this.language.terms));
    this.known = new Analyses(this.layers, vocabulary.literals);
    this.callbacks = new Callbacks(this, this.layers, this.known, this.language);
    this.folder =
      vocabulary.literals &&
      new Folder(
        this.layers,
        arithmetic.operators.map(({ name }) => signature.operator(name)),
        vocabulary.literals,
      );
    this.analyses = options.analyses ?? [];
  }

  get size(): { readonly classes: number; readonly nodes: number } {
    return this.layers.size;
  }

  /** @internal It grows with each change. */
  get changes(): number {
    return this.layers.changes;
  }

  private get core(): Core {
    return this.layers.settled;
  }

  /** Declares an uninterpreted symbol, whose name starts with `@`. It is the bundle's own, and no part of the theory. */
  declare(name: string, symbol: { readonly ports?: readonly string[]; readonly type: string }): void {
    this.language.declare(name, symbol.ports ?? [], symbol.type);
  }

  /** Builds a term and does not add it. A binder in the text binds the slots of that name in the values too. */
  term(text: string, values: Values = {}): Term {
    return withinStack(() => this.language.fill(text, values).left);
  }

  /** An `opaque` term is one node, hidden from rules and congruence: it suits the sides of a proof made elsewhere. */
  add(term: TermLike, options: { readonly opaque?: boolean } = {}): Term {
    return withinStack(() => {
      const node = this.language.read(term);
      if (options.opaque) this.core.addWhole(node);
      else this.layers.add(node);
      return this.language.wrap(node);
    });
  }

  /** Asserts an equation, for all values of its slots. Bundles that use it list it as a hypothesis. Returns as `union` does. */
  assume(left: TermLike, right: TermLike): boolean {
    return this.union(this.hypothesis(left, right));
  }

  /** States that the two must never be equal. Saturation runs on past its goal, and stops if they are, with the proof. */
  distinguish(left: TermLike, right: TermLike): void {
    const sides = withinStack(() => this.language.equation(left, right));
    for (const side of sides) this.add(this.language.wrap(side));
    this.apart.push(sides);
  }

  /** False means not known to be equal. */
  equal(left: TermLike, right: TermLike): boolean {
    return withinStack(() => this.layers.equal(...this.language.equation(left, right)));
  }

  /** The integer that the term is known to equal. */
  integer(term: TermLike): bigint | undefined {
    return withinStack(() => this.known.integer(this.language.read(term)));
  }

  /** What the analysis says of the term's class. */
  data<Data>(analysis: Analysis<Data>, term: TermLike): Data {
    return withinStack(() => this.callbacks.dataOf(analysis, this.language.read(term)));
  }

  /** Each match of the pattern at which the premises hold, once up to the names of slots. */
  search(pattern: string, premises: readonly Sides[] = []): { readonly term: Term; readonly match: Match }[] {
    return withinStack(() => query(this.layers, this.language, this.callbacks, pattern, premises));
  }

  saturate(options: SaturateOptions = {}): Report {
    return withinStack(() => this.run(options));
  }

  /**
   * The cheapest term known to equal this one; by default the smallest. A cost of `Infinity` bars an operator.
   * With `shared`, a term that stands many times counts once. `optimal` is false if the search for it gave up.
   */
  extract(
    term: TermLike,
    cost: Cost = termSize,
    { shared = false }: { readonly shared?: boolean } = {},
  ): { readonly term: Term; readonly cost: number; readonly optimal: boolean } {
    return withinStack(() => {
      const node = this.language.read(term);
      const priced = this.priced(cost);
      const measure = (chosen: Node): number => costOf(chosen, priced, shared);
      const best = this.layers.cheapest(node, priced, shared ? measure : undefined);
      const { term: chosen = node, optimal = measure(node) === Infinity } = best ?? {};
      return { term: this.language.wrap(chosen), cost: measure(chosen), optimal };
    });
  }

  /** @internal No term of this one's type, over its slots, costs less as a tree. */
  leastCost(term: Term, cost: Cost): number {
    return leastCost(this.layers.slotted, this.language.own(term), this.priced(cost));
  }

  /**
   * Nothing if the two are not known to be equal. A graph that holds a contradiction certifies only that.
   * `fullTrace` keeps the steps that the claim does not need.
   */
  certify(
    left: TermLike,
    right: TermLike,
    options: { readonly fullTrace?: boolean } = {},
  ): Certificate | undefined {
    const { fullTrace } = options;
    const bundle = withinStack(() => {
      const sides = this.language.equation(left, right);
      const joined = this.joined();
      if (joined.length > 0 && !joined.some((pair) => pair.every((side) => sides.includes(side))))
        return undefined;
      return (fullTrace ? this.core : this.layers.knowing(...sides)).certify(...sides, { fullTrace });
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
    return withinStack(() => toDot(this.core.state));
  }

  /** The JSON value of the `egraph-serialize` format. That has no slots, so they show in the operators' labels. */
  serialize(roots: readonly TermLike[] = [], cost: Cost = termSize): object {
    return withinStack(() => {
      const invocations = roots.map((root) => this.core.add(this.language.read(root)));
      return serialize(this.core.state, invocations, cost);
    });
  }

  /** Records a proved equation. False, with nothing recorded, if that would need a term of a type that may be empty. */
  union(proof: Proof): boolean {
    const { left, right, derivation, needs } = proof;
    const from = this.language.own(left);
    this.layers.hypotheses.collect(derivation);
    return withinStack(() => this.layers.union(from, right.node, derivation, needs));
  }

  /** The proof that assumes the equation. Adds nothing. */
  hypothesis(left: TermLike, right: TermLike): Proof {
    const [a, b] = withinStack(() => this.language.equation(left, right));
    return Proof.of(this.language, a, b, byHypothesis({ left: a, right: b }));
  }

  /** The graph's own proof, if it has one. Terms that differ only by the laws of their ports always have one. */
  justify(left: TermLike, right: TermLike): Proof | undefined {
    return withinStack(() => {
      const [a, b] = this.language.equation(left, right);
      const known = this.layers.knowing(a, b).justify(a, b);
      return known && Proof.of(this.language, a, b, known.proof);
    });
  }

  /** One step at the root by a rule without premises, if the term matches as it is written. Adds nothing. */
  rewrite(rule: string, term: TermLike, direction: 'forward' | 'backward' = 'forward'): Proof | undefined {
    const directed = this.rule(rule, direction === 'backward');
    const problem = directed.premises.length > 0 ? 'it has premises' : obstacle(directed, true);
    if (problem !== undefined)
      throw new InputError(`${rule} needs its values given, by \`instance\`: ${problem}`);
    const node = this.language.read(term);
    const result = withinStack(() => rewrite(this.language.terms, directed, node));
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
    return withinStack(() => this.language.fill(context, values));
  }

  private run(options: SaturateOptions): Report {
    checkOptions(options);
    const { goal, rules: names, prune = [], limits = {}, scheduler, afterRound } = options;
    const { language, layers, callbacks, folder, analyses } = this;
    const named =
      (name: string) =>
      ({ rule, family }: Directed) =>
        family === name || rule.axiom.name === name;
    const idle = names?.find((name) => !this.theory.rules.some(named(name)));
    if (idle !== undefined) throw new InputError(`the theory has no rule ${idle} that saturation can run`);
    const rules = this.theory.rules
      .filter((rule) => names?.some((name) => named(name)(rule)) ?? true)
      .map((rule) => callbacks.rewriteOf(rule));
    const values = prune.flatMap((name) => {
      const instances = language.words.operators(name);
      if (instances.length === 0) throw new InputError(`there is no operator ${name} to prune by`);
      return instances;
    });
    const sides = goal && language.equation(...goal);
    sides?.forEach((side) => layers.add(side));
    const reached = (): boolean => sides !== undefined && layers.equal(...sides);
    const { stopped, ...counts } = runRounds(layers.engine(rules, new Set(values)), {
      // The rules that reach a goal may join distinct terms only later.
      goal: sides && (() => this.apart.length === 0 && reached()),
      contradiction: () =>
        (this.apart.length > 0 || Boolean(folder?.clashes.size)) && this.joined().length > 0,
      maxSteps: limits.steps,
      maxRounds: limits.rounds,
      maxClasses: limits.classes ?? (limits.nodes && Infinity),
      maxNodes: limits.nodes,
      matchLimit: limits.matches,
      scheduler,
      upkeep: () => {
        folder?.fold();
        for (const analysis of analyses) callbacks.modify(analysis);
      },
      afterRound: afterRound && ((progress) => afterRound(progressOf(progress, rules.length)) === true),
    });
    // The round that reached the goal may have joined two integers.
    if (stopped === 'goal') folder?.survey();
    if (folder?.clashes.has('Int') && this.joined().length === 0) folder.fold();
    const report = {
      ...progressOf(counts, rules.length),
      warnings: warningsOf(layers, language, folder?.clashes.values() ?? []),
    };
    const [pair] = this.joined();
    if (pair === undefined) return { stopped: reached() ? 'goal' : stopped, ...report };
    const [left, right] = pair.map((node) => language.wrap(node));
    const contradiction = { left, right, certificate: this.certify(left, right)! };
    return { stopped: 'contradiction', ...report, contradiction };
  }

  /** The pairs that must stay distinct, and are equal. Two numerals of the type `Int` always must. */
  private joined(): [Node, Node][] {
    const clash = this.folder?.clashes.get('Int');
    const pairs: [Node, Node][] = clash ? [...this.apart, [clash.left, clash.right]] : this.apart;
    return pairs.filter((pair) => this.layers.equal(...pair));
  }

  private priced(cost: Cost): Cost {
    return this.folder ? withFreeDigits(cost) : cost;
  }

  private rule(name: string, reversed: boolean): Rule {
    if (!this.theory.checked.axioms.has(name)) throw new InputError(`the theory has no rule ${name}`);
    return ruleOf(this.theory.signature, name, reversed);
  }
}
