// A test runner for Stryker that makes a mutant cost milliseconds. It bundles the tests of test/checker once,
// evaluates the bundle afresh for each mutant, and stops at the first test that fails.
import { buildSync } from 'esbuild';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';

const require = createRequire(import.meta.url);
const [PASSED, FAILED] = [0, 1];

function compileTests() {
  const files = readdirSync('test/checker', { recursive: true }).filter((name) => name.endsWith('.test.ts'));
  // The tests of the limits are the slowest.
  files.sort((a, b) => a.includes('limits') - b.includes('limits'));
  const { outputFiles } = buildSync({
    stdin: {
      contents: files.map((name) => `import './${name}';`).join('\n'),
      resolveDir: `${process.cwd()}/test/checker`,
    },
    absWorkingDir: process.cwd(),
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const evaluate = compileFunction(outputFiles[0].text, ['require']);
  return () => {
    const tests = new Map();
    const suite = (title) =>
      Object.assign((name, body) => tests.set(`${title}: ${name}`, body), { run() {} });
    evaluate((name) => (name === 'uvu' ? { suite, test: suite('') } : require(name)));
    return tests;
  };
}

const failureOf = (body) => {
  try {
    body();
  } catch (error) {
    return String(error?.message);
  }
};

class InlineRunner {
  capabilities = () => ({ reloadEnvironment: true });
  load = compileTests();
  /** What the instrumented code reads and writes. */
  state = (globalThis.__stryker__ ??= {});

  async dryRun() {
    const tests = [...this.load()].map(([id, body]) => {
      const started = Date.now();
      this.state.currentTestId = id;
      const failureMessage = failureOf(body);
      this.state.currentTestId = undefined;
      const status = failureMessage === undefined ? PASSED : FAILED;
      return { id, name: id, status, failureMessage, timeSpentMs: Date.now() - started };
    });
    return { status: 'complete', tests, mutantCoverage: this.state.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    // A mutant that loops is stopped by the count of its hits, long before the clock would stop it.
    Object.assign(this.state, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
    let current;
    const failureMessage = failureOf(() => {
      for (const [id, body] of this.load()) {
        current = id;
        if (testFilter?.includes(id) ?? true) body();
      }
    });
    if (this.state.hitCount > hitLimit) return { status: 'timeout', reason: 'it loops' };
    return failureMessage === undefined
      ? { status: 'survived', nrOfTests: 1 }
      : { status: 'killed', nrOfTests: 1, killedBy: current ? [current] : [], failureMessage };
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'inline', injectableClass: InlineRunner }];
