// The bounds that the searches try: on the way up to a command's scope, and past it.
import type { Model, Scope } from '../frontend/model.js';
import { sizesOf } from '../frontend/scope.js';
import { beyond } from './budgets.js';
import type { Bounds } from './frame.js';
import { isTemporal, stepsOf } from '../frontend/scope.js';

export function boundsOf(model: Model, scope: Scope): Bounds {
  const sizes = sizesOf(model, scope);
  const free = [...sizes].map(([{ parent }, { atoms, exact }]) => (parent || exact ? 0 : atoms));
  return { scope, sizes, spare: Math.max(0, ...free), steps: stepsOf(model, scope) };
}

const grow = (n: number): number => (n < 4 ? n + 1 : Math.ceil(1.5 * n));

/** Parts of `whole`, each containing the one before. A longer lasso can trace any shorter one. */
export function ladderBelow(whole: Bounds): Bounds[] {
  const ladder: Bounds[] = [];
  for (let spare = 1, steps = 2; spare < whole.spare || steps < whole.steps;) {
    ladder.push({ ...whole, spare: Math.min(spare, whole.spare), steps: Math.min(steps, whole.steps) });
    [spare, steps] = [grow(spare), grow(steps)];
  }
  return ladder;
}

const contains = (outer: Bounds, inner: Bounds): boolean =>
  inner.steps <= outer.steps &&
  [...inner.sizes].every(([signature, size]) => {
    const { atoms, exact } = outer.sizes.get(signature)!;
    return exact ? size.exact && size.atoms === atoms : size.atoms <= atoms;
  });

/** Less those that `own` or an earlier one contains. */
function novel(model: Model, own: Bounds, scopes: readonly Scope[]): Bounds[] {
  const all = [own, ...scopes.map((scope) => boundsOf(model, scope))];
  return all.filter((bounds, i) => i > 0 && !all.slice(0, i).some((other) => contains(other, bounds)));
}

const uniform = (scope: Scope, overall: number): Scope => ({ ...scope, overall, signatures: [] });

/** Scopes `for 1` to `for most`. */
export function ladderUpTo(model: Model, own: Bounds, most: number): Bounds[] {
  const scopes = Array.from({ length: most }, (_, i) => uniform(own.scope, i + 1));
  return novel(model, own, scopes);
}

/** Scopes near the command's, cheap ones first: exact bounds relaxed, more atoms, longer traces. */
export function ladderAround(model: Model, own: Bounds): Bounds[] {
  const { scope } = own;
  const shifted = (by: number, relaxed: boolean): Scope => ({
    ...scope,
    overall: Math.max(1, (scope.overall ?? 3) + by),
    signatures: scope.signatures.map(({ signature, size, exact }) => ({
      signature,
      size:
        signature.multiplicity === 'one' || signature.multiplicity === 'lone' ? size : Math.max(1, size + by),
      exact: exact && !relaxed,
    })),
  });
  const longer = (of: Scope): Scope[] =>
    isTemporal(model)
      ? [
          {
            ...of,
            minSteps: undefined,
            maxSteps: Math.max(own.steps + 2, Math.ceil(beyond.longer * own.steps)),
          },
        ]
      : [];
  // An ordered signature has exactly its bound, so the command never sees it run out sooner.
  const scarce = [...own.sizes].flatMap(([signature, { atoms, exact }]) =>
    exact && !signature.parent && !signature.enumeration && atoms > beyond.scarce
      ? {
          ...scope,
          signatures: [
            ...scope.signatures.filter((other) => other.signature !== signature),
            { signature, size: beyond.scarce, exact: false },
          ],
        }
      : [],
  );
  return novel(model, own, [
    ...beyond.uniform.map((overall) => uniform(scope, overall)),
    shifted(-1, false),
    shifted(0, true),
    ...longer(scope),
    ...scarce,
    ...beyond.atoms.map((by) => shifted(by, true)),
    ...longer(shifted(1, true)),
    ...beyond.largerUniform.map((overall) => uniform(scope, overall)),
  ]);
}

/** As it would stand after `for`. */
export function scopeText(model: Model, { scope, steps }: Bounds): string {
  const { overall = 3, bitWidth, sequenceLength, strings } = scope;
  const usualLength = Math.min(overall, Math.max(0, 2 ** (bitWidth - 1) - 1));
  const hasSequences = model.fields.some(({ columns }) => columns.flat().includes('Int'));
  const entries = [
    ...scope.signatures.map(
      ({ signature, size, exact }) => `${exact ? 'exactly ' : ''}${size} ${signature.name}`,
    ),
    ...(bitWidth === 4 ? [] : [`${bitWidth} Int`]),
    ...(hasSequences && sequenceLength !== usualLength ? [`${sequenceLength} seq`] : []),
    ...(strings === undefined ? [] : [`exactly ${strings} String`]),
    ...(isTemporal(model) ? [`${steps} steps`] : []),
  ];
  return entries.length === 0 ? `${overall}` : `${overall} but ${entries.join(', ')}`;
}
