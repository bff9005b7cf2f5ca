// From the values of a frame's inputs to an instance with named atoms.
import type { Model, Variable } from '../frontend/model.js';
import type { Hints } from './evaluator/evaluate.js';
import { range, type Frame } from './frame.js';
import type { Instance, Tables, Tuple } from './instance.js';
import { FALSE, TRUE, type Bit } from './circuit/circuit.js';
import { atomsOf, type Matrix } from './circuit/matrix.js';
import type { Terms } from './terms.js';
import type { Witness } from './translate.js';

/** The shortest lasso with the same states in the same order. */
function rollUp(states: Tables[], loop: number): { states: Tables[]; loop: number } {
  const texts = states.map((state) => JSON.stringify(state));
  const cycle = texts.slice(loop);
  let period = 1;
  while (!cycle.every((text, i) => text === cycle[(i + period) % cycle.length])) period++;
  while (loop > 0 && texts[loop - 1] === texts[loop - 1 + period]) loop--;
  return { states: states.slice(0, loop + period), loop };
}

export function decode(
  model: Model,
  terms: Terms,
  frame: Frame,
  witnesses: readonly Witness[],
  input: (bit: Bit) => boolean,
): { instance: Instance; hints: Hints } {
  const holds = (bit: Bit): boolean => bit === TRUE || (bit !== FALSE && input(bit));
  const present = ({ keys, bits }: Matrix): number[] => keys.filter((_, i) => holds(bits[i]));
  const strings = frame.strings.map((text) => JSON.stringify(text));

  // An atom is named after the most specific signature that it is ever in.
  const names: string[] = [];
  for (const { name, subsetOf } of model.signatures.toReversed()) {
    if (subsetOf) continue;
    let count = 0;
    for (const state of frame.relations.get(name)!)
      for (const atom of present(state)) names[atom] ??= `${name}$${count++}`;
  }
  const nameOf = (atom: number): string => {
    if (atom >= frame.firstInt) return String(atom - frame.firstInt + frame.minInt);
    return atom >= frame.firstString ? strings[atom - frame.firstString] : (names[atom] ?? `$${atom}`);
  };
  const tuples = (matrix: Matrix): Tuple[] =>
    present(matrix).map((key) => atomsOf(key, matrix.arity, frame.base).map(nameOf));

  const all = [...model.signatures, ...model.fields];
  const tables = (variable: boolean, state: number): Tables =>
    Object.fromEntries(
      all
        .filter((relation) => relation.variable === variable)
        .map(({ name }) => [name, tuples(frame.relations.get(name)![state])]),
    );
  const { topLevel, bitWidth, sequenceLength } = frame;
  const states = range(0, frame.steps).map((state) => tables(true, state));
  const trace = all.some(({ variable }) => variable) && {
    trace: rollUp(states, frame.loop.findIndex(holds)),
  };
  const relations = tables(false, 0);
  const instance = { relations, ...trace, topLevel: [...topLevel], strings, bitWidth, sequenceLength };

  const hints = new Map<Variable, Tuple[][]>();
  for (const { term, value } of witnesses) {
    const variable = terms.table[term].variable!;
    if (!hints.has(variable)) hints.set(variable, []);
    hints.get(variable)!.push(tuples(value));
  }
  return { instance, hints };
}
