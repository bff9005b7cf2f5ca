// Graphs as SVG. The states of a trace share one layout, so that nothing moves but what changes.
import { Graph as Layout, layout } from '@dagrejs/dagre';
import { escapeMarkup as escape } from '../../support/text.js';
import { kindOf, type Graph } from './graph.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** In pixels, for the monospace font of the style sheet. */
const [LETTER, LINE] = [7.3, 16];
const COLOURS = 6;
/** A wider picture scrolls, since it would shrink past reading. */
const MAX_SHRUNK = 800;
/** Past these, a picture helps nobody, and its layout takes long. */
const [MAX_NODES, MAX_ARROWS] = [60, 120];

const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * A smooth line through the points, with a head. It runs upright at each inner point, where a label may lie, as the
 * layout's ranks do. A marker would need an id, which pictures on one page cannot share.
 */
function arrow(points: readonly Point[]): string {
  const last = points.length - 1;
  const handle = (i: number, other: Point): Point => {
    const { x, y } = points[i];
    const isEnd = i === 0 || i === last;
    return isEnd ? { x: x + (other.x - x) / 3, y: y + (other.y - y) / 5 } : { x, y: y + (other.y - y) * 0.6 };
  };
  const curves = points
    .slice(1)
    .map((to, i) => `C ${at(handle(i, to))} ${at(handle(i + 1, points[i]))} ${at(to)}`);
  const [tip, tail] = [points[last], handle(last, points[last - 1])];
  const angle = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  return (
    `<path d="M ${at(points[0])} ${curves.join(' ')}"/>` +
    `<polygon points="0,0 -9,4 -9,-4" transform="translate(${at(tip)}) rotate(${angle.toFixed()})"/>`
  );
}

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

  const plan = new Layout({ multigraph: true });
  plan.setGraph({ nodesep: 24, edgesep: 14, ranksep: 44, marginx: 10, marginy: 10 });
  for (const atom of atoms) {
    const longest = Math.max(atom.length, ...linesOf(atom, ...graphs).map(({ length }) => length + 2));
    const lines = Math.max(...graphs.map((graph, i) => linesOf(atom, graph, graphs[i - 1] ?? graph).length));
    const height = 14 + LINE * Math.max(lines + 1, loopsOf(atom).length);
    plan.setNode(atom, { width: 20 + LETTER * longest + loopRoom(atom), height });
  }
  for (const [key, { from, to, label }] of arrows)
    if (from !== to)
      plan.setEdge(from, to, { width: LETTER * label.length + 6, height: LINE, labelpos: 'c' }, key);
  layout(plan);
  const { width, height } = plan.graph() as Box;

  const boxOf = (atom: string): Box => {
    const whole = plan.node(atom) as Box;
    return { ...whole, x: whole.x - loopRoom(atom) / 2, width: whole.width - loopRoom(atom) };
  };
  /** The nearest point of the box, as the layout aims at the reserved room too. */
  const onto = (atom: string, { x, y }: Point): Point => {
    const box = boxOf(atom);
    return { x: Math.min(x, box.x + box.width / 2 - (Math.abs(y - box.y) < box.height / 2 - 1 ? 0 : 6)), y };
  };

  return (graph, before = graph, witnesses = []) => {
    const edges = [...arrows].flatMap(([key, { from, to, label }]) => {
      const mark = markOf(graph.arrows.has(key), before.arrows.has(key));
      if (!mark) return [];
      if (from === to) {
        const [box, loops] = [boxOf(from), loopsOf(from)];
        const [x, y] = [box.x + box.width / 2, box.y + LINE * (loops.indexOf(key) - (loops.length - 1) / 2)];
        const points = [
          [0, -6],
          [22, 0],
          [0, 6],
        ].map(([dx, dy]) => ({ x: x + dx, y: y + dy }));
        return `<g class="arrow ${mark}">${arrow(points)}${text(label, { x: x + 28 + (LETTER * label.length) / 2, y }, mark)}</g>`;
      }
      const edge = plan.edge(from, to, key) as Point & { points: Point[] };
      const points = [onto(from, edge.points[0]), ...edge.points.slice(1, -1), onto(to, edge.points.at(-1)!)];
      return `<g class="arrow ${mark}">${arrow(points)}${text(label, edge, mark)}</g>`;
    });
    const nodes = atoms.flatMap((atom) => {
      const mark = markOf(graph.nodes.has(atom), before.nodes.has(atom));
      if (!mark) return [];
      const box = boxOf(atom);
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
    return `<svg class="instance${w > MAX_SHRUNK ? ' wide' : ''}" role="img" aria-label="The instance as a graph" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}">${edges.join('')}${nodes.join('')}</svg>`;
  };
}
