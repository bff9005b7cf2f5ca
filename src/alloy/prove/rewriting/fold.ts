// Folds a quantified variable away: `all x: B | x in C` is `B in C`. Rules could gather a variable's literals in any
// order, which fills a graph with every subset of them. This gathers each variable's once.
import type { EGraph } from '../../../egraph/graph.js';
import { apply } from '../../../egraph/instances.js';
import { match, type GraphView } from '../../../egraph/match.js';
import { ruleOf, type Rule } from '../../../terms/pattern.js';
import type { Term } from '../../../terms/terms.js';
import { foldNames } from '../../theory/algebra.js';
import { alloyTheory } from '../../theory/shipped.js';
import { itemsOf, type Logic } from '../../solver/logic.js';

const junctions = new Map([
  ['forall', 'or'],
  ['exists', 'and'],
  ['comprehension1', 'and'],
]);

/** For a variable of which nothing is said but membership, and for one with a literal of another kind. */
const plainFolds = ['Member', 'Outsider'];
const otherFolds = foldNames.filter((name) => !plainFolds.includes(name));

/** A literal that can be read as `x in set` or as its denial. `atom` is its `has` or `sameAtom` node. */
interface Membership {
  readonly denied: boolean;
  readonly atom: Term;
}

const rule = (name: string): Rule => ruleOf(alloyTheory, name);

export class Folder {
  private readonly done = new Set<string>();

  constructor(
    private readonly logic: Logic,
    private readonly graph: EGraph,
  ) {}

  /** The work that a node of the graph calls for. */
  readonly search = (node: Term, view: GraphView): (() => void)[] => {
    const junction = junctions.get(node.op.name);
    if (junction === undefined) return [];
    const { bound, args } = node.args[0];
    const bodies = [args, ...view.nodes(args[0], alloyTheory.operator(junction)).map(itemsOf)];
    return bound.flatMap((x) =>
      bodies.flatMap((items) => {
        const about = items.filter(({ free }) => free.includes(x));
        if (x.type !== 'Atom' || about.length === 0 || !view.spend()) return [];
        const read = about.map((item) => this.membership(item, x, view));
        const others = about.filter((_, i) => read[i] === undefined);
        const key = [node, x, ...items, ...others].map(({ id }) => id).join();
        const folds = others.length === 0 ? plainFolds : otherFolds;
        if (others.length > (node.type === 'Formula' ? 1 : 0) || this.done.has(key)) return [];
        const rest = [...others, ...items.filter((item) => !about.includes(item))];
        return () => {
          this.done.add(key);
          if (items.length === 1) apply(this.graph, rule(`${junction}Single`), items);
          this.fold(
            node,
            x,
            this.gathered(
              junction,
              x,
              read.flatMap((one) => one ?? []),
              rest,
            ),
            folds,
            view,
          );
        };
      }),
    );
  };

  private membership(literal: Term, x: Term, view: GraphView): Membership | undefined {
    const nodes = (term: Term, name: string): readonly Term[] => view.nodes(term, alloyTheory.operator(name));
    const atomOf = (term: Term): Term | undefined =>
      ['has1', 'has2', 'has3', 'sameAtom']
        .flatMap((name) => nodes(term, name))
        .find((node) => {
          const about = (node.op.name === 'sameAtom' ? itemsOf(node) : node.args).filter(({ free }) =>
            free.includes(x),
          );
          return about.length === 1 && about[0].type === 'Atom' && node.free.length === term.free.length;
        });
    const asserted = atomOf(literal);
    const atom =
      asserted ??
      nodes(literal, 'not')
        .map(({ args }) => atomOf(args[0]))
        .find(Boolean);
    return atom && { denied: asserted === undefined, atom };
  }

  /** The set of which the atom says that x is in it. The graph learns that it says so. */
  private setOf(atom: Term, x: Term): Term {
    const { logic, graph } = this;
    const isX = ({ free }: Term): boolean => free.includes(x);
    if (atom.op.name === 'sameAtom') {
      const other = itemsOf(atom).find((item) => !isX(item))!;
      apply(graph, rule('atomHas'), [other, x]);
      return logic.op('atom', other);
    }
    const [relation, ...tuple] = atom.args;
    const n = tuple.length;
    if (n === 1) return relation;
    const fromLeft = !isX(tuple[0]);
    const end = logic.op('atom', fromLeft ? tuple.shift()! : tuple.pop()!);
    const joined = fromLeft ? logic.op(`join1_${n}`, end, relation) : logic.op(`join${n}_1`, relation, end);
    const narrower = logic.op(`has${n - 1}`, joined, ...tuple);
    const { term, proof } = logic.rule(fromLeft ? `atomJoin${n}Has` : `join${n}AtomHas`, narrower)!;
    graph.union(narrower, term, proof);
    return this.setOf(narrower, x);
  }

  /** The junction, with at most one literal `x in set` and one `x not in set`. */
  private gathered(junction: string, x: Term, read: readonly Membership[], rest: readonly Term[]): Term {
    const { logic, graph } = this;
    const [members, outsiders] = [false, true].map((denied) =>
      read
        .filter((one) => one.denied === denied)
        .map(({ atom }) => logic.op('has1', this.setOf(atom, x), x))
        .map((has) => (denied ? logic.not(has) : has)),
    );
    for (const [name, own, others] of [
      ['Members', members, outsiders],
      ['Outsiders', outsiders, members],
    ] as const) {
      while (own.length > 1) {
        const before = logic.over(junction, [...own, ...others, ...rest]);
        const { term, proof } = logic.rule(junction + name, before)!;
        graph.union(before, term, proof);
        own.splice(0, 2, itemsOf(term)[0]);
      }
    }
    return logic.over(
      junction,
      [...members, ...outsiders, ...rest].map((item) => graph.add(item)),
    );
  }

  private fold(node: Term, x: Term, body: Term, folds: readonly string[], view: GraphView): void {
    const { graph } = this;
    const { terms } = graph;
    const { op } = node;
    const alone = terms.apply(op, [terms.binder([x], body)]);
    let folded = false;
    for (const name of folds) {
      const fold = rule(op.name + name);
      match(terms, fold, alone, view, (values) => {
        apply(graph, fold, values);
        return (folded = true);
      });
    }
    // The rest of the block goes around it. Saturation will open that, and so find it equal to the block.
    const remaining = node.args[0].bound.filter((slot) => slot !== x);
    if (folded && remaining.length > 0)
      graph.add(terms.apply(op, [terms.binder(remaining, graph.add(alone))]));
  }
}
