// Pieces of the page's HTML. Every text from a bundle or a model is escaped here.
import { escapeMarkup as escape } from '../../support/text.js';
import { changeIn } from '../difference.js';
import { CUT_OFF, formatTerm } from '../notation.js';
import type { Tree } from '../notation/view.js';
import { spansOf } from '../outline/lines.js';
import { nameOfPlace, type Place } from '../places.js';
import type { Listing } from './listing.js';
import { TreeWriter } from './trees.js';

const BLOCK = 50;

export const link = (anchor: string, html: string): string => `<a href="#${anchor}">${html}</a>`;

export const linkTo = (place: Place): string => link(place, nameOfPlace(place));

export const row = (label: string, body: string, note = '', id = ''): string =>
  `<div class="row"${id && ` id="${id}"`}><span class="label">${label}</span><div>${body}</div><span class="why">${note}</span></div>`;

/** The browser lays out only the blocks that are in view. */
export const blocks = (rows: readonly string[]): string =>
  rows.length <= 4 * BLOCK
    ? rows.join('')
    : Array.from(
        { length: Math.ceil(rows.length / BLOCK) },
        (_, i) => `<div class="block">${rows.slice(i * BLOCK, (i + 1) * BLOCK).join('')}</div>`,
      ).join('');

const MORE = '<button class="more" aria-label="Unfold">…</button>';

/** A text whose end unfolds. */
export const folded = (text: string, length: number): string =>
  text.length <= length
    ? `<code>${escape(text)}</code>`
    : `<code>${escape(text.slice(0, length))}${MORE}<span hidden>${escape(text.slice(length))}</span></code>`;

interface Manner {
  /** The formula from which it differs in the part that is marked. */
  readonly before?: string;
  readonly literal?: boolean;
  /** It names classes, and does not unfold them. */
  readonly invokes?: boolean;
}

/** The formulas of one page. Each that is cut short leaves its tree for the script. */
export class Markup {
  readonly trees = new TreeWriter();

  constructor(
    readonly theory: string,
    private readonly abridged: readonly Tree[] = [],
    private readonly listing?: Listing,
  ) {}

  /** With a tree, each `…` in the text unfolds it. */
  formula(text: string, tree?: Tree, { before, literal, invokes }: Manner = {}): string {
    const brief = text.replaceAll(CUT_OFF, ' …');
    const [head, change, tail] = (before === undefined ? [brief, '', ''] : changeIn(brief, before)).map(
      escape,
    );
    const html = head + (change && (head || tail) ? `<mark>${change}</mark>` : change) + tail;
    if (!tree || !brief.includes('…')) return `<code>${html}</code>`;
    const manner = (literal ? ' data-literal' : '') + (invokes ? ' data-invokes' : '');
    return `<code data-tree="${this.trees.add(tree)}"${manner}>${html.replaceAll('…', MORE)}</code>`;
  }

  term(tree: Tree, maxLength: number): string {
    return this.formula(formatTerm(tree, { theory: this.theory, maxLength, unfold: true }), tree);
  }

  /** Text as an outline has it. Lines of the model and hypotheses become links. */
  sentence(text: string): string {
    return spansOf(text)
      .map(({ text: part, isFormula, whole }) =>
        isFormula
          ? this.formula(part, whole === undefined ? undefined : this.abridged[whole])
          : this.linked(part),
      )
      .join('');
  }

  private linked(prose: string): string {
    const { files = [] } = this.listing ?? {};
    return escape(prose).replace(
      /\b[Hh]ypothesis (\d+)|(?:(?<=\()([^(),]+), )?\b(lines? \d+(?:(?:,| and) \d+)*)/g,
      (all, hypothesis?: string, module?: string, lines?: string) => {
        if (hypothesis) return link(`hypothesis-${hypothesis}`, all);
        const file = module ? files.slice(1).find(({ name }) => escape(name) === module) : files[0];
        if (!file) return all;
        const links = lines!.replace(/(?:line )?(\d+)/g, (words, line: string) =>
          link(file.anchor + line, words),
        );
        return module ? `${module}, ${links}` : links;
      },
    );
  }
}
