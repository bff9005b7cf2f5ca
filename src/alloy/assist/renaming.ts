// The mentions of one declaration across models, and whether all of them can take a new name.
import type { Files } from '../frontend/load.js';
import type { Span } from '../frontend/model.js';
import { scan } from '../frontend/syntax/scanner.js';
import { isInLibrary } from '../warnings/warning.js';
import { Analysis } from './analysis.js';
import type { Mention } from './mentions.js';
import { isSamePlace, type Declared } from './names.js';

const means = ({ name }: Declared, { span, meanings }: Mention): boolean =>
  span.end - span.start === name.text.length &&
  meanings.some((one) => one.name.text === name.text && isSamePlace(one.name.span, name.span));

/** Each once, with the declaration itself. The models must spell the path of a file alike. */
export function referencesTo(declared: Declared, models: readonly Analysis[]): Span[] {
  const spans = models
    .flatMap(({ mentions }) => mentions.all.filter((one) => means(declared, one)))
    .map(({ span }) => span);
  return [...new Map(spans.map((span) => [`${span.file} ${span.start}`, span])).values()];
}

/** Why it keeps its name, if it must. */
export function obstacleTo({ name }: Declared, models: readonly Analysis[]): string | undefined {
  if (isInLibrary(name.span)) return `${name.text} is declared in the standard library`;
  if (name.text === 'this') return 'this is a keyword';
  const faulty = models.find(({ model }) => !model);
  return faulty && `${faulty.file} has an error, which may hide a use of ${name.text}`;
}

/** For each mention, the number of the mention that declares it. A renaming must leave that as it is. */
function bindingsOf({ mentions: { all } }: Analysis): string {
  const numbers = new Map(all.map(({ span }, i) => [`${span.file} ${span.start}`, i]));
  const placeOf = ({ name: { span } }: Declared): number | string =>
    numbers.get(`${span.file} ${span.start}`) ?? `${span.file} ${span.start}`;
  return JSON.stringify(all.map(({ meanings }) => meanings.map(placeOf)));
}

/** The places that take the new name, or why none may. */
export function renaming(declared: Declared, name: string, models: readonly Analysis[]): Span[] | string {
  const [token] = scan(name).tokens;
  if (token.kind !== 'name' || token.text !== name || name.includes('$'))
    return `"${name}" cannot be a name in Alloy`;
  const old = declared.name.text;
  const obstacle = obstacleTo(declared, models);
  if (obstacle) return obstacle;
  if (
    models.some(({ mentions }) => mentions.all.some((one) => means(declared, one) && one.meanings.length > 1))
  )
    return `a macro uses the name ${old}, and may mean this one or another`;
  const spans = referencesTo(declared, models);
  const edited = (file: string, text: string): string =>
    spans
      .filter((span) => span.file === file)
      .sort((a, b) => b.start - a.start)
      .reduce((result, { start, end }) => result.slice(0, start) + name + result.slice(end), text);
  for (const before of models) {
    const read: Files['read'] = (path) => {
      const text = before.files.read?.(path);
      return text && edited(path, text);
    };
    const after = new Analysis(before.file, edited(before.file, before.text), { ...before.files, read });
    if (!after.model) return `with that name, ${after.file} would have a ${after.diagnostics[0].message}`;
    if (bindingsOf(after) !== bindingsOf(before))
      return `${name} is taken: some name would come to mean something else`;
  }
  return spans;
}
