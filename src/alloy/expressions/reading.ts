// Reads text that is not in a model as though it stood at its end.
import { AlloyError, loadModel, type Files } from '../frontend/load.js';
import type { Expr, Model } from '../frontend/model.js';
import { hasHeader } from '../frontend/syntax/markdown.js';
import { is } from './build.js';

/** Whether nothing in it could end the predicate that it is put into. */
export function staysInside(line: string): boolean {
  let depth = 0;
  for (const character of line)
    if ((depth += character === '{' ? 1 : character === '}' ? -1 : 0) < 0) return false;
  return depth === 0 && !/--|\/\/|\/\*|[`\r\n]/.test(line);
}

/** The model with a predicate for each formula, after its own; or the first formula that cannot be read there, and why. */
export function withFormulas(
  { sources }: Model,
  file: string,
  formulas: readonly string[],
  files: Files,
): Model | { readonly fault: AlloyError; readonly index: number } {
  const text = sources.get(file)!;
  const [before, after] = hasHeader(text) ? [`${text}\n\`\`\`alloy\n`, '\n```\n'] : [`${text}\n`, ''];
  try {
    const predicates = formulas.map((formula, i) => `pred slotcert_${i} { ${formula} }`);
    return loadModel(file, before + predicates.join('\n') + after, files);
  } catch (fault) {
    if (!(fault instanceof AlloyError)) throw fault;
    return { fault, index: fault.line - before.split(/\r\n?|\n/).length };
  }
}

/** A formula, a relation or a number in the model's words; or else why it is none. */
export function readExpression(model: Model, file: string, text: string, files: Files): Expr | string {
  if (text.trim() === '' || !staysInside(text))
    return 'it must be one expression on one line, with no comment';
  const bodyOf = (formula: string): Expr | AlloyError => {
    const read = withFormulas(model, file, [formula], files);
    if ('fault' in read) return read.fault;
    const { body } = read.callables.find(({ name }) => name === 'slotcert_0')!;
    return is(body, 'and') && body.args.length === 1 ? body.args[0] : body;
  };
  const formula = bodyOf(text);
  if (!(formula instanceof AlloyError)) return formula;
  const set = bodyOf(`some (${text})`);
  // Read as the wrong kind of thing, it is at fault as a whole.
  const width = ({ fault: { span } }: AlloyError): number => span.end - span.start;
  if (set instanceof AlloyError) return (width(set) < width(formula) ? set : formula).message;
  const [value] = is(set, 'some') ? set.args : [set];
  return is(value, 'toAtom') ? value.args[0] : value;
}
