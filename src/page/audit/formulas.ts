// Formulas that unfold where they are cut short.
import {
  abridge,
  abridgeEvenly,
  isGap,
  type Gap,
  type Manner,
  type Part,
} from '../../explain/audit/abridge.js';
import type { Written } from '../../explain/audit/data.js';
import { changeIn } from '../../explain/difference.js';
import { CUT_OFF, formatTerm } from '../../explain/notation.js';
import type { Tree } from '../../explain/notation/view.js';
import { data, term, tree } from './data.js';
import { aside, link, make, nodesOf, type Content } from './elements.js';

/** Characters: of a formula at first, of one among many, and of what a click adds. */
const [FULL, MORE] = [800, 4000];
export const BRIEF = 240;

const alloy = data.theory === 'alloy';
const INVOKING: Manner = { alloy, unfold: false, literal: false };
const UNFOLDED: Manner = { alloy, unfold: true, literal: false };

const gaps = new WeakMap<HTMLElement, readonly [Gap, Manner]>();

const more = (): HTMLElement => Object.assign(make('button', 'more', '…'), { ariaLabel: 'Unfold' });

function printed(parts: readonly Part[], manner: Manner): Node[] {
  const content: Content[] = [];
  for (const part of parts) {
    if (isGap(part)) {
      const button = more();
      gaps.set(button, [part.gap, manner]);
      content.push(button);
    } else if (typeof part !== 'string') content.push(link(`class-${part.invokes}`, part.text));
    else content.push(typeof content.at(-1) === 'string' ? content.pop() + part : part);
  }
  return nodesOf(content);
}

/** A class in it is a link. */
export const formula = (root: Tree, length = FULL, manner = INVOKING): HTMLElement =>
  make('code', '', printed(abridgeEvenly(root, manner, length), manner));

/** With the term that a class stands for in its place. */
export const unfolded = (root: Tree, length = FULL): HTMLElement => formula(root, length, UNFOLDED);

export const termAt = (index: number | readonly number[], length = FULL): Content => {
  if (typeof index !== 'number') {
    const items = index.flatMap((item) => term(item) ?? []);
    if (items.length === index.length)
      return formula({ head: { kind: 'list', key: '[]' }, args: items }, length);
  }
  const found = typeof index === 'number' && term(index);
  return found ? formula(found, length) : aside(`there is no term ${index}`);
};

export const equation = (left: Content, right: Content): Content => [
  left,
  make('code', 'equals', '  ≡  '),
  right,
];

/** For a place that has no room to unfold it. */
export const glimpse = (root: Tree | undefined, maxLength: number, unfold = false): string =>
  root ? formatTerm(root, { theory: data.theory, maxLength, unfold }).replace(CUT_OFF, '…') : '?';

/** Alloy writes some different terms alike. An equation between two of them gets the literal notation. */
export function contrasted(left: Tree, right: Tree, length = FULL): [HTMLElement, HTMLElement] {
  const literal = alloy && left !== right && glimpse(left, FULL) === glimpse(right, FULL);
  return [formula(left, length, { ...INVOKING, literal }), formula(right, length, { ...INVOKING, literal })];
}

/** A line of a chain, with its change from the line before it marked. */
export function written({ text, tree: whole }: Written, before?: Written): HTMLElement {
  const brief = (some: string): string => some.replaceAll(CUT_OFF, ' …');
  const [head, change, tail] = before ? changeIn(brief(text), brief(before.text)) : [brief(text), '', ''];
  const opening = (part: string): Content =>
    whole === undefined ? part : part.split('…').map((piece, i) => [i > 0 && more(), piece]);
  const marked = change && (head || tail) ? make('mark', '', opening(change)) : opening(change);
  const code = make('code', '', opening(head), marked, opening(tail));
  if (whole !== undefined) code.dataset.tree = `${whole}`;
  return code;
}

/** The button stands for a gap, for the rest of a formula that came as text, or for text that is hidden. */
export function unfoldAt(button: HTMLElement): void {
  const code = button.closest('code')!;
  const { tree: whole, literal, invokes } = code.dataset;
  const gap = gaps.get(button);
  if (gap) button.replaceWith(...printed(abridge(...gap, MORE), gap[1]));
  else if (whole !== undefined) {
    const manner = { alloy, unfold: invokes === undefined, literal: literal !== undefined };
    code.replaceChildren(...printed(abridgeEvenly(tree(Number(whole)), manner, 2 * MORE), manner));
  } else {
    button.nextElementSibling!.removeAttribute('hidden');
    button.remove();
  }
}
