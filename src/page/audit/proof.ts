// The chain and the numbered clauses. A section gets its rows when it is first opened.
import type { ChainData, ItemData, PageData, Reasons } from '../../explain/audit/data.js';
import type { Place } from '../../explain/places.js';
import { byId } from '../dom.js';
import { reason } from './citations.js';
import { data, tree } from './data.js';
import { aside, link, linkTo, listed, make, paged, type Content, type Paged } from './elements.js';
import { unfolded, written } from './formulas.js';

const ROWS = 200;
const CLAUSE_LENGTH = 450;

const row = (label: string, body: Content, why?: Content): HTMLElement =>
  make('div', 'row', make('span', 'label', label), make('div', '', body), aside(why));

const reasons = ({ by, from, place }: Reasons): Content => [
  listed(by, reason),
  from.length > 0 && [
    by.length > 0 ? ' from ' : 'from ',
    listed(from, (n) => link(`item-${n}`, `(${n})`), ' '),
  ],
  ' · ',
  linkTo(place),
];

const untold = (place: Place): Content => ['not told here: see ', linkTo(place)];

const chain = ({ start, lines, rest }: ChainData, label = '', why?: Content): Content => [
  row(label, written(start), why),
  paged(lines.length, ROWS, (i) => row('≡', written(lines[i], lines[i - 1] ?? start), reasons(lines[i])))
    .nodes,
  rest && row('≡', unfolded(tree(rest.tree)), ['by steps that are ', untold(rest.place)]),
];

function item(entry: ItemData, number: number): HTMLElement {
  const label = `(${number})`;
  const element =
    'lemma' in entry
      ? make('div', 'lemma', chain(entry.lemma, label, ['lemma · ', linkTo(entry.place)]))
      : 'clause' in entry
        ? row(label, unfolded(tree(entry.clause), CLAUSE_LENGTH), reasons(entry))
        : row(label, aside(untold(entry.place)));
  element.id = `item-${number}`;
  return element;
}

const filled = new Map<HTMLElement, Paged>();

function fill(section: HTMLElement): Paged {
  if (!filled.has(section)) {
    const [first, last] = [Number(section.dataset.first), Number(section.dataset.last)];
    const rows = paged(last - first + 1, ROWS, (i) => item(data.proof!.items[first + i - 1], first + i));
    section.append(...rows.nodes);
    filled.set(section, rows);
  }
  return filled.get(section)!;
}

const sections = (): HTMLDetailsElement[] => [...document.querySelectorAll<HTMLDetailsElement>('.part')];

export function revealItem(number: number): void {
  const section = sections().find(
    ({ dataset }) => Number(dataset.first) <= number && number <= Number(dataset.last),
  );
  if (!section) return;
  section.open = true;
  fill(section).reveal(number - Number(section.dataset.first));
}

export function startProof({ main }: NonNullable<PageData['proof']>): void {
  byId('chain')?.append(make('div', 'list', chain(main)));
  for (const section of sections()) {
    if (section.open) fill(section);
    section.ontoggle = () => section.open && fill(section);
  }
}
