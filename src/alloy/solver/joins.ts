// The order in which the literals of a rule are matched against the candidate model, to find where all are false.
import type { Form } from './forms.js';
import { LATER, START, type Argument, type Pattern, type Rule } from './rules.js';

/**
 * `test`: the literal must be false. `rows`: so too, and the atom's rows bind the variables at `binds`.
 * `same`, `ends`: the variable is the other side of an equation, or each end of a path. `domain`: it is any element.
 */
export class Step {
  /** Room for the classes of the pattern's elements. */
  readonly classes: number[];

  constructor(
    readonly kind: 'test' | 'rows' | 'same' | 'ends' | 'domain',
    readonly pattern: Pattern,
    /** For each place of the pattern, whether it gives its variable a value. */
    readonly binds: readonly boolean[] = [],
    readonly variable = -1,
    /** A place whose element is known beforehand, and by which rows can be looked up; or -1. */
    readonly indexed = -1,
    /** It looks up the image of a total function. */
    readonly applies = false,
  ) {
    this.classes = pattern.args.map(() => 0);
  }
}

export interface Join {
  readonly steps: readonly Step[];
  /** Each must have a row, or the rule holds. */
  readonly needed: readonly Form[];
  /** Room for the elements in the rule's slots. No form is a part of itself, so one is enough. */
  readonly elements: number[];
}

const slotOf = (argument: Argument): number => argument % LATER;
const isStored = ({ form, sign }: Pattern): boolean => sign === 1 && form.kind === 'plain';
const dearness = ({ form }: Pattern): number =>
  form.kind === 'quantifier' ? 3 : form.kind === 'junction' ? 2 : Number(form.kind === 'path');

/** For a rule whose first `given` slots have their elements. */
export function joinOf(
  { patterns, parent, slots }: Rule,
  given: number,
  isTotal: (form: Form) => boolean,
): Join {
  const own = patterns.filter((pattern, i): pattern is Pattern => i !== parent);
  let pending = own.toSorted((a, b) => dearness(a) - dearness(b));
  const bound = slots.map((_, i) => i < given);
  const isKnown = (argument: Argument): boolean => slotOf(argument) === START || bound[slotOf(argument)];
  const unknownsIn = ({ args }: Pattern): number => args.filter((arg) => !isKnown(arg)).length;
  const isKey = ({ form, args }: Pattern, i: number): boolean =>
    isKnown(args[i]) && form.slots[i].type !== 'Time';
  /** A row should rule out much, and bring in little. What changes with time has as a rule few rows. */
  const promise = (pattern: Pattern): number => {
    const keys = pattern.args.filter((_, i) => isKey(pattern, i)).length;
    const changes = pattern.form.slots[0].type === 'Time';
    const isSort = pattern.args.length - Number(changes) === 1;
    return 4 * Math.min(keys, 1) + 2 * Number(changes) + keys / 4 + (isSort ? -1 : unknownsIn(pattern) / 8);
  };
  const next = (): Step => {
    const single = (kind: string): Pattern | undefined =>
      pending.find(
        (it) =>
          it.sign === 1 &&
          it.form.kind === kind &&
          unknownsIn(it) === 1 &&
          it.args.some(
            (arg, i) => arg < START && !bound[arg] && (kind !== 'path' || i === it.args.length - 1),
          ),
      );
    const unknown = ({ args }: Pattern): number => slotOf(args.find((arg) => !isKnown(arg))!);
    const equation = single('equation');
    if (equation) return new Step('same', equation, [], unknown(equation));
    const [best] = pending
      .filter(
        (it) => isStored(it) && unknownsIn(it) > 0 && it.args.every((arg) => arg < START || isKnown(arg)),
      )
      .sort((a, b) => promise(b) - promise(a));
    const path = single('path');
    if (path && !(best && promise(best) >= 4)) return new Step('ends', path, [], unknown(path));
    if (best) {
      const binds = best.args.map((arg, i) => !isKnown(arg) && best.args.indexOf(arg) === i);
      const applies = own.length > 1 && isTotal(best.form) && unknownsIn(best) === 1 && binds.at(-1)!;
      return new Step(
        'rows',
        best,
        binds,
        -1,
        best.args.findIndex((_, i) => isKey(best, i)),
        applies,
      );
    }
    return new Step('domain', patterns[parent]!, [], bound.indexOf(false));
  };

  const steps: Step[] = [];
  for (;;) {
    const isLast = !bound.includes(false);
    const ready = pending.filter((it) => unknownsIn(it) === 0 && (isLast || it.form.kind !== 'quantifier'));
    steps.push(...ready.map((pattern) => new Step('test', pattern)));
    pending = pending.filter((pattern) => !ready.includes(pattern));
    if (isLast) break;
    const step = next();
    steps.push(step);
    pending = pending.filter((pattern) => pattern !== step.pattern);
    if (step.variable >= 0) bound[step.variable] = true;
    step.binds.forEach((binds, i) => binds && (bound[step.pattern.args[i]] = true));
  }
  return {
    steps,
    needed: own.filter((it) => isStored(it) && !isTotal(it.form)).map(({ form }) => form),
    elements: slots.map(() => 0),
  };
}
