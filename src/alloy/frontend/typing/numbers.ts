// Where it matters that the Analyzer holds an expression as a number and not as a set.
import type { Expr } from '../model.js';
import { NODE_STEPS, spend } from '../syntax/limits.js';
import { typeBody } from './functions.js';
import { yieldsInteger } from './operations.js';
import type { Survey } from './survey.js';
import type { FunctionSymbol, Local, Typed } from './symbols.js';

/**
 * `typed` is a number that its type shows to be one, and which therefore becomes a set as a function's result.
 * `hidden` is one that stays a number. N is `0 - N`, which is a hidden number at one bit width.
 */
export type Reading = 'set' | 'typed' | 'hidden' | number;

/** The N of `0 - N`, if both are bare literals and -N is the least integer of some bit width. */
export function leastInteger({ form, args }: Typed): number | undefined {
  if (form.kind !== 'operation' || form.op !== 'difference') return undefined;
  const [zero, n = 0] = args.map((arg) => (arg.form.kind === 'number' ? arg.form.value : undefined));
  return zero === 0 && n > 0 && (n & (n - 1)) === 0 ? n : undefined;
}

/** In most places the Analyzer takes the count of a number, as in `#3`, for that number. Marks what may be one. */
export function markCountsOfNumbers({ counts, values }: Survey): boolean {
  const mayBeNumber = (operand: Expr): boolean => {
    const sources = new Set([operand]);
    for (const expr of sources) {
      spend(NODE_STEPS);
      if (expr.kind === 'apply' && expr.op === 'toAtom') return true;
      if (expr.kind === 'call') sources.add(expr.callee.body);
      if (expr.kind === 'let') sources.add(expr.body);
      if (expr.kind === 'variable') values.get(expr.variable)?.forEach((value) => sources.add(value));
    }
    return false;
  };
  const marked = counts.filter(({ args }) => mayBeNumber(args[0]));
  for (const count of marked) Object.assign(count, { unclear: 'the count of a number' });
  return marked.length > 0;
}

/** As the first branch of a conditional, a number makes the Analyzer sum the second. */
export class Readings {
  /** What each `let` stands for. */
  readonly values = new Map<Local, Typed>();
  private readonly results = new Map<FunctionSymbol, Reading>();

  of(typed: Typed): Reading {
    spend(NODE_STEPS);
    const { form, args } = typed;
    switch (form.kind) {
      case 'quantified':
        return form.quantifier === 'sum' ? 'typed' : 'set';
      case 'let':
        this.values.set(form.local, args[0]);
        return this.of(args[1]);
      case 'local': {
        const value = this.values.get(form.local);
        return value ? this.of(value) : 'set';
      }
      case 'call':
        return this.result(form.callee);
      case 'operation': {
        if (form.op === 'group') return this.of(args[0]);
        if (form.op !== 'if') return yieldsInteger(form.op) ? 'typed' : (leastInteger(typed) ?? 'set');
        const first = this.of(args[1]);
        return first === 'typed' ? 'hidden' : first;
      }
      default:
        return 'set';
    }
  }

  private result(callee: FunctionSymbol): Reading {
    // Of the Analyzer's library, only this function returns a conditional that starts with a number.
    if (callee.module.library) return callee.tree.name.text === 'signum' ? 'hidden' : 'set';
    if (!this.results.has(callee)) {
      // Set first, for a function that calls itself.
      this.results.set(callee, 'set');
      const reading = this.of(typeBody(callee));
      this.results.set(callee, reading === 'typed' ? 'set' : reading);
    }
    return this.results.get(callee) ?? 'set';
  }
}
