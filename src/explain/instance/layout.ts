// Places boxes, and routes arrows around them.
//
// dagre orders the ranks, and gives each arrow a column of its own in every rank that it passes. But it joins those
// points by straight lines, which cut through the boxes beside them. Here an arrow runs upright within a rank, and
// moves sideways only in the empty strips between ranks.
import { Graph, layout } from '@dagrejs/dagre';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Its point is its centre. */
export type Box = Point & Size;

export interface Node extends Size {
  /** The width that is kept free to its right. */
  readonly aside: number;
}

/** Between two different nodes. Its size is that of its label. */
export interface Edge extends Size {
  readonly from: string;
  readonly to: string;
}

export interface Route {
  /** From one box's border to the other's: where it enters and leaves each rank, in pairs of one `x`. */
  readonly points: readonly Point[];
  readonly label: Point;
}

export interface Layout extends Size {
  readonly left: number;
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<string, Route>;
}

const MARGIN = 10;
/** The least distance of two arrows on one side of a box. */
const PORT = 10;
/** A strip grows with the widest sweep across it, so that its arrows can be told apart. */
const STRIP = { least: 24, most: 90, slope: 0.16 };

/** A place in a rank, which is known by the `y` that dagre gave it. */
interface Stop {
  x: number;
  readonly rank: number;
}

function ranked(nodes: ReadonlyMap<string, Node>, edges: ReadonlyMap<string, Edge>): Graph {
  const plan = new Graph({ multigraph: true });
  plan.setGraph({ nodesep: 24, edgesep: 14, marginx: MARGIN });
  for (const [name, { width, height, aside }] of nodes) plan.setNode(name, { width: width + aside, height });
  for (const [key, { from, to, width, height }] of edges)
    plan.setEdge(from, to, { width, height, labelpos: 'c' }, key);
  layout(plan);
  return plan;
}

/** Spreads the ends on each side of a box, in the order in which their arrows lead away. */
function spread(paths: readonly Stop[][], edges: readonly Edge[], nodes: ReadonlyMap<string, Node>): void {
  const sides = new Map<string, { width: number; ends: { end: Stop; next: Stop }[] }>();
  const enter = (name: string, [end, next]: readonly Stop[]): void => {
    const key = `${next.rank > end.rank} ${name}`;
    if (!sides.has(key)) sides.set(key, { width: nodes.get(name)!.width, ends: [] });
    sides.get(key)!.ends.push({ end, next });
  };
  for (const [i, { from, to }] of edges.entries()) {
    enter(from, paths[i]);
    enter(to, paths[i].toReversed());
  }
  for (const { width, ends } of sides.values())
    ends
      .sort((a, b) => a.next.x - b.next.x)
      .forEach(({ end }, i) => (end.x += (width - PORT) * ((i + 0.5) / ends.length - 0.5)));
}

/** The new middle of each rank, and the height of all. */
function stacked(
  heights: ReadonlyMap<number, number>,
  paths: readonly Stop[][],
): [Map<number, number>, number] {
  const sweeps = new Map<number, number>();
  for (const path of paths)
    path.slice(1).forEach((stop, i) => {
      const lower = Math.max(stop.rank, path[i].rank);
      sweeps.set(lower, Math.max(sweeps.get(lower) ?? 0, Math.abs(stop.x - path[i].x)));
    });
  const middles = new Map<number, number>();
  let bottom = MARGIN;
  for (const [rank, height] of [...heights].sort(([a], [b]) => a - b)) {
    if (middles.size > 0)
      bottom += Math.round(
        Math.min(STRIP.most, Math.max(STRIP.least, STRIP.slope * (sweeps.get(rank) ?? 0))),
      );
    middles.set(rank, bottom + height / 2);
    bottom += height;
  }
  return [middles, bottom + MARGIN];
}

export function layoutOf(given: ReadonlyMap<string, Node>, edges: ReadonlyMap<string, Edge>): Layout {
  const all = [...edges.values()];
  const nodes = new Map(
    [...given].map(([name, node]) => {
      const ends = all.filter(({ from, to }) => from === name || to === name).length;
      return [name, { ...node, width: Math.max(node.width, PORT * (ends + 1)) }];
    }),
  );
  const plan = ranked(nodes, edges);
  const stopAt = (name: string): Stop => {
    const { x, y } = plan.node(name) as Point;
    return { x: x - nodes.get(name)!.aside / 2, rank: y };
  };
  const drafts = [...edges].map(
    ([key, { from, to }]) => plan.edge(from, to, key) as Point & { points: Point[] },
  );
  const paths = all.map(({ from, to }, i) => [
    stopAt(from),
    ...drafts[i].points.slice(1, -1).map(({ x, y }) => ({ x, rank: y })),
    stopAt(to),
  ]);
  spread(paths, all, nodes);

  const heights = new Map(paths.flat().map(({ rank }) => [rank, 0]));
  const hold = (rank: number, { height }: Size): void =>
    void heights.set(rank, Math.max(heights.get(rank) ?? 0, height));
  nodes.forEach((node, name) => hold(stopAt(name).rank, node));
  all.forEach((edge, i) => hold(drafts[i].y, edge));
  const [middles, height] = stacked(heights, paths);

  const boxes = new Map(
    [...nodes].map(([name, { width, height }]): [string, Box] => {
      const { x, rank } = stopAt(name);
      return [name, { x, y: middles.get(rank)!, width, height }];
    }),
  );
  const routes = new Map(
    [...edges].map(([key, { from, to }], i): [string, Route] => {
      const path = paths[i];
      const way = Math.sign(path[1].rank - path[0].rank);
      const points = path.flatMap(({ x, rank }, j) => {
        const entry = j === 0 ? nodes.get(from)!.height : -heights.get(rank)!;
        const exit = j === path.length - 1 ? -nodes.get(to)!.height : heights.get(rank)!;
        return [entry, exit].map((reach) => ({ x, y: middles.get(rank)! + (way * reach) / 2 }));
      });
      return [key, { points, label: { x: drafts[i].x, y: middles.get(drafts[i].y)! } }];
    }),
  );
  // dagre's own width leaves out the columns of arrows.
  const columns = paths.flat().map(({ x }) => x);
  const left = Math.min(0, ...columns.map((x) => x - MARGIN));
  const right = Math.max((plan.graph() as Size).width, ...columns.map((x) => x + MARGIN));
  return { left, width: right - left, height, boxes, routes };
}
