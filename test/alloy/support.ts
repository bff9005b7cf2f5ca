import * as assert from 'uvu/assert';
import { AlloyError, loadModel } from '../../src/alloy/frontend/load.js';
import { printExpr } from '../../src/alloy/expressions/print.js';

export const SIGNATURES = `sig A { f: set A, g: A -> A, n: set Int } sig B, C in A {} var sig V { var h: set V }\n`;

/** The body of `pred p { formula }`. */
export const formulaOf = (formula, prelude = SIGNATURES) =>
  loadModel('m.als', `${prelude} pred p { ${formula} }`).callables.at(-1).body;

export const printed = (formula, prelude = SIGNATURES) => printExpr(formulaOf(formula, prelude));

/** Every node in parentheses, so that a test of precedence does not rest on the printer. */
export function tree(expr) {
  const list = (...parts) => `(${parts.join(' ')})`;
  switch (expr.kind) {
    case 'relation':
      return expr.relation.name;
    case 'variable':
      return `?${expr.variable.name}`;
    case 'call':
      return list(`${expr.callee.name}!`, ...expr.args.map(tree));
    case 'let':
      return list('let', expr.variable.name, tree(expr.value), tree(expr.body));
    case 'quantified': {
      const heads = expr.declarations.map(
        ({ variables, domain, disjoint }) =>
          `${disjoint ? 'disj ' : ''}${variables.map(({ name }) => name)}:${tree(domain)}`,
      );
      return list(expr.quantifier, ...heads, tree(expr.body));
    }
    case 'apply':
      return expr.args.length > 0 ? list(expr.op, ...expr.args.map(tree)) : expr.op;
    default:
      return JSON.stringify(expr.value);
  }
}

export function refusal(text, read?) {
  try {
    loadModel('m.als', text, { read });
  } catch (error) {
    if (error instanceof AlloyError) return error;
    throw error;
  }
  assert.unreachable(`accepted: ${text.slice(0, 200)}`);
}
