// The graph for other tools: Graphviz, and the JSON of egraph-serialize.
import { classOf, type EClass } from '../../egraph/eclass.js';
import type { Cost } from '../../egraph/extract.js';
import { find } from '../../egraph/find.js';
import type { State } from '../../egraph/state.js';
import { printTerm } from '../../terms/print.js';
import { childrenOf, type Term } from '../../terms/terms.js';

interface Box {
  readonly eclass: EClass;
  readonly title: string;
  readonly nodes: readonly { id: string; operator: string; label: string; children: EClass[] }[];
}

const idOf = ({ id }: EClass): string => `c${id}`;

/** A label shows where slots go, which edges alone cannot: `lam {$1 #($0 $1)}` has one child, on two slots. */
const boxesOf = (state: State): Box[] =>
  state.classes
    .filter(({ parent }) => parent === undefined)
    .map((eclass) => {
      const nodes = eclass.cases.map(({ shape, obligation }, i) => {
        const slots = [...find(state, obligation.right).term.args];
        const children: EClass[] = [];
        const leaf = (term: Term): string | undefined => {
          if (term.kind === 'slot')
            return `$${slots.includes(term) ? slots.indexOf(term) : slots.push(term) - 1}`;
          if (term.kind !== 'invoke') return undefined;
          const leader = find(state, term).term;
          children.push(classOf(leader));
          return leader.args.length === 0 ? '#' : `#(${leader.args.map(leaf).join(' ')})`;
        };
        const parts = shape.args.map((arg) => printTerm(arg, leaf)).join(' ');
        const telling = parts.includes('$') || childrenOf(shape).some(({ kind }) => kind !== 'invoke');
        const label = leaf(shape) ?? (telling ? `${shape.op.name} ${parts}` : shape.op.name);
        return { id: `${idOf(eclass)}.${i}`, operator: shape.op.name || '$', label, children };
      });
      const slots = eclass.slots.map(({ type }, i) => `$${i}:${type}`).join(' ');
      const symmetries = eclass.group.moves.map(
        (permutation) => `\n~ (${permutation.map((i) => `$${i}`).join(' ')})`,
      );
      return { eclass, title: `${idOf(eclass)}(${slots}): ${eclass.type}${symmetries.join('')}`, nodes };
    });

export const toDot = (state: State): string => {
  const boxes = boxesOf(state);
  // Graphviz reads `&lt;` in a label as `<`.
  const quote = (text: string): string => JSON.stringify(text.replaceAll('&', '&amp;'));
  const clusters = boxes.flatMap(({ eclass, title, nodes }) => [
    `  subgraph cluster_${idOf(eclass)} {`,
    `    style=dashed; label=${quote(title)};`,
    ...nodes.map(({ id, label }) => `    ${quote(id)} [label=${quote(label)}];`),
    '  }',
  ]);
  const edges = boxes.flatMap(({ eclass, nodes }) =>
    nodes.flatMap(({ id, children }) =>
      children.map((child, i) => {
        const head = child === eclass ? '' : `, lhead=cluster_${idOf(child)}`;
        return `  ${quote(id)} -> "${idOf(child)}.0" [taillabel=${i}${head}];`;
      }),
    ),
  );
  return ['digraph egraph {', '  compound=true; node [shape=box];', ...clusters, ...edges, '}\n'].join('\n');
};

/** There a child is named by any node of its class, and a cost is the node's own. */
export const serialize = (state: State, roots: readonly Term[], costOf: Cost): object => {
  const boxes = boxesOf(state);
  const nodes = boxes.flatMap(({ eclass, nodes }) =>
    nodes.map(({ id, operator, label, children }) => {
      const cost = Math.min(
        costOf(
          operator,
          children.map(() => 0),
        ),
        Number.MAX_VALUE,
      );
      return [
        id,
        { op: label, children: children.map((child) => `${idOf(child)}.0`), eclass: idOf(eclass), cost },
      ];
    }),
  );
  return {
    nodes: Object.fromEntries(nodes),
    root_eclasses: [...new Set(roots.map((root) => idOf(classOf(find(state, root).term))))],
    class_data: Object.fromEntries(boxes.map(({ eclass }) => [idOf(eclass), { type: eclass.type }])),
  };
};
