// Work on a problem is done once for all problems that are equal: a class hands in the same answer in many words, and
// its proofs need the same lemmas. The work sees only a copy, so its result is the same whichever problem came first.
import { sha256 } from '../../egraph/trace/digest.js';
import type { Equation } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { hypothesesOf } from '../frontend/lowering/problem.js';
import type { Column, Relation } from '../frontend/model.js';
import { Logic } from '../solver/logic.js';
import type { Problem } from '../solver/problem.js';

/** In a store that has nothing else, with its terms in an order that depends on them alone. */
function copyOf(problem: Problem): Problem {
  const logic = new Logic();
  const { terms } = logic;
  const copy = ({ left, right }: Equation): Equation => ({
    left: terms.adopt(left),
    right: terms.adopt(right),
  });
  return {
    logic,
    relations: new Map([...problem.relations].map(([term, relation]) => [terms.adopt(term), relation])),
    declarations: problem.declarations.map(copy),
    facts: problem.facts.map(copy),
    definitions: new Map([...problem.definitions.values()].map(copy).map((it) => [it.left, it])),
    sides: copy(problem.sides),
    claim: copy(problem.claim),
    temporal: problem.temporal,
    omitted: [],
  };
}

const nameOf = (column: Column): string => (typeof column === 'string' ? column : column.name);

const describeRelation = (relation: Relation): unknown[] =>
  relation.kind === 'field'
    ? [relation.variable, relation.columns.map((product) => product.map(nameOf))]
    : [
        relation.variable,
        relation.name,
        relation.abstract,
        relation.multiplicity,
        relation.parent?.name,
        relation.subsetOf?.map(nameOf),
      ];

/** All that there is to a copy. Two problems with one description have the same proofs. */
function describe(copy: Problem): string {
  const { logic, relations, declarations, facts, sides, claim, temporal } = copy;
  const parts: unknown[] = [temporal, declarations.length, facts.length];
  for (const [{ id }, relation] of relations) parts.push([id, describeRelation(relation)]);
  for (const { left, right } of [sides, claim, ...hypothesesOf(copy)]) parts.push(left.id, right.id);
  const ids = (terms: readonly Term[]): void => {
    for (let i = 0; i < terms.length; i++) parts.push(terms[i].id);
  };
  for (const { kind, type, op, args, bound, seed } of logic.terms.all) {
    if (kind === 'slot') parts.push([type, seed]);
    else parts.push(op.name[0] === '@' ? [op] : op.name || kind);
    ids(bound);
    ids(args);
  }
  return JSON.stringify(parts);
}

const ENTRY_BYTES = 1_000;

/** The results of one kind of work. Those that have gone unused for longest are forgotten first. */
export class Memory<A> {
  private readonly entries = new Map<string, { readonly result: A; readonly bytes: number }>();
  private bytes = 0;

  constructor(
    private readonly room: number,
    private readonly bytesOf: (result: A) => number,
  ) {}

  /** `work` must depend on nothing but the copy and the settings. */
  once(problem: Problem, settings: readonly unknown[], work: (copy: Problem) => A): A {
    const { entries } = this;
    const copy = copyOf(problem);
    const key = sha256(JSON.stringify(settings) + describe(copy));
    let entry = entries.get(key);
    if (entry === undefined) {
      const result = work(copy);
      entry = { result, bytes: ENTRY_BYTES + this.bytesOf(result) };
      this.bytes += entry.bytes;
    }
    entries.delete(key);
    entries.set(key, entry);
    for (const [oldest, { bytes }] of entries) {
      if (this.bytes <= this.room) break;
      entries.delete(oldest);
      this.bytes -= bytes;
    }
    return entry.result;
  }
}
