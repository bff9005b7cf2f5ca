// The task that runs the searches of `verify --complete`.
import type { IntegerProfile } from '../../alloy/frontend/model.js';
import { search, type Asked, type Searched } from '../../gate/search.js';
import type { Listed } from '../../gate/source.js';
import { InputError } from '../../results/errors.js';
import type { Outcome } from '../../results/outcome.js';
import { Status } from '../../results/status.js';
import { oneLine } from '../../support/text.js';
import { readModel } from '../models.js';
import type { Input } from '../paths.js';
import type { RunOptions } from '../runner.js';
import type { Step, Task } from '../task.js';

interface Options extends RunOptions {
  readonly ints?: IntegerProfile;
}

export const task: Task<Options, Searched> = {
  name: 'gate',
  errorRow: (file, error) => ({ file, error }),
  spreads: () => true,
  run(input, options) {
    const { file, checks } = input as Input & Asked;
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
        run: () => outcome(search(model, command, check.proved, options.ints)),
        stopped: (error) => outcome({ error }),
      };
    });
  },
};
