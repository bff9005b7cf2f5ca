// An outside SAT solver, as `--sat` names it.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { describeError, InputError } from '../results/errors.js';

/** The solver outlasts `--timeout` by this, so that the check is stopped for its time and not for a dead solver. */
const GRACE_MS = 250;
const ANSWERS = /^(?:s +)?(?:(UN)?(SAT)(?:ISFIABLE)?|UNKNOWN|INDETERMINATE)\s*$/gm;

/** By the rules of the SAT competitions. Some solvers give 0 for any answer. */
const statusOf = ([, un, sat]: RegExpMatchArray): number => (un ? 20 : sat ? 10 : 0);

/**
 * From DIMACS text to the program's output. The text is both a file in `folder`, its argument, and its input.
 * `seconds` is for all calls together.
 */
export function satProgram(program: string, folder: string, seconds?: number): (dimacs: string) => string {
  const deadline = seconds === undefined ? undefined : performance.now() + 1000 * seconds + GRACE_MS;
  return (dimacs) => {
    const file = join(folder, `problem-${threadId}.cnf`);
    writeFileSync(file, dimacs);
    const input = openSync(file, 'r');
    try {
      const { error, status, signal, stdout, stderr } = spawnSync(program, [file], {
        encoding: 'utf8',
        stdio: [input, 'pipe', 'pipe'],
        maxBuffer: 2 ** 28,
        timeout: deadline && Math.max(1, Math.ceil(deadline - performance.now())),
        killSignal: 'SIGKILL',
      });
      if (error) throw new InputError(`the solver ${program} cannot be run: ${describeError(error)}`);
      const [answer, another] = new Set([...stdout.matchAll(ANSWERS)].map(statusOf));
      if (answer !== undefined && another === undefined && (status === 0 || status === answer)) return stdout;
      const ending = signal ? `was ended by ${signal}` : `ended with status ${status}`;
      const fault =
        answer === undefined
          ? ' and printed no line "s SATISFIABLE" or "s UNSATISFIABLE"'
          : another === undefined
            ? ', so its answer is not believed'
            : ' and gave two answers';
      const said = (stderr.trim() || stdout.trim()).split('\n').at(-1)!.slice(0, 200);
      throw new InputError(`the solver ${program} ${ending}${fault}${said && `; its last was: ${said}`}`);
    } finally {
      closeSync(input);
      rmSync(file, { force: true });
    }
  };
}
