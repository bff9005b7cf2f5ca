// The explain page's script. It shows a window of the timeline, and the e-graph as it is after the chosen step.
import type { Given, Timeline } from '../explain/timeline.js';
import { boxesAfter, curve, equation, layOut, LETTERS, LINE, type Box } from './boxes.js';
import { add, byId } from './dom.js';

const timeline: Timeline = JSON.parse(byId('data').textContent!);
const { first, total, moments, fault, classes } = timeline;
const last = first + moments.length - 1;
const [ROWS, BOXES] = [15, 24];
const givers = new Map<number, number>();
moments.forEach(({ gives }, i) => gives && first + i !== fault && givers.set(gives.id, first + i));
let now = last;

const obligation = (given?: Given): string => (given ? `${given.kind} ${given.id}: ${equation(given)}` : '');

function showSteps(): void {
  const { takes, gives, retires, cites, by } = moments[now - first];
  const start = Math.max(first, Math.min(now - (ROWS >> 1), last - ROWS + 1));
  byId('steps').replaceChildren();
  for (let n = start; n <= last && n < start + ROWS; n++) {
    const step = moments[n - first];
    const taken = takes.some((id) => givers.get(id) === n);
    const marks = Object.entries({ now: n === now, later: n > now, fault: n === fault, taken });
    const row = add(byId('steps'), 'tr', '', { class: marks.flatMap(([k, on]) => (on ? k : [])).join(' ') });
    for (const text of [n, step.kind, step.takes.join(', '), obligation(step.gives)]) add(row, 'td', text);
    row.onclick = () => go(n);
  }
  byId('detail').replaceChildren();
  const list = add(byId('detail'), 'dl');
  const field = (label: string, text: string): Element => (
    add(list, 'dt', label),
    add(add(list, 'dd'), 'code', text)
  );
  takes.forEach((id, i) => {
    const giver = givers.get(id) ?? Infinity;
    const entry = field(retires && i === 0 ? 'retires' : 'takes', giver < now ? '' : `obligation ${id}`);
    if (giver >= now) return;
    add(entry, 'a', obligation(moments[giver - first].gives), { href: '#trace' }).onclick = () => (
      go(giver),
      false
    );
  });
  if (gives) field(now === fault ? 'claims' : 'gives', obligation(gives));
  for (const { index, fields } of cites) {
    field('cites', `kernel trace ${index}`);
    for (const [label, text] of fields) field(label, text);
  }
  if (by.length > 0) field('by', by.join(', '));
  for (const place of gives ? new Set([...gives.from.slice(0, 5), gives.to]) : [])
    if (place >= 0) field(`${classes[place].name} is`, classes[place].body);
}

function showGraph(): void {
  const [boxes, picture] = [boxesAfter(timeline, now), byId('picture')];
  const { gives } = moments[now - first];
  const focus = (gives ? [gives.to, ...gives.from] : []).flatMap((place) => boxes.get(place) ?? []);
  const shown = new Map<number, Box>();
  const show = (box: Box): unknown => shown.size < BOXES && shown.set(box.place, box);
  focus.forEach(show);
  for (const box of shown.values()) box.near.forEach(show);
  [...boxes.values()].slice(-BOXES).reverse().forEach(show);
  const count = `${shown.size < boxes.size ? `the nearest ${shown.size} of ` : ''}${boxes.size} class${boxes.size === 1 ? '' : 'es'}`;
  byId('caption').textContent = `${now === fault ? 'Before' : 'After'} step ${now}: ${count}.`;

  picture.replaceChildren();
  const size = layOut(timeline, shown, Math.max(320, picture.clientWidth - 60));
  const svg = add(picture, 'svg', '', { ...size, role: 'img', 'aria-label': 'The e-graph' });
  const tip = { id: 'tip', markerWidth: 9, markerHeight: 8, refX: 9, refY: 4, orient: 'auto' };
  add(add(svg, 'marker', '', { ...tip, markerUnits: 'userSpaceOnUse' }), 'polygon', '', {
    points: '0,0 9,4 0,8',
  });
  for (const box of shown.values()) {
    const arrow = (place: number, kind: string): unknown =>
      shown.has(place) && add(svg, 'path', '', { d: curve(box, shown.get(place)!), class: kind });
    for (const place of new Set(box.obligations.EC.flatMap(({ from }) => from))) arrow(place, 'child');
    for (const place of new Set(box.obligations.PC.map(({ to }) => to))) arrow(place, 'parent');
  }
  for (const box of shown.values()) {
    const { x, y, width, height, lines, obligations } = box;
    const group = add(svg, 'g', '', { class: box === focus[0] ? 'now' : '' });
    add(group, 'title', [...lines.map(([text]) => text), ...obligations.PC.map(equation)].join('\n'));
    add(group, 'rect', '', { x, y, width, height, rx: 6 });
    for (const [i, [text, kind]] of lines.entries()) {
      const cut = text.length > LETTERS ? `${text.slice(0, LETTERS - 1)}…` : text;
      add(group, 'text', cut, { x: x + 10, y: y + LINE * (i + 1), class: kind });
    }
    const [earliest] = Object.values(obligations).flat();
    if (earliest) group.onclick = () => go(earliest.step);
  }
  if (focus.length > 0) picture.scrollTop = focus[0].y - picture.clientHeight / 2;
}

function go(step: number): void {
  now = Math.max(first, Math.min(last, Math.round(step) || 0));
  byId('slider').value = byId('number').value = `${now}`;
  showSteps();
  showGraph();
}

for (const input of [byId('slider'), byId('number')]) Object.assign(input, { min: first, max: last });
byId('slider').oninput = () => go(Number(byId('slider').value));
byId('number').onchange = () => go(Number(byId('number').value));
byId('back').onclick = () => go(now - 1);
byId('on').onclick = () => go(now + 1);
byId('extent').textContent =
  `${total} step${total === 1 ? '' : 's'}${moments.length < total ? `; here are ${first} to ${last}` : ''}`;
go(last);
