// Graphs as SVG. The states of a trace share one layout, so that nothing moves but what changes.
import { escapeMarkup as escape } from '../../support/text.js';
import { kindOf, type Graph } from './graph.js';
import { layoutOf, type Edge, type Node, type Point } from './layout.js';

/** In pixels, for the monospace font of the style sheet. */
const [LETTER, LINE] = [7.3, 16];
const COLOURS = 6;
const HEAD = 8;
/** Past these, a picture helps nobody, and its layout takes long. */
const [MAX_NODES, MAX_ARROWS] = [60, 120];

const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** A marker would need an id, which pictures on one page cannot share. */
const head = (tip: Point, degrees: number): string =>
  `<polygon points="0,0 -${HEAD},4 -${HEAD},-4" transform="translate(${at(tip)}) rotate(${degrees})"/>`;

/** Straight through each rank, and in a curve from one to the next, which keeps to the strip between them. */
function arrow(route: readonly Point[]): string {
  const [entry, tip] = route.slice(-2);
  const way = Math.sign(tip.y - route[0].y);
  // The last curve ends in time for the head to stand upright.
  const points = route.with(-2, { x: entry.x, y: entry.y - way * HEAD });
  const parts = points.slice(1).map((to, i) => {
    const y = (points[i].y + to.y) / 2;
    return i % 2 === 0 ? `L ${at(to)}` : `C ${at({ x: points[i].x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  });
  return `<path d="M ${at(points[0])} ${parts.join(' ')}"/>${head(tip, 90 * way)}`;
}

/** Out of a box's right side at this point, and back. */
const loop = ({ x, y }: Point): string =>
  `<path d="M ${at({ x, y: y - 5 })} c 28 -4 28 10 ${HEAD} 10"/>${head({ x, y: y + 5 }, 180)}`;

const text = (content: string, { x, y }: Point, mark: string): string =>
  `<text class="${mark}" x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}">${escape(content)}</text>`;

/** Undefined for what is in neither state. */
const markOf = (now: boolean, before: boolean): string | undefined =>
  now ? (before ? 'kept' : 'gained') : before ? 'lost' : undefined;

/** Draws one of the graphs. What differs from `before` is marked, and what is lost stays as a ghost. */
export type Painter = (graph: Graph, before?: Graph, witnesses?: readonly string[]) => string;

/** Undefined if there is nothing to draw, or too much. */
export function painterOf(graphs: readonly Graph[]): Painter | undefined {
  const atoms = [...new Set(graphs.flatMap(({ nodes }) => [...nodes.keys()]))];
  const arrows = new Map(graphs.flatMap((graph) => [...graph.arrows]));
  if (atoms.length === 0 || atoms.length > MAX_NODES || arrows.size > MAX_ARROWS) return undefined;
  const kinds = [...new Set(atoms.map(kindOf))];
  const linesOf = (atom: string, ...some: Graph[]): string[] => [
    ...new Set(some.flatMap(({ nodes }) => nodes.get(atom) ?? [])),
  ];
  // The layout has no good place for a loop, so loops go to the right of their node, in room that it reserves.
  const loopsOf = (atom: string): string[] =>
    [...arrows].flatMap(([key, { from, to }]) => (from === atom && to === atom ? [key] : []));
  const loopRoom = (atom: string): number =>
    Math.max(0, ...loopsOf(atom).map((key) => 30 + LETTER * arrows.get(key)!.label.length));

  const nodeOf = (atom: string): Node => {
    const longest = Math.max(atom.length, ...linesOf(atom, ...graphs).map(({ length }) => length + 2));
    const lines = Math.max(...graphs.map((graph, i) => linesOf(atom, graph, graphs[i - 1] ?? graph).length));
    const height = 14 + LINE * Math.max(lines + 1, loopsOf(atom).length);
    return { width: 20 + LETTER * longest, height, aside: loopRoom(atom) };
  };
  const links = [...arrows].flatMap(([key, { from, to, label }]): [string, Edge][] =>
    from === to ? [] : [[key, { from, to, width: LETTER * label.length + 6, height: LINE }]],
  );
  const { left, width, height, boxes, routes } = layoutOf(
    new Map(atoms.map((atom) => [atom, nodeOf(atom)])),
    new Map(links),
  );

  return (graph, before = graph, witnesses = []) => {
    const edges = [...arrows].flatMap(([key, { from, to, label }]) => {
      const mark = markOf(graph.arrows.has(key), before.arrows.has(key));
      if (!mark) return [];
      if (from === to) {
        const [box, loops] = [boxes.get(from)!, loopsOf(from)];
        const [x, y] = [box.x + box.width / 2, box.y + LINE * (loops.indexOf(key) - (loops.length - 1) / 2)];
        return `<g class="arrow ${mark}">${loop({ x, y })}${text(label, { x: x + 28 + (LETTER * label.length) / 2, y }, mark)}</g>`;
      }
      const route = routes.get(key)!;
      return `<g class="arrow ${mark}">${arrow(route.points)}${text(label, route.label, mark)}</g>`;
    });
    const nodes = atoms.flatMap((atom) => {
      const mark = markOf(graph.nodes.has(atom), before.nodes.has(atom));
      if (!mark) return [];
      const box = boxes.get(atom)!;
      const shown = linesOf(atom, graph, before);
      const row = (i: number): Point => ({ x: box.x, y: box.y + LINE * (i - shown.length / 2) });
      const lines = shown.map((line, i) => {
        const own = markOf(linesOf(atom, graph).includes(line), linesOf(atom, before).includes(line))!;
        return text(own === 'gained' ? `+ ${line}` : line, row(i + 1), own);
      });
      const classes = `atom kind${kinds.indexOf(kindOf(atom)) % COLOURS} ${mark}${witnesses.includes(atom) ? ' witness' : ''}`;
      const corner = at({ x: box.x - box.width / 2, y: box.y - box.height / 2 });
      return `<g class="${classes}"><rect transform="translate(${corner})" width="${box.width.toFixed(1)}" height="${box.height}" rx="7"/>${text(atom, row(0), 'name')}${lines.join('')}</g>`;
    });
    const [w, h] = [Math.ceil(width), Math.ceil(height)];
    return `<svg class="instance" role="img" aria-label="The instance as a graph" width="${w}" height="${h}" viewBox="${Math.floor(left)} 0 ${w} ${h}">${edges.join('')}${nodes.join('')}</svg>`;
  };
}
