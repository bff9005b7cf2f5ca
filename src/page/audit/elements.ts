// The elements of which an audit's views are made. A string is always set as text.
import { nameOfPlace, type Place } from '../../explain/places.js';
import { terminalSafe } from '../../support/text.js';

export type Content = Node | string | false | undefined | readonly Content[];

export const nodesOf = (content: Content): Node[] => {
  if (typeof content === 'string') return content ? [document.createTextNode(terminalSafe(content))] : [];
  return !content ? [] : content instanceof Node ? [content] : content.flatMap(nodesOf);
};

export function make(tag: string, className: string, ...content: Content[]): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const node of nodesOf(content)) element.append(node);
  return element;
}

export const link = (fragment: string, content: Content): HTMLElement =>
  Object.assign(make('a', '', content), { href: `#${fragment}` });

export const linkTo = (place: Place): HTMLElement => link(place, nameOfPlace(place));

export const aside = (...content: Content[]): HTMLElement => make('span', 'why', content);

export type Field = readonly [label: string, content: Content] | false | undefined;

/** Those that have no content are left out. */
export const fields = (...all: Field[]): HTMLElement =>
  make(
    'dl',
    'fields',
    all.map((field) => {
      const nodes = field ? nodesOf(field[1]) : [];
      return field && nodes.length > 0 && [make('dt', '', field[0]), make('dd', '', nodes)];
    }),
  );

export interface Paged {
  readonly nodes: Node[];
  /** Makes the item, if it does not stand yet. */
  readonly reveal: (i: number) => void;
}

/** The first `size` items. A button stands for each run of the others. */
export function paged(count: number, size: number, item: (i: number) => Content): Paged {
  const runs = new Map<HTMLElement, [from: number, to: number]>();
  const run = (from: number, to: number): Content => {
    if (from >= to) return undefined;
    const button = make('button', 'rest', `… ${(to - from).toLocaleString('en')} more`);
    button.onclick = () => open(button, from);
    runs.set(button, [from, to]);
    return button;
  };
  const page = (from: number, start: number, to: number): Node[] => {
    const end = Math.min(to, start + size);
    return nodesOf([
      run(from, start),
      Array.from({ length: end - start }, (_, i) => item(start + i)),
      run(end, to),
    ]);
  };
  const open = (button: HTMLElement, start: number): void => {
    const [from, to] = runs.get(button)!;
    runs.delete(button);
    button.replaceWith(...page(from, start, to));
  };
  return {
    nodes: page(0, 0, count),
    reveal(i) {
      for (const [button, [from, to]] of runs)
        if (from <= i && i < to) return open(button, Math.max(from, Math.min(i - (size >> 1), to - size)));
    },
  };
}

/** In a line. */
export const listed = <A>(items: readonly A[], item: (one: A) => Content, between = ', '): Node[] =>
  paged(items.length, 40, (i) => [item(items[i]), i < items.length - 1 && between]).nodes;

/** One below another. */
export const stacked = <A>(items: readonly A[], item: (one: A, i: number) => Content): Node[] =>
  paged(items.length, 20, (i) => make('div', 'item', item(items[i], i))).nodes;
