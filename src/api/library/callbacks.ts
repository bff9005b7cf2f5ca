// Where saturation meets the user's code: conditions, computed right sides and analyses.
import { Facts } from '../../egraph/analysis.js';
import { example } from '../../egraph/extract.js';
import { integerOf } from '../../egraph/folding.js';
import type { Rewrite } from '../../egraph/instances.js';
import type { Layers } from '../../egraph/layers.js';
import { applicationSteps } from '../../egraph/saturate.js';
import { digitOperators, numeral } from '../../terms/numerals.js';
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
  private readonly facts = new Map<Analysis<unknown>, Facts<unknown>>();

  constructor(
    private readonly graph: Graph,
    private readonly layers: Layers,
    private readonly language: Language,
  ) {}

  /** A value is spelled out only if it is read. */
  matchOf({ axiom }: Rule, values: readonly Node[]): Match {
    const match = {};
    axiom.variables.forEach(({ name }, i) => {
      let term: Term | undefined;
      const get = (): Term => (term ??= this.language.wrap(this.spelled(values[i])));
      Object.defineProperty(match, name.slice(1), { get, enumerable: true });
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
    return this.factsOf(analysis).of(this.layers.settled.add(node));
  }

  /** One pass of `modify`. What that changes is for the next. */
  modify(analysis: Analysis<unknown>): void {
    if (analysis.modify === undefined) return;
    const { settled } = this.layers;
    const facts = this.factsOf(analysis);
    for (const eclass of facts.news()) {
      settled.state.meter.spend(applicationSteps);
      const invocation = settled.add(settled.terms.invoke(eclass, eclass.slots));
      const node = this.spelled(invocation);
      const result = analysis.modify(facts.of(invocation), this.language.wrap(node), this.graph);
      if (result !== undefined) this.equate(node, result, {}, 'modify');
    }
  }

  /** An integer if the class has one, and otherwise a small term. */
  private spelled(value: Node): Node {
    const { settled } = this.layers;
    const { terms } = settled;
    const { literals } = this.language.words;
    const integer = literals && integerOf(value, literals);
    if (integer === undefined) return example(settled, value);
    const around = literals?.find(({ type }) => type === value.type);
    const written = around ? terms.apply(around, [numeral(terms, integer)]) : numeral(terms, integer);
    return settled.equal(value, written) ? written : example(settled, value);
  }

  private factsOf<Data>(analysis: Analysis<Data>): Facts<Data> {
    if (typeof analysis?.make !== 'function' || typeof analysis.merge !== 'function')
      throw new InputError('an analysis needs the functions make and merge');
    if (!this.facts.has(analysis)) {
      const { literals } = this.language.words;
      const make = (node: Node, children: readonly Data[]): Data => {
        const value = literals && digitOperators.includes(node.op.name) ? integerOf(node, []) : undefined;
        return value === undefined
          ? analysis.make(node.op.name || '$', children)
          : analysis.make(String(value), []);
      };
      const equal = (a: Data, b: Data): boolean => analysis.equal?.(a, b) ?? Object.is(a, b);
      this.facts.set(
        analysis,
        new Facts(this.layers.slotted.state, { make, merge: (a, b) => analysis.merge(a, b), equal }),
      );
    }
    return this.facts.get(analysis) as Facts<Data>;
  }

  /** Tells the graph that the term equals the result, and returns that. */
  private equate(left: Node, result: Exclude<Computed, undefined>, match: Match, source: string): Node {
    const { graph, layers, language } = this;
    if (result instanceof Proof) {
      if (!layers.equal(left, language.own(result.left)))
        throw new InputError(`${source} returned a proof about ${result.left}, not ${language.print(left)}`);
      graph.union(result);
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
