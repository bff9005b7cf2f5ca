// Files that answer one exercise and do not state it alike. A proof from edited facts, or against an edited reference, earns nothing.
import type { Model } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';
import { constraintsOf, relationsOf } from './submission.js';

/** How a file states its exercise. */
export interface Variant {
  readonly predicate: string;
  readonly referenceName: string;
  /** Digests of its declarations and facts, and of the reference. */
  readonly model: string;
  readonly reference: string;
  readonly bitWidth: number;
  readonly relations: readonly string[];
  /** Its declarations and facts, counted. */
  readonly size: number;
}

/** Many exercises name their predicates alike, so something else must be shared too. */
function isEditOf(variant: Variant, original: Variant): boolean {
  if (variant.predicate !== original.predicate && variant.referenceName !== original.referenceName)
    return false;
  return (
    variant.reference === original.reference ||
    original.relations.every((one) => variant.relations.includes(one))
  );
}

/** Files with one variant. */
export interface Party {
  readonly variant: Variant;
  readonly files: number;
}

/**
 * For each party that has edited its exercise, the commonest. Of two as common, that with fewer facts is taken for the
 * original. If that settles nothing either, each is the other's rival, and `tied`.
 */
export function originalsOf<P extends Party>(parties: readonly P[]): Map<P, { original: P; tied: boolean }> {
  const compare = (a: P, b: P): number => b.files - a.files || a.variant.size - b.variant.size;
  const found = new Map<P, { original: P; tied: boolean }>();
  const originals: P[] = [];
  for (const party of parties.toSorted(compare)) {
    const original = originals.find(({ variant }) => isEditOf(party.variant, variant));
    if (original === undefined) originals.push(party);
    else {
      const tied = compare(party, original) === 0;
      found.set(party, { original, tied });
      if (tied) found.set(original, { original: party, tied });
    }
  }
  return found;
}

const MAX_LISTED = 4;

function beyond(model: Model, other: Model): string | undefined {
  const [relations, constraints] = [relationsOf(other), new Map(constraintsOf(other))];
  const own = new Set([
    ...constraintsOf(model).flatMap(([key, { label, formula }]) =>
      constraints.has(key) || label.startsWith('top-level')
        ? []
        : `${label.replace(/ (\S*\/)?fact\$\d+$/, '')} (line ${placeOf(model, formula.span).line})`,
    ),
    ...[...relationsOf(model)].flatMap(([key, { kind, name, variable }]) =>
      relations.has(key) ? [] : `${variable ? 'var ' : ''}${kind === 'field' ? kind : 'sig'} ${name}`,
    ),
  ]);
  const listed = [...own].filter((one, _, all) => !all.some((longer) => longer.startsWith(`${one} `)));
  const more = listed.length > MAX_LISTED ? ` and ${listed.length - MAX_LISTED} more` : '';
  return listed.length > 0 ? listed.slice(0, MAX_LISTED).join(', ') + more : undefined;
}

/** For people. `name` is what they know `original` by. */
export function differenceOf(model: Model, original: Model, name: string): string {
  const [has, lacks] = [beyond(model, original), beyond(original, model)];
  const parts = [...(has ? [`it has ${has}`] : []), ...(lacks ? [`it lacks that file's ${lacks}`] : [])];
  return `its facts or declarations differ from those of ${name}: ${parts.join(', and ') || 'in their number or order'}`;
}
