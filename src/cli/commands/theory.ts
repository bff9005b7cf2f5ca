import { analyzerModel } from '../../alloy/theory/testing/analyzer.js';
import { lawsOf, type Axiom } from '../../alloy/theory/testing/schema.js';
import { testAxiom } from '../../alloy/theory/testing/trial.js';
import type { Theory } from '../../checker/index.js';
import { shippedTheory } from '../../documents/theories.js';
import { axiomLines, axiomText } from '../../explain/listing.js';
import { InputError } from '../../results/errors.js';
import { printed } from '../../results/outcome.js';
import { Score } from '../../results/score.js';
import { Status } from '../../results/status.js';
import { listing, trialOutcome, type Operators } from '../../results/theory.js';
import { oneLine, plural } from '../../support/text.js';
import { readTheoryFile } from '../bundle-input.js';
import { print, printError } from '../output.js';

interface Options {
  readonly theory?: string;
  readonly axiom?: string;
  readonly json?: boolean;
  readonly alloy?: boolean;
  readonly test?: boolean;
  readonly count: number;
  readonly seed: number;
}

// Enough for binary relations over the 16 Int atoms of 4 bits and a few others, and for 3 atoms at arity 5.
const TUPLES = 400;

async function theoryFor(name: string | undefined, file: string | undefined): Promise<Theory> {
  const theory = file === undefined ? await shippedTheory(name ?? 'alloy') : await readTheoryFile(file);
  if (theory === undefined) {
    throw new InputError(
      `no shipped theory is named ${oneLine(name ?? '')}; use alloy, arithmetic or example, --theory FILE for your own, or --axiom for one axiom`,
    );
  }
  if (name !== undefined && name !== theory.name)
    throw new InputError(`${file} is the theory ${theory.name}, not ${oneLine(name)}`);
  return theory;
}

function select(axioms: readonly Axiom[], part: string | undefined): readonly Axiom[] {
  if (part === undefined) return axioms;
  const chosen = axioms.filter(({ name }) => name.toLowerCase().includes(part.toLowerCase()));
  if (chosen.length === 0) throw new InputError(`no axiom has ${JSON.stringify(part)} in its name`);
  return chosen;
}

function test(axioms: readonly Axiom[], operators: Operators, { count, seed, json }: Options): Status {
  const score = new Score();
  let instances = 0;
  for (const axiom of axioms) {
    const trial = testAxiom(axiom, operators, { instances: count, seed, tuples: TUPLES });
    instances += trial.instances;
    const outcome = printed(trialOutcome(trial), json);
    score.add(outcome);
    if (outcome.line !== undefined) print(outcome.line);
  }
  const held = score.tallies.get('holds') ?? 0;
  (json ? printError : print)(
    `${held} of ${axioms.length} axioms and laws hold, in ${plural(instances, 'instance')}`,
  );
  return score.status;
}

export async function run(name: string | undefined, options: Options): Promise<Status> {
  const theory = await theoryFor(name, options.theory);
  const operators: Operators = new Map(
    [...theory.operators].flatMap(([key, head]) => (head.kind === 'operator' ? [[key, head]] : [])),
  );
  if (!options.test && !options.alloy) {
    const axioms = select([...theory.axioms.values()], options.axiom);
    listing(theory, options.axiom === undefined ? operators : undefined, axioms, options.json).forEach(print);
    return Status.success;
  }
  if (theory.name !== 'alloy')
    throw new InputError(
      `--${options.test ? 'test' : 'alloy'} knows the meaning of the theory alloy only, not of ${theory.name}`,
    );
  const axioms = select([...theory.axioms.values(), ...lawsOf([...operators.values()])], options.axiom);
  if (options.test) return test(axioms, operators, options);
  const { text, omitted } = analyzerModel(axioms, operators, (axiom) =>
    axiomLines(axiomText(axiom, 'alloy')),
  );
  print(text);
  for (const reason of omitted) printError(`not expressed: ${reason}`);
  return omitted.length > 0 ? Status.unknown : Status.success;
}
