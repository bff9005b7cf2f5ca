// Draws the e-graph at a step. The picture keeps its size, and scrolls.
import { terminalSafe } from '../../support/text.js';
import { add, byId } from '../dom.js';
import { boxesAfter, curve, layOut, LINE } from './boxes.js';
import { checked, isAccepted } from './data.js';
import { graph } from './graph.js';

/** In a narrower frame, rows are still laid out this wide. */
const ROOM = 320;

export function showPicture(step: number): void {
  const { given, counts } = graph();
  const isBefore = checked.stop?.place === `step-${step}`;
  const last = isBefore ? step - 1 : step;
  const gives = given[step];
  const boxes = boxesAfter(last, gives ? [gives.to, ...gives.from] : []);
  const [focus, total] = [gives && boxes.get(gives.to), counts[last] ?? 0];
  const count = `${boxes.size < total ? `the nearest ${boxes.size} of ` : ''}${total} class${total === 1 ? '' : 'es'}`;
  const claimed = isAccepted(last) ? '' : ', as the bundle claims it and unchecked';
  byId('caption').textContent = `${isBefore ? 'Before' : 'After'} step ${step}${claimed}: ${count}.`;

  const picture = byId('picture');
  const size = layOut(boxes, Math.max(ROOM, picture.clientWidth - 60));
  picture.replaceChildren();
  const svg = add(picture, 'svg', '', { ...size, role: 'group', 'aria-label': 'The e-graph' });
  const tip = { id: 'tip', markerWidth: 9, markerHeight: 8, refX: 9, refY: 4, orient: 'auto' };
  add(add(svg, 'marker', '', { ...tip, markerUnits: 'userSpaceOnUse' }), 'polygon', '', {
    points: '0,0 9,4 0,8',
  });
  for (const box of boxes.values()) {
    const arrow = (place: number, kind: string): unknown =>
      boxes.has(place) &&
      add(svg, 'path', '', { d: curve(box, boxes.get(place)!, [...boxes.values()]), class: kind });
    for (const place of new Set(box.obligations.EC.flatMap(({ from }) => from))) arrow(place, 'child');
    for (const place of new Set(box.obligations.PC.map(({ to }) => to))) arrow(place, 'parent');
  }
  for (const box of boxes.values()) {
    const { x, y, width, height, lines, place } = box;
    const group = add(svg, 'a', '', { href: `#class-${place}`, class: box === focus ? 'now' : '' });
    add(group, 'rect', '', { x, y, width, height, rx: 6 });
    for (const [i, [text, kind]] of lines.entries())
      add(group, 'text', terminalSafe(text), { x: x + 10, y: y + LINE * (i + 1), class: kind });
  }
  if (focus)
    picture.scrollTo(focus.x + (focus.width - picture.clientWidth) / 2, focus.y - picture.clientHeight / 2);
}
