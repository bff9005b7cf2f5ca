// The real Analyzer, in one long-lived JVM.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const [GROUP, ARTIFACT, VERSION] = ['org.alloytools', 'org.alloytools.alloy.dist', '6.2.0'];
const PATIENCE_MS = 60_000;

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

export class SetupError extends Error {}

/** The jar that ALLOY_JAR names, or else one that Maven fetches the first time. */
export function jar() {
  const named = process.env.ALLOY_JAR;
  if (named && !existsSync(named)) throw new SetupError(`ALLOY_JAR is ${named}, and there is no such file`);
  const cache = beside('../../out/analyzer');
  const name = `${ARTIFACT}-${VERSION}.jar`;
  if (named || existsSync(join(cache, name))) return named || join(cache, name);
  mkdirSync(cache, { recursive: true });
  const fetched = mkdtempSync(join(cache, 'fetch-'));
  const options = [`-Dartifact=${GROUP}:${ARTIFACT}:${VERSION}`, `-DoutputDirectory=${fetched}`];
  const { status, stdout } = spawnSync('mvn', ['-q', '-B', 'dependency:copy', ...options], {
    encoding: 'utf8',
  });
  if (status === 0) renameSync(join(fetched, name), join(cache, name));
  rmSync(fetched, { recursive: true });
  if (status === 0) return join(cache, name);
  throw new SetupError(
    `${stdout ?? ''}Maven could not fetch the Analyzer. Install it, or set ALLOY_JAR to ${name}`,
  );
}

export class Analyzer {
  private readonly jar = jar();
  /** For the files that it is asked about. */
  readonly folder = mkdtempSync(join(tmpdir(), 'slotcert-'));
  private running;

  /** `refused: ...`; or for each command `holds`, `counterexample` or `error: ...`. */
  async outcomes(text: string): Promise<string[]> {
    const path = join(this.folder, 'm.als');
    writeFileSync(path, text);
    return this.outcomesAt(path);
  }

  async outcomesAt(path: string): Promise<string[]> {
    return (await this.ask(path))?.split('\t') ?? [];
  }

  /** `refused: ...`; or for each command its name and scopes. */
  async commandsAt(path: string): Promise<string[]> {
    return this.outcomesAt(`describe ${path}`);
  }

  /** Each starts with its line. */
  async warningsAt(path: string): Promise<string[]> {
    return (await this.outcomesAt(`warnings ${path}`)).filter(Boolean);
  }

  /** Of one command, and an error if that takes over a second or so. */
  async outcomeAt(path: string, command: number): Promise<string> {
    return (await this.ask(`solve ${command} ${path}`)) ?? 'error: too slow';
  }

  /** `counterexample`, if it opens this XML file and finds the facts true there and its check false. */
  async judge(path: string): Promise<string | undefined> {
    return this.ask(path);
  }

  async library(name: string): Promise<string> {
    return Buffer.from((await this.ask(name)) ?? '', 'base64').toString();
  }

  close() {
    this.running?.java.kill();
    rmSync(this.folder, { recursive: true });
  }

  /** Undefined if it takes too long. The next question then starts another JVM. */
  private async ask(question: string): Promise<string | undefined> {
    const { java, answers } = (this.running ??= this.start());
    const watchdog = setTimeout(() => java.kill('SIGKILL'), PATIENCE_MS);
    java.stdin.write(`${question}\n`);
    const { value, done } = await answers.next();
    clearTimeout(watchdog);
    if (done && !java.killed) throw new SetupError('the Analyzer has stopped. It needs a JDK, 17 or later');
    if (done) this.running = undefined;
    return value;
  }

  private start() {
    const flags = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-cp', this.jar];
    // It logs each phase of each command.
    const java = spawn('java', [...flags, beside('Oracle.java')], { stdio: ['pipe', 'pipe', 'ignore'] });
    // Either failure also ends the answers, and is reported there.
    java.on('error', () => {});
    java.stdin.on('error', () => {});
    return { java, answers: createInterface(java.stdout)[Symbol.asyncIterator]() };
  }
}
