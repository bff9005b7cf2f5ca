// The lines of a model that say what a command claims.
import type { Command, Model, Span } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { scan } from '../../alloy/frontend/syntax/scanner.js';
import { excerptOf, type Excerpt } from '../../support/excerpts.js';

/** The `assert` around a formula, whose place the typed tree does not keep. Else the formula's own span. */
function assertionAround(source: string, formula: Span): Span {
  const { tokens } = scan(source);
  const first = tokens.findLastIndex(({ kind, start }) => kind === 'assert' && start <= formula.start);
  if (first < 0) return formula;
  let depth = 0;
  const last = tokens.slice(first).find(({ kind }) => {
    if (kind === '{') depth++;
    return kind === '}' && --depth === 0;
  });
  return last && last.end >= formula.end
    ? { ...formula, start: tokens[first].start, end: last.end }
    : formula;
}

/** The command, what it names, and the predicate that has the line which is to blame. */
export function claimText(model: Model, { span, formula }: Command, blamed?: number): Excerpt {
  const source = model.sources.get(span.file) ?? '';
  const lineAt = (start: number): number => placeOf(model, { ...span, start }).line;
  const isOwn = ({ file }: Span): boolean => file === span.file;
  const isNamed = isOwn(formula.span) && (formula.span.start < span.start || formula.span.end > span.end);
  const cited = [...(blamed ? [blamed] : []), ...(isNamed ? [lineAt(formula.span.start)] : [])];
  const predicates = model.callables
    .map((callable) => callable.span)
    .filter(
      (one) => isOwn(one) && cited.some((line) => lineAt(one.start) <= line && line <= lineAt(one.end)),
    );
  return excerptOf(source, [
    span,
    ...(isNamed ? [assertionAround(source, formula.span)] : []),
    ...predicates,
  ]);
}
