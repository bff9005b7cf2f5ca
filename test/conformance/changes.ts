// Models that people wrote, changed token by token. Both sides must accept the same, and read the same commands, scopes and verdicts.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { scan } from '../../src/alloy/frontend/syntax/scanner.js';
import { onDisk } from '../../src/cli/models.js';
import { expandPaths } from '../../src/cli/paths.js';
import { Random } from '../../src/support/random.js';
import { SetupError, type Analyzer } from './analyzer.js';
import { commandsOf, compareCheck, DISAGREEMENTS, readByBoth, sameCommands, Tally } from './compare.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

const KINDS = [
  words('all some no lone one sum set seq'),
  words('and or implies iff until releases since triggered ; && || => <=> else'),
  words('not ! always eventually after before once historically'),
  words('in = != !in < > =< >= <='),
  words('+ - & ++ -> <: :> . << >> >>>'),
  words('~ ^ * # @ int'),
  words('univ none iden Int String this 0 1 -1 8 0x7 0x07 0b1 0b_1 "a"'),
  words('abstract var private one lone some disj exactly'),
  words('extends in = as but for expect steps'),
  words('sig enum fact assert pred fun let check run open module'),
  words("( ) [ ] { } , : | / ' .."),
];
const COMMENTS = [
  ...words('/**/ /***/ /*/ /*/*/ /* */ /*--*/ /*"*/ -- // --/* //*/'),
  ...[
    '/** a */',
    '/* /* */',
    '-- a\n',
    '// a\r',
    '-- a\r\n',
    '--\u2028',
    '--\u0085',
    '--\f',
    '/*\n*/',
    '-- é\n',
  ],
  ...['\f', '\v', '\u0001', '\u00a0', '\u200b', '\t', '\r', '"', '$', '_', 'é', '’'],
];

/** One change, and what it is called. */
function change(text: string, signatures: readonly string[], random: Random): [string, string] {
  const { tokens } = scan(text);
  const place = (test?) => {
    const places = tokens.slice(0, -2).flatMap((token, i) => (!test || test(token, i) ? [i] : []));
    return places.length > 0 ? random.pick(places) : 0;
  };
  const spelt = (i, j = i) => text.slice(tokens[i].start, tokens[j].end);
  const put = (i, replacement, j = i) =>
    text.slice(0, tokens[i].start) + replacement + text.slice(tokens[j].end);
  const name = () => place(({ kind }) => kind === 'name');
  const closing = (i) => {
    for (let depth = 0; i < tokens.length - 1; i++)
      if ((depth += Number('([{'.includes(tokens[i].kind)) - Number(')]}'.includes(tokens[i].kind))) <= 0)
        break;
    return i;
  };
  /** A name, or all between two brackets. */
  const wrapped = (wrap: (part: string) => string, tail = '') => {
    const i = random.below(3) ? name() : place(({ kind }) => kind === '(' || kind === '{');
    const j = closing(i);
    const inner = tokens[i].kind === '{' ? `{ ${wrap(spelt(i, j))} }` : wrap(spelt(i, j));
    return `${put(i, inner, j)}\n${tail}\n`;
  };
  const size = () => random.pick(words('0 1 2 2 3 3 4 1..3 2..2 1.. 2:1 1..3:2'));
  const entry = () =>
    `${random.pick(['', '', '', 'exactly '])}${size()} ${random.pick([...signatures, ...signatures, ...words('Int int seq steps steps String univ')])}`;
  const scope = () =>
    random.pick([
      `for ${entry()}`,
      `for 2 but ${entry()}`,
      `for 3 but ${entry()}, ${entry()}`,
      `for ${random.below(4)}`,
      '',
    ]) + random.pick(['', '', ' expect 0', ' expect 1', ' expect 2']);
  const makers: Record<string, () => string> = {
    deletion: () => put(place(), ' '),
    doubling: (i = place()) => put(i, `${spelt(i)} ${spelt(i)}`),
    swap: (i = place()) => put(i, `${spelt(i + 1)} ${spelt(i)}`, i + 1),
    joining: (i = place()) => put(i, spelt(i) + spelt(i + 1), i + 1),
    insertion: (i = place()) => put(i, `${random.pick(random.pick(KINDS))} ${spelt(i)}`),
    operator: (i = place((_, at) => KINDS.some((kind) => kind.includes(spelt(at))))) =>
      put(i, ` ${random.pick(KINDS.find((kind) => kind.includes(spelt(i))) ?? ['no'])} `),
    name: () => put(name(), random.pick(['', '', 'this/', '@']) + spelt(name())),
    comment: (i = place()) => put(i, random.pick(COMMENTS) + spelt(i)),
    braces: () => wrapped((part) => random.pick([`{${part}}`, `(${part})`, `{{${part}}}`, `${part}[]`])),
    binding: () => wrapped((part) => `(let same_ = ${part} | same_)`),
    macro: () => wrapped((part) => `same_[${part}]`, 'let same_[x] = x'),
    constant: (i = name()) =>
      `${put(i, 'same_')}\nlet same_ ${random.pick([`= ${spelt(i)}`, `{ ${spelt(i)} }`])}\n`,
    scope(i = place(({ kind }) => kind === 'check' || kind === 'run')) {
      let j = tokens[i + 1]?.kind === '{' ? i + 1 : tokens[i + 2]?.kind === '{' ? i + 2 : i + 1;
      const head = spelt(i, (j = closing(Math.min(j, tokens.length - 1))));
      const more = random.pick([
        '',
        '',
        '',
        `=> ${head}`,
        `label_: ${head}`,
        head.replace(/^\w+/, '$& label_'),
      ]);
      return random.below(3)
        ? `${text}\n${head} ${scope()} ${more}\n`
        : put(i, `${head} ${scope()} ${more}`, j);
    },
  };
  const kind = random.pick([...Object.keys(makers), 'scope', 'comment', 'operator']);
  return [makers[kind](), kind];
}

function excerpt(before: string, after: string): string {
  let at = 0;
  while (at < after.length && before[at] === after[at]) at++;
  return JSON.stringify(after.slice(Math.max(0, at - 60), at + 100));
}

const READ = { read: 'both read the same commands and scopes, and no check is quick enough to compare' };

/** Gives the number of disagreements. The folders are copied, since a model may open its neighbours. */
export async function compareChanges(
  analyzer: Analyzer,
  folders: readonly string[],
  count: number,
  first: number,
): Promise<number> {
  const copy = join(analyzer.folder, 'changed');
  const paths = folders.flatMap((folder, i) => {
    cpSync(folder, join(copy, `${i}`), { recursive: true });
    return expandPaths([join(copy, `${i}`)], '.als')
      .map(({ file }) => file)
      .filter((file) => scan(readFileSync(file, 'utf8')).tokens.length > 2);
  });
  if (paths.length === 0) throw new SetupError(`no .als file in ${folders.join(', ')}`);
  const [tally, slow] = [new Tally(), new Set<string>()];
  for (let seed = first; seed < first + count; seed++) {
    const random = new Random(`change ${seed}`);
    const path = random.pick(paths);
    const bytes = readFileSync(path);
    const original = bytes.toString();
    const signatures = Array.from(original.matchAll(/\bsig\s+(\w+)/g), ([, name]) => name);
    const [text, what] = change(original, signatures, random);
    writeFileSync(path, text);
    const commands = await analyzer.commandsAt(path);
    let refusal = '';
    const model = readByBoth(() => {
      try {
        return loadModel(path, text, onDisk);
      } catch (error) {
        refusal = error.message;
        throw error;
      }
    }, commands);
    let [kind, theirs] = [
      typeof model === 'string' ? model : sameCommands(model, commands) ? 'read' : 'commands',
      commands[0],
    ];
    if (typeof model !== 'string' && kind === 'commands') {
      const ours = commandsOf(model);
      const at = commands.findIndex((line, i) => line !== ours[i]);
      [refusal, theirs] = [ours[at], commands[at]];
    } else if (typeof model !== 'string') {
      const checks = model.commands.filter(
        ({ kind, name }) => kind === 'check' && !slow.has(`${path} ${name}`),
      );
      const check = what === 'scope' || checks.length === 0 ? checks.at(-1) : random.pick(checks);
      theirs = check ? await analyzer.outcomeAt(path, model.commands.indexOf(check)) : 'error';
      if (theirs.includes('too slow')) slow.add(`${path} ${check!.name}`);
      if (!theirs.startsWith('error')) [kind, refusal] = [compareCheck(model, check, theirs), check!.name];
    }
    tally.add([kind]);
    if (kind in DISAGREEMENTS)
      console.log(
        `change ${seed}, ${what} in ${relative(copy, path)}: ${DISAGREEMENTS[kind]}\n  ${excerpt(original, text)}\n  we: ${refusal}\n  the Analyzer: ${theirs?.slice(0, 400)}`,
      );
    writeFileSync(path, bytes);
  }
  rmSync(copy, { recursive: true });
  tally.print(`${count} changes to ${paths.length} models, from seed ${first}`, READ);
  return tally.of(DISAGREEMENTS);
}
