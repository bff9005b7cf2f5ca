// The frame of the proof on the page: a heading for each refutation. The script fills in the chain and the clauses.
import { plural } from '../../support/text.js';
import type { Narrative } from '../narrative.js';
import type { Outline } from '../outline/tell.js';
import { titleOf, type Section } from '../sections.js';
import { blocks, linkTo, type Markup } from './markup.js';

const GOAL_LENGTH = 300;
const LEMMA_LENGTH = 100;
/** With no more items than this, all sections start open. */
const FEW = 60;

export function proofHtml(
  { main, sections, numbered, complete }: Narrative,
  outline: Outline,
  markup: Markup,
): string {
  const sectionHtml = (section: Section, i: number): string => {
    const { end, title, isRefutation, first, last } = section;
    const goal = end && isRefutation ? outline.goalOf(end) : undefined;
    const heading =
      markup.sentence(titleOf(section)) + (goal && !title ? `: ${markup.term(goal, LEMMA_LENGTH)}` : '');
    const range = last < first ? '' : last === first ? `clause ${first}` : `clauses ${first}–${last}`;
    const about = [
      goal && title && `The goal is ${markup.term(goal, GOAL_LENGTH)}.`,
      end &&
        !isRefutation &&
        last >= first &&
        'One refutation serves all events. This part of it rules out that this event breaks the conjunct.',
      last < first && (complete ? 'It needs no clause of its own.' : 'Its clauses are not told.'),
      end && `It ends in ${linkTo(end.place)}.`,
    ].filter(Boolean);
    const state = `data-first="${first}" data-last="${last}"${numbered.length <= FEW ? ' open' : ''}`;
    return `<details class="part" id="part-${i + 1}" ${state}><summary><span class="why">${end ? range : ''}</span>${heading}</summary><p class="about">${about.join(' ')}</p></details>`;
  };
  const refutations = sections.filter(({ isRefutation }) => isRefutation).length;
  return [
    complete
      ? ''
      : '<p class="notice">The proof is longer than is told here. Each part that is left out leads to its derivation.</p>',
    main.complete && main.lines.length === 0
      ? '<p>The two sides are the same term.</p>'
      : '<div id="chain"></div>',
    refutations > 0
      ? `<h3>${complete ? plural(refutations, 'refutation') : 'Refutations'}</h3><p>Each has its own goal, and ends in <code>false</code>. Its clauses hold if that goal fails. <code>$n</code> names a witness. What several need stands in the first of them.</p>`
      : '',
    blocks(sections.map(sectionHtml)),
  ].join('');
}
