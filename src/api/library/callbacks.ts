// Where saturation meets the user's code: conditions, computed right sides and analyses.
import type { Analyses, Analysis as Lattice } from '../../egraph/analyses.js';
import type { Rewrite } from '../../egraph/instances.js';
import type { Layers } from '../../egraph/layers.js';
import { applicationSteps } from '../../egraph/saturate.js';
import { instantiate, type Rule } from '../../terms/pattern.js';
import { byHypothesis } from '../../terms/proof.js';
import type { Term as Node } from '../../terms/terms.js';
import type { Directed } from './declaration.js';
import { InputError } from './errors.js';
import type { Language } from './language.js';
import { Proof, type Term } from './term.js';
import type { Analysis, Computed, Graph, Match } from './user-code.js';

/** @internal */
export class Callbacks {
  private readonly lattices = new Map<object, Lattice<unknown>>();
  private readonly names = new WeakMap<object, readonly string[]>();

  constructor(
    private readonly graph: Graph,
    private readonly layers: Layers,
    private readonly analyses: Analyses,
    private readonly language: Language,
  ) {}

  matchOf(rule: Rule, values: readonly Node[]): Match {
    const { language, analyses } = this;
    const match: Record<string, Term> = {};
    this.namesOf(rule).forEach((name, i) => {
      // In the slotted graph spelling is dear, so it waits until the value is read.
      if (this.layers.ahead) return void (match[name] = language.wrap(analyses.spelled(values[i])));
      let term: Term | undefined;
      const get = (): Term => (term ??= language.wrap(analyses.spelled(values[i])));
      Object.defineProperty(match, name, { get, enumerable: true });
    });
    return match;
  }

  rewriteOf({ rule, when, right }: Directed): Rewrite {
    if (!when && !right) return rule;
    const { graph, language } = this;
    const admits = (values: readonly Node[]): boolean => Boolean(when?.(this.matchOf(rule, values), graph));
    const compute = (values: readonly Node[]): Node | undefined => {
      const match = this.matchOf(rule, values);
      const result = right?.(match, graph);
      if (result === undefined) return undefined;
      const plain = rule.axiom.variables.map(({ name }) => match[name.slice(1)].node);
      return this.equate(
        instantiate(language.terms, rule.from, plain),
        result,
        match,
        `the rule ${rule.axiom.name}`,
      );
    };
    return { ...rule, when: when && admits, compute: right && compute };
  }

  dataOf<Data>(analysis: Analysis<Data>, node: Node): Data {
    return this.analyses.data(this.latticeOf(analysis), node);
  }

  /** One pass of `modify`. What that changes is for the next. */
  modify(analysis: Analysis<unknown>): void {
    if (analysis.modify === undefined) return;
    for (const node of this.analyses.news(this.latticeOf(analysis))) {
      this.layers.slotted.state.meter.spend(applicationSteps);
      const result = analysis.modify(this.dataOf(analysis, node), this.language.wrap(node), this.graph);
      if (result !== undefined) this.equate(node, result, {}, 'modify');
    }
  }

  private namesOf({ axiom }: Rule): readonly string[] {
    if (!this.names.has(axiom))
      this.names.set(
        axiom,
        axiom.variables.map(({ name }) => name.slice(1)),
      );
    return this.names.get(axiom)!;
  }

  private latticeOf<Data>(analysis: Analysis<Data>): Lattice<Data> {
    const known = this.lattices.get(analysis);
    if (known !== undefined) return known as Lattice<Data>;
    if (typeof analysis?.make !== 'function' || typeof analysis.merge !== 'function')
      throw new InputError('an analysis needs the functions make and merge');
    const lattice: Lattice<Data> = {
      make: (operator, children) => analysis.make(operator, children),
      merge: (a, b) => analysis.merge(a, b),
      equal: (a, b) => analysis.equal?.(a, b) ?? Object.is(a, b),
    };
    this.lattices.set(analysis, lattice);
    return lattice;
  }

  /** Tells the graph that the term equals the result, and returns that. */
  private equate(left: Node, result: Exclude<Computed, undefined>, match: Match, source: string): Node {
    const { layers, language } = this;
    if (result instanceof Proof) {
      if (!layers.equal(left, language.own(result.left)))
        throw new InputError(`${source} returned a proof about ${result.left}, not ${language.print(left)}`);
      layers.union(result.left.node, result.right.node, result.derivation, result.needs);
      return result.right.node;
    }
    try {
      const right =
        typeof result === 'string' || typeof result === 'bigint'
          ? language.fill(String(result), match, left.type).left.node
          : language.read(result, left.type);
      if (!layers.equal(left, right)) layers.union(left, right, byHypothesis({ left, right }));
      return right;
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`in what ${source} returned: ${error.problem}`)
        : error;
    }
  }
}
