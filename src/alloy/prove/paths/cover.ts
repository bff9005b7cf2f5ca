// A few words whose union has a relation, is kept by a further step of it, and has no bad pair: in the samples, an
// invariant of its paths. A word is a join of letters. Such a union is the automaton of the paths, up to the premises.
import { bitsIn } from '../../../support/bits.js';
import { mix } from '../../../terms/terms.js';
import { paths as budget } from '../budgets.js';
import { closed, isEmpty, isWithin, joined, meets, united, type Table } from './samples.js';

/** Places in the alphabet. */
export type Word = readonly number[];

interface Option {
  readonly word: Word;
  readonly pairs: Table;
  /** After one more step. */
  readonly further: Table;
}

interface Cover {
  readonly options: readonly Option[];
  readonly pairs: Table;
  readonly needed: Table;
  readonly missing: number;
}

/** Those with no bad pair, now or later. Of several with one value, the shortest. */
function optionsOf(
  letters: readonly Table[],
  step: Table,
  bad: Table,
  length: number,
  isBanned: (word: Word) => boolean,
): Option[] {
  const paths = closed(step);
  const seen = new Set<number>();
  const options: Option[] = [];
  const isNew = (word: Word, pairs: Table): boolean =>
    !isBanned(word) && !isEmpty(pairs) && seen.size < seen.add(pairs.reduce(mix, 0)).size;
  let level = letters
    .map((pairs, i) => ({ word: [i], pairs }))
    .filter(({ word, pairs }) => isNew(word, pairs));
  const distinct = level;
  for (let size = 1; ; size++) {
    for (const { word, pairs } of level)
      if (!meets(pairs, bad) && !meets(joined(pairs, paths), bad))
        options.push({ word, pairs, further: joined(pairs, step) });
    if (size === length) return options;
    level = level.flatMap((prefix) =>
      distinct.flatMap((letter) => {
        const [word, pairs] = [[...prefix.word, ...letter.word], joined(prefix.pairs, letter.pairs)];
        return isNew(word, pairs) ? { word, pairs } : [];
      }),
    );
  }
}

function missingWith({ pairs, needed }: Cover, option: Option): number {
  let [missing, gained] = [0, 0];
  for (let i = 0; i < pairs.length; i++) {
    gained |= needed[i] & ~pairs[i] & option.pairs[i];
    const lacking = (needed[i] | option.further[i]) & ~(pairs[i] | option.pairs[i]);
    if (lacking !== 0) missing += bitsIn(lacking);
  }
  return gained === 0 ? Infinity : missing;
}

function isInvariant(options: readonly Option[], step: Table): boolean {
  const pairs = options.reduce(
    (all, option) => united(all, option.pairs),
    new Int32Array(step.length) as Table,
  );
  return isWithin(step, pairs) && options.every(({ further }) => isWithin(further, pairs));
}

/** By a beam search, on words of up to so many letters. */
export function coverOf(
  letters: readonly Table[],
  step: Table,
  bad: Table,
  length: number,
  isBanned: (word: Word) => boolean,
): Word[] | undefined {
  if (isEmpty(step)) return [];
  const options = optionsOf(letters, step, bad, length, isBanned);
  let beam: Cover[] = [
    { options: [], pairs: new Int32Array(step.length), needed: closed(step), missing: Infinity },
  ];
  for (let size = 0; size < budget.words && beam.length > 0; size++) {
    const ranked = beam
      .flatMap((cover) => options.map((option) => ({ cover, option, missing: missingWith(cover, option) })))
      .filter(({ missing }) => missing < Infinity)
      .sort((a, b) => a.missing - b.missing || a.option.word.length - b.option.word.length);
    const seen = new Set<number>();
    beam = [];
    for (let i = 0; i < ranked.length && beam.length < budget.beam; i++) {
      const { cover, option, missing } = ranked[i];
      const pairs = united(cover.pairs, option.pairs);
      if (seen.size < seen.add(pairs.reduce(mix, 0)).size)
        beam.push({
          options: [...cover.options, option],
          pairs,
          needed: united(cover.needed, option.further),
          missing,
        });
    }
    if (beam[0]?.missing !== 0) continue;
    const fewer = (kept: readonly Option[], option: Option): readonly Option[] => {
      const others = kept.filter((other) => other !== option);
      return isInvariant(others, step) ? others : kept;
    };
    return beam[0].options.reduce(fewer, beam[0].options).map(({ word }) => word);
  }
  return undefined;
}
