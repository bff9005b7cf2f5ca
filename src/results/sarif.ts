// Results as SARIF 2.1.0, which a pull request shows at their lines. What passes without a warning is left out.
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location, Log, Message, Result } from 'sarif';
import { shortened } from '../support/text.js';
import type { Outcome } from './outcome.js';
import type { Place, TestCase } from './test-case.js';
import manifest from '../../package.json' with { type: 'json' };

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const MAX_CHARACTERS = 10_000;

/** Any other is a code of the checker. */
const RULES: Readonly<Record<string, string>> = {
  refuted: 'The check has a counterexample',
  unknown: 'The check has neither a proof nor a counterexample',
  vacuous: 'The facts have no instance',
  unexpected: 'The command goes against its expect',
  unfinished: 'A search did not finish',
  'says-nothing': 'The check may say nothing',
  warning: 'The check may not say what was meant',
  'no-bundle': 'No bundle proves the check',
  'source-mismatch': 'The bundle proves no check of the models',
  'source-error': 'The model has an error',
  error: 'The file has an error',
};

/** A path below the working folder is relative, since a forge counts from the repository's root. */
function locationOf({ file, line = 1, column }: Place): Location {
  const path = relative('.', file) || '.';
  const isOutside = path.split(sep)[0] === '..' || isAbsolute(path);
  const uri = isOutside ? pathToFileURL(file).href : path.split(sep).map(encodeURIComponent).join('/');
  return {
    physicalLocation: { artifactLocation: { uri }, region: { startLine: line, startColumn: column } },
  };
}

/** In SARIF a brace begins a placeholder, and `[a](b)` is a link. */
const messageOf = (text: string): Message => ({
  text: shortened(text, MAX_CHARACTERS)
    .replace(/[{}]/g, '$&$&')
    .replace(/\](?=\()/g, '\\]'),
});

function resultsOf({ problem, text, place, part, warnings = [] }: TestCase): Result[] {
  if (!place) return [];
  const results = warnings.map((warning): Result => ({
    ruleId: 'warning',
    level: 'warning',
    message: messageOf(warning.message),
    locations: [locationOf(warning.place ?? place)],
  }));
  if (!problem || problem.kind === 'skipped') return results;
  const related = part && {
    relatedLocations: [{ ...locationOf(part), message: messageOf('This part fails.') }],
  };
  return [
    {
      ruleId: problem.type,
      level: 'error',
      message: messageOf(text),
      locations: [locationOf(place)],
      ...related,
    },
    ...results,
  ];
}

export function reportOf(command: string, outcomes: readonly Outcome[]): string {
  const cases = outcomes.flatMap(({ testCase }) => testCase ?? []);
  // Each check repeats the warnings about the facts.
  const results = [
    ...new Map(cases.flatMap(resultsOf).map((result) => [JSON.stringify(result), result])).values(),
  ];
  const rules = [...new Set(results.map(({ ruleId }) => ruleId!))].map((id) => ({
    id,
    shortDescription: { text: RULES[id] ?? `The bundle is not accepted: ${id}` },
  }));
  const notifications = cases
    .filter(({ place, problem }) => !place && problem && problem.kind !== 'skipped')
    .map(({ text }) => ({ level: 'error' as const, message: messageOf(text) }));
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: `slotcert ${command}`, version: manifest.version, rules } },
        invocations: [
          { executionSuccessful: notifications.length === 0, toolExecutionNotifications: notifications },
        ],
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
  return `${JSON.stringify(log, null, 1)}\n`;
}
