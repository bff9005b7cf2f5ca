// Proves the small problems of bundles/example. Each line of one is a comment (#) or one of
//   symbol @NAME TYPE… : TYPE     add TERM     assume TERM = TERM     use AXIOM…     claim TERM = TERM
// where a term is in the notation of src/terms/notation.ts, and ?x is a slot.
import { EGraph } from '../../src/egraph/graph.js';
import { saturate } from '../../src/egraph/saturate.js';
import { readAxiom } from '../../src/terms/notation.js';
import { instantiate, ruleOf } from '../../src/terms/pattern.js';
import { byHypothesis } from '../../src/terms/proof.js';
import { Terms } from '../../src/terms/terms.js';
import { Theory } from '../../src/terms/theory.js';

export class Problem {
  slots = new Map();
  rules = [];

  constructor(document, text, options = {}) {
    this.terms = new Terms(new Theory(document));
    this.graph = new EGraph(this.terms);
    this.options = options;
    for (const [, verb, rest] of text.matchAll(/^\s*(\w+) (.*)$/gm)) this[verb](rest);
  }

  equation(text) {
    const { document } = this.terms.theory;
    const operators = [...document.operators, ...this.terms.symbols.values()];
    const axiom = readAxiom((name) => operators.find((op) => op.name === name), 'line', text.split(' = '));
    const { from, to } = ruleOf(new Theory({ ...document, operators, axioms: [axiom] }), 'line');
    const values = axiom.variables.map(({ name, port }) => {
      if (!this.slots.has(name)) this.slots.set(name, this.terms.slot(port));
      return this.slots.get(name);
    });
    return { left: instantiate(this.terms, from, values), right: instantiate(this.terms, to, values) };
  }

  symbol(text) {
    const [name, ...types] = text.split(' ');
    this.terms.symbol(name, types.slice(0, -2), types.at(-1));
  }

  add(text) {
    this.graph.add(this.equation(`${text} = ${text}`).left);
  }

  assume(text) {
    const equation = this.equation(text);
    this.graph.union(equation.left, equation.right, byHypothesis(equation));
  }

  use(text) {
    this.rules = text.split(' ').map((name) => ruleOf(this.terms.theory, name));
  }

  claim(text) {
    const { left, right } = this.equation(text);
    saturate(this.graph, this.rules, { goal: () => this.graph.equal(left, right) });
    const bundle = this.graph.certify(left, right, this.options);
    if (bundle === undefined) throw new Error(`not proved: ${text}`);
    this.bundle = bundle;
  }
}
