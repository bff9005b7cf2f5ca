// The e-graph after a step of the timeline, as boxes in rows.
import type { Given, Timeline } from '../explain/timeline.js';

export type Live = Given & { readonly step: number };

/** A class, with its live obligations. */
export class Box {
  readonly obligations: Record<string, Live[]> = { EC: [], PC: [], SC: [] };
  readonly near: Box[] = [];
  /** Each with its CSS class. */
  lines: string[][] = [];
  rank?: number;
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  constructor(readonly place: number) {}
}

export const [CASES, LETTERS, LETTER, LINE, GAP] = [4, 36, 7.3, 17, 44];
export const equation = ({ left, right }: Given): string => `${left}  ≡  ${right}`;

export function boxesAfter({ first, moments, fault }: Timeline, step: number): Map<number, Box> {
  const live = new Map<number, Live>();
  for (let n = first; n <= step && n !== fault; n++) {
    const { takes, retires, gives } = moments[n - first];
    if (retires) live.delete(takes[0]);
    if (gives) live.set(gives.id, { ...gives, step: n });
  }
  const boxes = new Map<number, Box>();
  const box = (place: number): Box => boxes.get(place) ?? boxes.set(place, new Box(place)).get(place)!;
  for (const given of live.values()) {
    const owner = box(given.kind === 'PC' ? given.from[0] : given.to);
    owner.obligations[given.kind].push(given);
    for (const other of [...given.from, given.to].map(box)) {
      owner.near.push(other);
      other.near.push(owner);
    }
  }
  return boxes;
}

function measure(box: Box, { name, slots, body }: Timeline['classes'][number]): void {
  const { EC, SC } = box.obligations;
  const some = (lines: string[], kind: string): string[][] =>
    [...lines.slice(-CASES), ...(lines.length > CASES ? [`and ${lines.length - CASES} more`] : [])].map(
      (text) => [text, kind],
    );
  const [cases, symmetries] = [EC.map(({ left }) => left), SC.map((given) => `↻ ${equation(given)}`)];
  box.lines = [
    [`${name} ${slots.join(', ')}`.trim(), 'name'],
    ...(cases.includes(body) ? [] : [[body, 'body']]),
    ...some(cases, 'case'),
    ...some(symmetries, 'symmetry'),
  ];
  box.width = 20 + LETTER * Math.max(...box.lines.map(([text]) => Math.min(text.length, LETTERS)));
  box.height = 10 + LINE * box.lines.length;
}

/** A class stands above its parent, and above those that its cases invoke. A case that would close a cycle has no say. */
export function layOut({ classes }: Timeline, shown: ReadonlyMap<number, Box>, room: number): object {
  const rank = (box: Box): number => {
    if (box.rank !== undefined) return box.rank;
    box.rank = -1;
    const below = [
      ...box.obligations.EC.flatMap(({ from }) => from),
      ...box.obligations.PC.map(({ to }) => to),
    ];
    return (box.rank = 1 + Math.max(-1, ...below.flatMap((place) => shown.get(place) ?? []).map(rank)));
  };
  const boxes = [...shown.values()].sort((a, b) => a.place - b.place);
  boxes.forEach(rank);
  const rows: { rank: number; width: number; boxes: Box[] }[] = [];
  for (const box of boxes.sort((a, b) => rank(b) - rank(a))) {
    measure(box, classes[box.place]);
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
    height += GAP + Math.max(...row.boxes.map((box) => box.height));
  }
  return { width, height };
}

export function curve(a: Box, b: Box): string {
  const [ax, bx] = [a.x + a.width / 2, b.x + b.width / 2];
  if (a === b) return `M ${a.x + a.width} ${a.y + 8} c 24 -6 24 22 2 16`;
  if (a.y === b.y) return `M ${ax} ${a.y} C ${ax} ${a.y - 26} ${bx} ${b.y - 26} ${bx} ${b.y}`;
  const [ay, by, pull, shift] = a.y < b.y ? [a.y + a.height, b.y, 30, 0] : [a.y, b.y + b.height, -30, 14];
  // An arrow past other rows bows out, so that it is not lost behind their boxes.
  const bow = Math.abs(by - ay) > 2 * GAP && Math.abs(ax - bx) < 80 ? Math.min(260, Math.abs(by - ay)) : 0;
  return `M ${ax + shift} ${ay} C ${ax + shift + bow} ${ay + pull} ${bx + shift + bow} ${by - pull} ${bx + shift} ${by}`;
}
