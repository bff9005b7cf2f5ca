// The page's script. It shows a window of the timeline, and draws the e-graph as it is after the chosen step.
// It makes elements and sets their text, and never parses HTML.
export const SCRIPT = String.raw`
'use strict';
const $ = (id) => document.getElementById(id);
const { first, total, moments, fault, classes } = JSON.parse($('data').textContent);
const last = first + moments.length - 1;
const [ROWS, BOXES, CASES, LETTERS, LETTER, LINE, GAP] = [15, 24, 4, 36, 7.3, 17, 44];
const givers = new Map();
moments.forEach(({ gives }, i) => gives && first + i !== fault && givers.set(gives.id, first + i));
let now;

function add(parent, tag, text, attributes = {}) {
  const element = document.createElementNS(tag === 'svg' ? 'http://www.w3.org/2000/svg' : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}
const equation = (given) => given.left + '  ≡  ' + given.right;
const obligation = (given) => given.kind + ' ' + given.id + ': ' + equation(given);

function showSteps() {
  const { takes, gives, retires, by } = moments[now - first];
  const start = Math.max(first, Math.min(now - (ROWS >> 1), last - ROWS + 1));
  $('steps').replaceChildren();
  for (let n = start; n <= last && n < start + ROWS; n++) {
    const step = moments[n - first];
    const marks = { now: n === now, later: n > now, fault: n === fault, taken: takes.some((id) => givers.get(id) === n) };
    const row = add($('steps'), 'tr', '', { class: Object.keys(marks).filter((mark) => marks[mark]).join(' ') });
    for (const text of [n, step.kind, step.takes.join(', '), step.gives ? obligation(step.gives) : '']) add(row, 'td', text);
    row.onclick = () => go(n);
  }
  $('detail').replaceChildren();
  const list = add($('detail'), 'dl', '');
  const field = (label, text) => (add(list, 'dt', label), add(add(list, 'dd', ''), 'code', text));
  takes.forEach((id, i) => {
    const giver = givers.get(id);
    const known = giver !== undefined && giver < now;
    const entry = field(retires && i === 0 ? 'retires' : 'takes', known ? '' : 'obligation ' + id);
    if (known) add(entry, 'a', obligation(moments[giver - first].gives), { href: '#trace' }).onclick = () => (go(giver), false);
  });
  if (gives) field(now === fault ? 'claims' : 'gives', obligation(gives));
  if (by.length > 0) field('by', by.join(', '));
  for (const place of gives ? new Set([...gives.from.slice(0, 5), gives.to]) : [])
    if (place >= 0) field(classes[place].name + ' is', classes[place].body);
}

function graphAfter(step) {
  const live = new Map();
  for (let n = first; n <= step && n !== fault; n++) {
    const { takes, retires, gives } = moments[n - first];
    if (retires) live.delete(takes[0]);
    if (gives) live.set(gives.id, { ...gives, step: n });
  }
  const nodes = new Map();
  const node = (place) => nodes.get(place) ?? nodes.set(place, { place, EC: [], PC: [], SC: [], near: [] }).get(place);
  for (const given of live.values()) {
    const owner = node(given.kind === 'PC' ? given.from[0] : given.to);
    owner[given.kind].push(given);
    for (const other of [...given.from, given.to].map(node)) {
      owner.near.push(other);
      other.near.push(owner);
    }
  }
  return nodes;
}

function measure(node) {
  const { name, slots, body } = classes[node.place];
  const some = (lines, kind) => [...lines.slice(-CASES), ...(lines.length > CASES ? ['and ' + (lines.length - CASES) + ' more'] : [])].map((text) => [text, kind]);
  node.lines = [
    [name + (slots.length > 0 ? ' ' + slots.join(', ') : ''), 'name'],
    ...(node.EC.some((given) => given.left === body) ? [] : [[body, 'body']]),
    ...some(node.EC.map((given) => given.left), 'case'),
    ...some(node.SC.map((given) => '↻ ' + equation(given)), 'symmetry'),
  ];
  node.width = 20 + LETTER * Math.max(...node.lines.map(([text]) => Math.min(text.length, LETTERS)));
  node.height = 10 + LINE * node.lines.length;
}

// A class stands above its parent, and above those that its cases invoke. A case that would close a cycle has no say.
function layOut(shown) {
  const rank = (node) => {
    if (node.rank === undefined) {
      node.rank = -1;
      const below = [...node.EC.flatMap((given) => given.from), ...node.PC.map((given) => given.to)].flatMap((place) => shown.get(place) ?? []);
      node.rank = 1 + Math.max(-1, ...below.map(rank));
    }
    return node.rank;
  };
  const nodes = [...shown.values()].sort((a, b) => a.place - b.place);
  nodes.forEach(rank);
  const room = Math.max(320, $('picture').clientWidth - 60);
  const rows = [];
  for (const node of nodes.sort((a, b) => b.rank - a.rank)) {
    measure(node);
    let row = rows.at(-1);
    if (!row || row.rank !== node.rank || row.width + node.width > room) rows.push((row = { rank: node.rank, width: 0, nodes: [] }));
    node.x = row.width;
    row.width += node.width + GAP;
    row.nodes.push(node);
  }
  const width = Math.max(0, ...rows.map((row) => row.width));
  let height = GAP / 2;
  for (const row of rows) {
    for (const node of row.nodes) Object.assign(node, { x: node.x + (width - row.width + GAP) / 2, y: height });
    height += GAP + Math.max(...row.nodes.map((node) => node.height));
  }
  return { width, height };
}

function curve(a, b) {
  const [ax, bx] = [a.x + a.width / 2, b.x + b.width / 2];
  if (a === b) return ['M', a.x + a.width, a.y + 8, 'c 24 -6 24 22 2 16'];
  if (a.y === b.y) return ['M', ax, a.y, 'C', ax, a.y - 26, bx, b.y - 26, bx, b.y];
  const [ay, by] = a.y < b.y ? [a.y + a.height, b.y] : [a.y, b.y + b.height];
  const [pull, shift] = [a.y < b.y ? 30 : -30, a.y < b.y ? 0 : 14];
  // An arrow past other rows bows out, so that it is not lost behind their boxes.
  const bow = Math.abs(by - ay) > 2 * GAP && Math.abs(ax - bx) < 80 ? Math.min(260, Math.abs(by - ay)) : 0;
  return ['M', ax + shift, ay, 'C', ax + shift + bow, ay + pull, bx + shift + bow, by - pull, bx + shift, by];
}

function showGraph() {
  const nodes = graphAfter(now);
  const { gives } = moments[now - first];
  const focus = (gives ? [gives.to, ...gives.from] : []).flatMap((place) => nodes.get(place) ?? []);
  const shown = new Map();
  const show = (node) => shown.size < BOXES && shown.set(node.place, node);
  focus.forEach(show);
  for (const node of shown.values()) node.near.forEach(show);
  [...nodes.values()].slice(-BOXES).reverse().forEach(show);
  $('caption').textContent = (now === fault ? 'Before' : 'After') + ' step ' + now + ': ' +
    (shown.size < nodes.size ? 'the nearest ' + shown.size + ' of ' : '') + nodes.size + (nodes.size === 1 ? ' class.' : ' classes.');
  $('picture').replaceChildren();
  const svg = add($('picture'), 'svg', '', { ...layOut(shown), role: 'img', 'aria-label': 'The e-graph' });
  const tip = { id: 'tip', markerWidth: 9, markerHeight: 8, refX: 9, refY: 4, orient: 'auto', markerUnits: 'userSpaceOnUse' };
  add(add(svg, 'marker', '', tip), 'polygon', '', { points: '0,0 9,4 0,8' });
  for (const node of shown.values()) {
    const arrow = (place, kind) => shown.has(place) && add(svg, 'path', '', { d: curve(node, shown.get(place)).join(' '), class: kind });
    for (const place of new Set(node.EC.flatMap((given) => given.from))) arrow(place, 'child');
    for (const place of new Set(node.PC.map((given) => given.to))) arrow(place, 'parent');
  }
  for (const node of shown.values()) {
    const { x, y, width, height } = node;
    const box = add(svg, 'g', '', { class: node === focus[0] ? 'now' : '' });
    add(box, 'title', [...node.lines.map(([text]) => text), ...node.PC.map(equation)].join('\n'));
    add(box, 'rect', '', { x, y, width, height, rx: 6 });
    node.lines.forEach(([text, kind], i) =>
      add(box, 'text', text.length > LETTERS ? text.slice(0, LETTERS - 1) + '…' : text, { x: x + 10, y: y + LINE * (i + 1), class: kind }));
    const [earliest] = [...node.EC, ...node.PC, ...node.SC];
    if (earliest) box.onclick = () => go(earliest.step);
  }
  if (focus.length > 0) $('picture').scrollTop = focus[0].y - $('picture').clientHeight / 2;
}

function go(step) {
  now = Math.max(first, Math.min(last, Math.round(step) || 0));
  $('slider').value = $('number').value = now;
  showSteps();
  showGraph();
}

for (const input of [$('slider'), $('number')]) Object.assign(input, { min: first, max: last });
$('slider').oninput = $('number').onchange = (event) => go(Number(event.target.value));
$('back').onclick = () => go(now - 1);
$('on').onclick = () => go(now + 1);
$('extent').textContent = total + (total === 1 ? ' step' : ' steps') + (moments.length < total ? '; here are ' + first + ' to ' + last : '');
go(last);
`;
