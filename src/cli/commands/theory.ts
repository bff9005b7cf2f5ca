import { analyzerModel } from '../../alloy/theory/testing/analyzer.js';
import { lawsOf, type Axiom, type Operator } from '../../alloy/theory/testing/schema.js';
import { testAxiom } from '../../alloy/theory/testing/trial.js';
import type { Theory } from '../../checker/index.js';
import { shippedTheory } from '../../documents/theories.js';
import { axiomLines, axiomText, operatorText } from '../../explain/listing.js';
import { indent, oneLine, plural } from '../../support/text.js';
import { readTheoryFile } from '../bundle-input.js';
import { print, printError } from '../output.js';
import { InputError, Status, worse } from '../status.js';

interface Options {
  readonly theory?: string;
  readonly axiom?: string;
  readonly json?: boolean;
  readonly alloy?: boolean;
  readonly test?: boolean;
  readonly count: number;
  readonly seed: number;
}

type Operators = ReadonlyMap<string, Operator>;

// Enough for binary relations over the 16 Int atoms of 4 bits and a few others, and for 3 atoms at arity 5.
const TUPLES = 400;

async function theoryFor(name: string | undefined, file: string | undefined): Promise<Theory> {
  const theory = file === undefined ? await shippedTheory(name ?? 'alloy') : readTheoryFile(file);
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

function list(theory: Theory, operators: Operators, options: Options): void {
  const texts = select([...theory.axioms.values()], options.axiom).map((axiom) =>
    axiomText(axiom, theory.name),
  );
  if (options.json) return texts.forEach((text) => print(JSON.stringify({ theory: theory.name, ...text })));
  const blocks = texts.map(
    (text) =>
      `${text.name}${text.variables && `  (${text.variables})`}\n${indent(axiomLines(text).join('\n'))}`,
  );
  const preface = [
    `Theory ${theory.name}: ${plural(operators.size, 'operator')}, ${plural(texts.length, 'axiom')}`,
    `Types\n  ${[...theory.types].join(', ')}`,
    `Operators (laws: A associative, C commutative, I idempotent, U unit)\n${indent([...operators.values()].map(operatorText).join('\n'))}`,
    'Axioms (?P is a metavariable, and ...?A any number of items)',
  ];
  print([...(options.axiom === undefined ? preface : []), ...blocks].join('\n\n'));
}

function test(axioms: readonly Axiom[], operators: Operators, { count, seed, json }: Options): Status {
  let status: Status = Status.success;
  let [held, instances] = [0, 0];
  for (const axiom of axioms) {
    const trial = testAxiom(axiom, operators, { instances: count, seed, tuples: TUPLES });
    instances += trial.instances;
    if (json) print(JSON.stringify(trial));
    if (trial.verdict === 'holds') held++;
    else {
      status = worse(status, trial.verdict === 'false' ? Status.refuted : Status.unknown);
      if (!json)
        print(`${trial.name}: ${trial.verdict}\n${indent(trial.detail ?? 'no instance met its premises')}`);
    }
  }
  (json ? printError : print)(
    `${held} of ${axioms.length} axioms and laws hold, in ${plural(instances, 'instance')}`,
  );
  return status;
}

export async function run(name: string | undefined, options: Options): Promise<Status> {
  const theory = await theoryFor(name, options.theory);
  const operators: Operators = new Map(
    [...theory.operators].flatMap(([key, head]) => (head.kind === 'operator' ? [[key, head]] : [])),
  );
  if (!options.test && !options.alloy) {
    list(theory, operators, options);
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
