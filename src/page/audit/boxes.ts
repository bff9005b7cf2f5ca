// The classes nearest to a step of the timeline, as boxes in rows.
import { checked, tree } from './data.js';
import { glimpse } from './formulas.js';
import { graph, slotsOf, type Live } from './graph.js';

/** A class, with its live obligations. */
export class Box {
  readonly obligations: Record<Live['kind'], Live[]> = { EC: [], PC: [], SC: [] };
  /** Each with its CSS class. */
  lines: string[][] = [];
  rank?: number;
  x = 0;
  y = 0;
  /** Where its row ends. */
  floor = 0;
  width = 0;
  height = 0;
  constructor(readonly place: number) {}
}

export const LINE = 17;
const [BOXES, CASES, LETTERS, LETTER, GAP, MARGIN] = [24, 4, 36, 7.3, 44, 14];

/** Of the graph as it is after `step`: the classes in `focus`, their neighbours, and then the latest. */
export function boxesAfter(step: number, focus: readonly number[]): Map<number, Box> {
  const { classes, order, counts } = graph();
  const isLive = (live: Live): boolean => live.step <= step && step < live.until;
  const boxes = new Map<number, Box>();
  const show = (place: number): void => {
    if (boxes.size >= BOXES || boxes.has(place)) return;
    const box = new Box(place);
    boxes.set(place, box);
    for (const live of classes.get(place)!.own) if (isLive(live)) box.obligations[live.kind].push(live);
  };
  const named = order.slice(0, counts[step] ?? 0);
  focus.filter((place) => named.includes(place)).forEach(show);
  for (const place of boxes.keys()) {
    const { own, users } = classes.get(place)!;
    for (const live of boxes.size < BOXES ? [...own, ...users] : [])
      if (isLive(live)) [...live.from, live.to].forEach(show);
  }
  named.slice(-BOXES).reverse().forEach(show);
  return boxes;
}

function measure(box: Box): void {
  const { EC, SC } = box.obligations;
  const invocation = tree(checked.classes[box.place]);
  const some = (all: readonly Live[], kind: string, text: (live: Live) => string): string[][] =>
    [...all.slice(-CASES).map(text), ...(all.length > CASES ? [`and ${all.length - CASES} more`] : [])].map(
      (line) => [line, kind],
    );
  const cases = some(EC, 'case', ({ left }) => glimpse(left, LETTERS));
  const body = glimpse(invocation, LETTERS, true);
  box.lines = [
    [`${glimpse({ head: invocation.head, args: [] }, LETTERS)} ${slotsOf(box.place)}`.trim(), 'name'],
    ...(cases.some(([text]) => text === body) ? [] : [[body, 'body']]),
    ...cases,
    ...some(
      SC,
      'symmetry',
      ({ left, right }) => `↻ ${glimpse(left, LETTERS)}  ≡  ${glimpse(right, LETTERS)}`,
    ),
  ].map(([text, kind]) => [text.length > LETTERS ? `${text.slice(0, LETTERS - 1)}…` : text, kind]);
  box.width = 20 + LETTER * Math.max(...box.lines.map(([text]) => text.length));
  box.height = 10 + LINE * box.lines.length;
}

/** A class stands above its parent, and above those that its cases invoke. A case that would close a cycle has no say. */
export function layOut(shown: ReadonlyMap<number, Box>, room: number): object {
  const rank = (box: Box): number => {
    if (box.rank !== undefined) return box.rank;
    box.rank = -1;
    const below = [
      ...box.obligations.EC.flatMap(({ from }) => from),
      ...box.obligations.PC.map(({ to }) => to),
    ];
    const ranks = [...new Set(below)].flatMap((place) => shown.get(place) ?? []).map(rank);
    return (box.rank = 1 + Math.max(-1, ...ranks));
  };
  const boxes = [...shown.values()].sort((a, b) => a.place - b.place);
  boxes.forEach(rank);
  const rows: { rank: number; width: number; boxes: Box[] }[] = [];
  for (const box of boxes.sort((a, b) => rank(b) - rank(a))) {
    measure(box);
    let row = rows.at(-1);
    if (row?.rank !== rank(box) || row.width + box.width > room)
      rows.push((row = { rank: rank(box), width: 0, boxes: [] }));
    box.x = row.width;
    row.width += box.width + GAP;
    row.boxes.push(box);
  }
  const width = Math.max(0, ...rows.map((row) => row.width));
  let height = GAP / 2;
  for (const row of rows) {
    for (const box of row.boxes) [box.x, box.y] = [box.x + (width - row.width + GAP) / 2, height];
    const floor = height + Math.max(...row.boxes.map((box) => box.height));
    for (const box of row.boxes) box.floor = floor;
    height = floor + GAP;
  }
  return { width, height };
}

/** The upright line nearest to `x` that passes all these boxes. */
function lane(x: number, boxes: readonly Box[]): number {
  const isFree = (at: number): boolean =>
    boxes.every((box) => at < box.x - MARGIN / 2 || at > box.x + box.width + MARGIN / 2);
  const lanes = [x, ...boxes.flatMap((box) => [box.x - MARGIN, box.x + box.width + MARGIN])].filter(isFree);
  return lanes.sort((a, b) => Math.abs(a - x) - Math.abs(b - x))[0];
}

/** An arrow bends only between rows, and passes a row beside its boxes, so that it never seems to leave one of them. */
export function curve(a: Box, b: Box, all: readonly Box[]): string {
  const shift = a.y > b.y ? MARGIN : 0;
  const [ax, bx] = [a.x + a.width / 2 + shift, b.x + b.width / 2 + shift];
  if (a === b) return `M ${a.x + a.width} ${a.y + 8} c 24 -6 24 22 2 16`;
  if (a.y === b.y) return `M ${ax} ${a.y} C ${ax} ${a.y - 26} ${bx} ${b.y - 26} ${bx} ${b.y}`;
  const [upper, lower] = a.y < b.y ? [a, b] : [b, a];
  const [top, bottom] = a.y < b.y ? [ax, bx] : [bx, ax];
  const between = all.filter(({ y }) => upper.y < y && y < lower.y);
  const x = lane((ax + bx) / 2, between);
  const points = [
    [top, upper.y + upper.height],
    [top, upper.floor],
    ...(between.length > 0
      ? [
          [x, upper.floor + GAP],
          [x, lower.y - GAP],
        ]
      : []),
    [bottom, lower.y],
  ];
  if (a.y > b.y) points.reverse();
  // A stretch of no length would leave the arrow's tip without a direction.
  const bends = points.slice(1).flatMap(([toX, toY], i) => {
    const [fromX, fromY] = points[i];
    return fromY === toY ? [] : `C ${fromX} ${(fromY + toY) / 2} ${toX} ${(fromY + toY) / 2} ${toX} ${toY}`;
  });
  return `M ${points[0].join(' ')} ${bends.join(' ')}`;
}
