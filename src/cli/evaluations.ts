// The option `--eval`.
import { readExpression } from '../alloy/expressions/reading.js';
import type { IntegerProfile, Model } from '../alloy/frontend/model.js';
import type { Instance } from '../alloy/refute/instance.js';
import { evaluationOf, type Evaluation } from '../explain/instance/values.js';
import { onDisk } from './models.js';
import { InputError } from './status.js';

/** Gives nothing if no expression was asked for. */
export type Evaluate = (instance: Instance, ints: IntegerProfile) => Evaluation[] | undefined;

/** Reads the expressions at once, so that a faulty one costs no search. */
export function evaluatorOf(model: Model, file: string, texts: readonly string[] | undefined): Evaluate {
  const read = texts?.map((text) => {
    const expr = readExpression(model, file, text, onDisk);
    if (typeof expr === 'string') throw new InputError(`--eval ${text}: ${expr}`);
    return [text, expr] as const;
  });
  return (instance, ints) => read?.map(([text, expr]) => evaluationOf(text, expr, instance, ints));
}
