// An outside SAT solver, as `--sat` names it.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeError, InputError } from './status.js';

/** The solver outlasts `--timeout` by this, so that the check is stopped for its time and not for a dead solver. */
const GRACE_MS = 250;
const ANSWER = /^(s +)?((UN)?SAT(ISFIABLE)?|UNKNOWN|INDETERMINATE)\s*$/m;

/** From DIMACS text to the program's output. The text is both a file, its argument, and its input. `seconds` is for all calls together. */
export function satProgram(program: string, seconds?: number): (dimacs: string) => string {
  const deadline = seconds === undefined ? undefined : performance.now() + 1000 * seconds + GRACE_MS;
  return (dimacs) => {
    const folder = mkdtempSync(join(tmpdir(), 'slotcert-'));
    let input: number | undefined;
    try {
      const file = join(folder, 'problem.cnf');
      writeFileSync(file, dimacs);
      input = openSync(file, 'r');
      const { error, status, signal, stdout, stderr } = spawnSync(program, [file], {
        encoding: 'utf8',
        stdio: [input, 'pipe', 'pipe'],
        maxBuffer: 2 ** 28,
        timeout: deadline && Math.max(1, Math.ceil(deadline - performance.now())),
        killSignal: 'SIGKILL',
      });
      if (error) throw new InputError(`the solver ${program} cannot be run: ${describeError(error)}`);
      if (ANSWER.test(stdout)) return stdout;
      const ending = signal ? `was ended by ${signal}` : `ended with status ${status}`;
      const said = (stderr.trim() || stdout.trim()).split('\n').at(-1)!.slice(0, 200);
      throw new InputError(
        `the solver ${program} ${ending} and printed no line "s SATISFIABLE" or "s UNSATISFIABLE"${said && `; its last was: ${said}`}`,
      );
    } finally {
      if (input !== undefined) closeSync(input);
      rmSync(folder, { recursive: true, force: true });
    }
  };
}
