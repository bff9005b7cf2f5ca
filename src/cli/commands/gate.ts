// The searches of `verify --complete`: for an instance of each check's facts, and through the scope of a marked one.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { findCounterexample, hinted, type Finding } from '../../alloy/refute/findings.js';
import { showCounterexample } from '../../alloy/refute/show.js';
import { review, type Review } from '../../alloy/refute/standing.js';
import { oneLine } from '../../support/text.js';
import { readModel } from '../models.js';
import type { Input } from '../paths.js';
import type { RunOptions } from '../runner.js';
import { InputError, Status } from '../status.js';
import type { Outcome, Step, Task } from '../task.js';
import type { Listed } from '../verify-source.js';

interface Options extends RunOptions {
  readonly ints?: IntegerProfile;
}

export interface Asked extends Input {
  readonly checks: readonly (Listed & { readonly proved: boolean })[];
}

export interface Searched extends Partial<Review> {
  /** Absent if the whole file is at fault. */
  readonly check?: Listed;
  readonly file: string;
  readonly error?: string;
  readonly counterexample?: Extract<Finding, { found: 'instance' }>['counterexample'];
  /** The counterexample, for people. */
  readonly shown?: string;
}

function searched(model: Model, command: Command, proved: boolean, given: Options): Omit<Searched, 'file'> {
  const options = hinted(command, { ints: given.ints });
  const finding: Finding = proved ? { found: 'no-instance' } : findCounterexample(model, command, options);
  const reviewed = review(model, command, { finding, proved }, options);
  const counterexample =
    reviewed.standing === 'refuted' && finding.found === 'instance' ? finding.counterexample : undefined;
  return { ...reviewed, counterexample, shown: counterexample && showCounterexample(counterexample) };
}

export const task: Task<Options, Searched> = {
  name: 'gate',
  errorRow: (file, error) => ({ file, error }),
  spreads: () => true,
  run(input, options) {
    const { file, checks } = input as Asked;
    const model = readModel(file);
    const unchanged = ({ index, check }: Listed): boolean =>
      !(model instanceof Error) && model.commands[index]?.name === check;
    if (model instanceof Error || !checks.every(unchanged)) throw new InputError('it changed during the run');
    return checks.map((check): Step<Searched> => {
      const command = model.commands[check.index];
      const outcome = (fields: Omit<Searched, 'file'>): Outcome<Searched> => ({
        row: { file, check, ...fields },
        status: Status.success,
      });
      return {
        label: oneLine(`${file}:${check.line}: ${check.check}`),
        isHeavy: command.hints.effort !== undefined,
        run: () => outcome(searched(model, command, check.proved, options)),
        stopped: (error) => outcome({ error }),
      };
    });
  },
};
