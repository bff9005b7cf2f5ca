// The scope's atoms: a pool for each top-level signature, one for the strings and one for the integers.
import type { Term } from '../../../terms/terms.js';
import type { LoweredScope, Supply } from '../../frontend/lowering/scope.js';
import type { Column } from '../../frontend/model.js';
import { partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { modulusOf } from '../theories/integers/ground.js';

export interface Pool {
  /** The signature. */
  readonly set: Term;
  readonly atoms: number;
  /** None for the integers. */
  readonly supply?: Supply;
  /** The set of all its atoms, in `univ` or not. */
  readonly all: Term;
  /** These, and all below, are filled in as it is named. */
  readonly names: Term[];
  /** Sealed: that the signature is the part of `all` which is in `univ`. */
  within: Term[];
  /** Sealed: that `all` has no atom without a name. */
  exhausted?: Term;
}

export class Universe {
  readonly pools: readonly Pool[];
  readonly integers: Pool | undefined;
  /** By name. */
  readonly homes = new Map<Term, Pool>();
  private readonly hasIntegers: boolean;

  constructor(
    private readonly problem: Problem,
    { supplies }: LoweredScope,
  ) {
    const { logic, definitions } = problem;
    const pools = supplies.map((supply): Pool => {
      const all = logic.op('value1', logic.terms.slot('Value1'));
      return { set: supply.set, atoms: supply.atoms, supply, all, names: [], within: [] };
    });
    const [set, atoms] = [logic.op('Int'), modulusOf(problem)];
    this.hasIntegers = partsOf(definitions.get(logic.op('univ'))!.right).has(set);
    this.integers = atoms ? { set, atoms, all: set, names: [], within: [] } : undefined;
    this.pools = this.integers ? [...pools, this.integers] : pools;
  }

  atStart(formula: Term): Term {
    const { logic, temporal } = this.problem;
    return temporal ? logic.op('at', logic.op('start'), formula) : formula;
  }

  /** Those that hold all atoms of a symbol's column. Nothing, if the scope does not bound them all. */
  poolsOf(symbol: Term, column: number): readonly Pool[] | undefined {
    const { name } = symbol.op;
    const relation = this.problem.relations.get(symbol);
    const builtIn: Column | false =
      name === 'Int' || name === '@#seqInt' ? 'Int' : /^@(#String$|")/.test(name) && 'String';
    const columns =
      relation?.kind === 'field' ? relation.columns.map((product) => product[column]) : [relation ?? builtIn];
    const pools = columns.flatMap((one) => (one ? this.ofColumn(one) : [undefined]));
    return pools.every((pool) => pool !== undefined) ? [...new Set(pools)] : undefined;
  }

  private ofColumn(column: Column): (Pool | undefined)[] {
    const { pools, problem } = this;
    if (column === 'Int') return this.hasIntegers ? [this.integers] : [];
    if (column === 'String') return [pools.find(({ set }) => set.op.name === '@#String')];
    if (column !== 'univ' && !column.parent && !column.subsetOf)
      return [pools.find(({ set }) => problem.relations.get(set) === column)];
    const tops = (): Column[] =>
      [...problem.relations.values()].flatMap((relation) =>
        relation.kind === 'signature' && !relation.parent && !relation.subsetOf ? relation : [],
      );
    const parts =
      column === 'univ'
        ? [...tops(), 'Int' as const, 'String' as const]
        : (column.subsetOf ?? [column.parent!]);
    return parts.flatMap((part) => this.ofColumn(part));
  }
}
