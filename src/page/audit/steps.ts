// The timeline: a window of the steps, and all that the chosen one takes, gives and cites.
import type { Source, Step } from '../../checker/bundle.js';
import { nameOfPlace } from '../../explain/places.js';
import { bridgesOf } from '../../explain/references.js';
import { plural } from '../../support/text.js';
import { byId } from '../dom.js';
import { derivation, obligation, slotMap } from './citations.js';
import { checked, givers, isAccepted, term } from './data.js';
import { aside, fields, link, linkTo, listed, make, nodesOf, stacked, type Content } from './elements.js';
import { equation, glimpse, termAt } from './formulas.js';
import { retires } from './graph.js';
import { grounds } from './grounds.js';
import { citedKernelTrace } from './kernel-trace.js';
import { showPicture } from './picture.js';

const ROWS = 9;
const CELL_LENGTH = 80;

const KINDS: Readonly<Record<Step['kind'], string>> = {
  insertion: 'A new class gets its first case (EC).',
  rebuild: 'An obligation is derived afresh.',
  canonicalization: 'A case (EC) is stored again, by its shape.',
  symmetry: 'A case shows a symmetry (SC) of its class.',
  interfaceRestriction: 'A class does not depend on some slot, and gets a parent (PC) without it.',
  collision: 'Two cases have one shape, so one class becomes the parent (PC) of the other.',
  union: 'Two cases are proved equal, so one class becomes the parent (PC) of the other.',
  pathCompression: 'Two parent edges (PC) become one.',
  noninferentialUnion: 'An obligation is dropped or handed on. Nothing is inferred.',
};

let now = 0;

function row(number: number): HTMLElement {
  const { steps } = checked.entries;
  const { kind, takes, gives } = steps[number];
  const marks = {
    now: number === now,
    later: number > now || !isAccepted(number),
    fault: checked.stop?.place === `step-${number}`,
    suspect: checked.stop?.step === number,
    taken: steps[now].takes.some(({ id }) => givers().get(id) === number),
  };
  const sides = gives && [gives.left, gives.right].map((side) => glimpse(term(side), CELL_LENGTH));
  const cells = [
    `${number}`,
    kind,
    takes
      .slice(0, ROWS)
      .map(({ id }) => id)
      .join(', '),
    gives && `${gives.kind} ${gives.id}: ${sides!.join('  ≡  ')}`,
  ];
  const classes = Object.entries(marks).flatMap(([name, isOn]) => (isOn ? name : []));
  const element = make(
    'tr',
    classes.join(' '),
    cells.map((cell) => make('td', '', cell)),
  );
  element.onclick = () => chooseStep(number);
  return element;
}

const taken = ({ id, map = [], reversed }: Source): Content => [
  obligation(id),
  reversed && aside(' turned round'),
  map.length > 0 && [aside(' along '), slotMap(map)],
];

function standing(): Content {
  const { place, step } = checked.stop ?? {};
  if (place === `step-${now}`) return make('p', 'message', 'The fault is in this step.');
  if (place && step === now)
    return make(
      'p',
      'message',
      `This step ${place.startsWith('kernel') ? 'cites' : 'rests on'} `,
      link(place, nameOfPlace(place)),
      ', which is at fault. The step itself was not checked.',
    );
  return (
    !isAccepted(now) &&
    make('p', 'notice', 'The checker stopped before this step. It is shown as the bundle claims it.')
  );
}

function detail(): Content {
  const { steps } = checked.entries;
  const step = steps[now];
  const { kind, takes, gives, cites = [] } = step;
  const takers = steps.flatMap((other, number) =>
    other.takes.some(({ id }) => id === gives?.id) ? number : [],
  );
  return [
    make('h3', '', `Step ${now}: ${kind}`),
    standing(),
    make('p', 'about', KINDS[kind]),
    fields(
      retires(step) && ['retires', stacked(takes.slice(0, 1), taken)],
      ['takes', stacked(takes.slice(Number(retires(step))), taken)],
      gives && [
        isAccepted(now) ? 'gives' : 'claims',
        [`${gives.kind} ${gives.id}: `, equation(termAt(gives.left), termAt(gives.right))],
      ],
      ['cites', stacked(cites, citedKernelTrace)],
      ['proved by', stacked(bridgesOf(step), derivation)],
      ...grounds(
        bridgesOf(step),
        takes.map(({ id }) => id),
      ),
      ['taken by', listed(takers, (number) => linkTo(`step-${number}`))],
    ),
  ];
}

/** False if there is no step at all. */
export function chooseStep(step: number): boolean {
  const last = checked.entries.steps.length - 1;
  if (last < 0) return false;
  now = Math.max(0, Math.min(last, Math.round(step) || 0));
  byId('slider').value = byId('number').value = `${now}`;
  const start = Math.max(0, Math.min(now - (ROWS >> 1), last - ROWS + 1));
  byId('steps').replaceChildren(
    ...Array.from({ length: Math.min(ROWS, last + 1) }, (_, i) => row(start + i)),
  );
  byId('detail').replaceChildren(...nodesOf(detail()));
  byId('trace').dataset.shows = `step-${now}`;
  showPicture(now);
  return true;
}

export function startSteps(): void {
  const { entries, stop } = checked;
  const { length } = entries.steps;
  if (length === 0) return;
  for (const input of [byId('slider'), byId('number')]) Object.assign(input, { min: 0, max: length - 1 });
  byId('slider').oninput = () => chooseStep(Number(byId('slider').value));
  byId('number').onchange = () => chooseStep(Number(byId('number').value));
  byId('back').onclick = () => chooseStep(now - 1);
  byId('on').onclick = () => chooseStep(now + 1);
  byId('extent').textContent = plural(length, 'step') + (stop ? `, ${stop.accepted} accepted` : '');
  // A phone's height changes as it scrolls, which must not move the picture.
  let width = innerWidth;
  addEventListener('resize', () => width !== (width = innerWidth) && showPicture(now));
  chooseStep(stop ? (stop.step ?? stop.accepted - 1) : length - 1);
}
