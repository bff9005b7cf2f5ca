// The outline on the page. Each line leads to the step that it is part of, and to its clauses or its derivation.
import type { Replay } from '../../checker/derivations.js';
import type { Narrative } from '../narrative.js';
import type { Link, OutlineLine } from '../outline/lines.js';
import { ABRIDGED } from '../outline/search.js';
import type { Outline } from '../outline/tell.js';
import { nameOfPlace, type Place } from '../places.js';
import { firstUsers } from '../references.js';
import { link, linkTo, type Markup } from './markup.js';

/** The lines of a search when all its steps are asked for. */
const IN_FULL = 2000;

export function outlineHtml(
  outline: Outline,
  { sections }: Narrative,
  { bundle }: Replay,
  markup: Markup,
): string {
  const users = firstUsers(bundle);
  const anchors = new Map(sections.map(({ end }, i) => [end, `part-${i + 1}`]));
  const stepOf = ({ proof: { place } }: Link): Place[] => {
    const user = place.startsWith('derivation-') ? users[Number(place.slice('derivation-'.length))] : -1;
    return user >= 0 ? [`step-${user}`] : [];
  };
  const linkHtml = ({ proof, label }: Link): string =>
    link(
      anchors.get(proof) ?? proof.place,
      label ?? (anchors.has(proof) ? 'clauses' : nameOfPlace(proof.place)),
    );

  const lineHtml = ({ text, links, tree }: OutlineLine): string => {
    const [, margin, words] = (tree ? /^(..)([^]*)/ : /^( *)([^]*)/).exec(text)!;
    const body = tree ? markup.formula(words, tree) : markup.sentence(words);
    const ways = [...links.map(linkHtml), ...[...new Set(links.flatMap(stepOf))].map(linkTo)];
    return `<div class="line"><span class="margin">${margin}</span><span>${body}</span><span class="why">${ways.join(' · ')}</span></div>`;
  };
  const linesHtml = (lines: readonly OutlineLine[], leftOut: () => string): string =>
    lines.map((line) => (line.text === ABRIDGED ? leftOut() : lineHtml(line))).join('');
  const inProof = (): string => `<p>Some steps are left out. ${link('proof', 'The proof')} has them.</p>`;
  const lead =
    '<p class="about">The links beside a line lead to its part of the proof, and to the step of the trace that has it.</p>';
  return (
    lead +
    linesHtml(
      outline.lines,
      () =>
        `<details><summary>Some steps are left out. Here is the outline with them.</summary>${linesHtml(outline.within(IN_FULL), inProof)}</details>`,
    )
  );
}
