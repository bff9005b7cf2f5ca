// Whole models: signatures, fields, orders, modules, facts, and checks with scopes.
import fc from 'fast-check';
import { Choices, numbers } from './choices.js';
import { Writer, type Callable, type Vocabulary } from './expressions.js';
import { withMirrors } from './mirror.js';
import { MODULES, ordering } from './modules.js';

interface Signature {
  readonly name: string;
  readonly words: string[];
  readonly heading: string;
  readonly kind: 'top' | 'extends' | 'subset' | 'enum';
  readonly fields: string[];
  fact?: string;
}

function signatureOf(c: Choices, name: string, earlier: readonly Signature[], theme): Signature {
  const parents = earlier.filter(({ kind }) => kind === 'top' || kind === 'extends');
  const union = () =>
    Array.from({ length: c.of([1, 1, 2]) }, () =>
      c.chance(0.06) ? c.of(['univ', 'Int']) : c.of(earlier).name,
    ).join(' + ');
  const [kind, heading] = c.among<[Signature['kind'], string]>(
    [3, () => ['top', '']],
    [parents.length > 0 && 6 * theme.nested, () => ['extends', `extends ${c.of(parents).name}`]],
    [earlier.length > 0 && 2 * theme.nested, () => ['subset', `in ${union()}`]],
    [
      earlier.length > 0 && 1.5 * theme.nested,
      () => ['subset', `= ${c.chance(0.1) ? '' : `${c.of(earlier).name} + `}${union()}`],
    ],
    [
      0.4,
      () => [
        'enum',
        [1, 2, 3]
          .slice(0, c.of([1, 2, 3]))
          .map((i) => `${name}${i}`)
          .join(', '),
      ],
    ],
  );
  const words = [
    c.chance(theme.mutable) && 'var',
    kind !== 'subset' && c.chance(0.4 * theme.nested) && 'abstract',
    c.chance(0.1 + 0.3 * theme.nested) && c.of(['one', 'one', 'lone', 'some']),
  ].filter((word) => word !== false);
  return { name, words: kind === 'enum' ? [] : words, heading, kind, fields: [] };
}

/** The same expression or formula, to a reader who sees through braces, macros and `let`. */
const disguised = (c: Choices, text: string): string =>
  c.of([text, text, `{${text}}`, `same[${text}]`, `(let it = ${text} | it)`, `{ same[{${text}}] }`]);

/** A fact that the Analyzer may take for a bound. */
function narrowing(c: Choices, w: Writer): string {
  const [set, bound] = [
    disguised(c, w.signature()),
    disguised(c, c.of(['none', w.signature(), w.set(1, 1)])),
  ];
  const formula = c.of([
    `${set} = ${bound}`,
    `${bound} = ${set}`,
    `${set} in ${bound}`,
    `within[${set}, ${bound}]`,
  ]);
  return `fact { ${disguised(c, formula)} }`;
}

/** Adds a field to one of the signatures. */
function fieldOf(c: Choices, name: string, signatures: readonly Signature[], temporal: boolean) {
  const owners = signatures.filter(({ kind }) => kind !== 'enum');
  if (owners.length === 0) return [];
  const owner = c.of(owners);
  const arity = c.of([1, 1, 1, 2, 2]);
  const column = (): string =>
    c.among(
      [12, () => c.of(signatures).name],
      [1, () => `(${c.of(signatures).name} ${c.of(['+', '-'])} ${c.of(signatures).name})`],
      [1, () => c.of(['Int', 'univ', 'String', 'this', `(${owner.name} - this)`])],
      [temporal, () => `${c.of(signatures).name}'`],
    );
  const side = (n) => (n === 1 ? column() : `(${column()} -> ${column()})`);
  const writer = new Writer(c, { signatures: [], relations: [], callables: [], temporal, numeric: 0 });
  const bound = c.among(
    [
      8,
      () =>
        `: ${c.chance(0.1) ? 'disj ' : ''}${arity === 1 ? c.of(['set ', 'set ', 'lone ', '', 'some ']) : ''}${writer.arrow(arity, side)}`,
    ],
    [arity === 2, () => `: seq ${column()}`],
    [owner.words.includes('one') ? 3 : 0.6, () => ` = ${disguised(c, side(arity))}`],
  );
  const declared = bound.startsWith(':');
  const names = declared && c.chance(0.1) ? [name, `${name}2`] : [name];
  const prefix = `${declared && temporal && c.chance(0.6) ? 'var ' : ''}${names.length > 1 ? 'disj ' : ''}`;
  owner.fields.push(`${prefix}${names.join(', ')}${bound}`);
  return names.map((text) => ({ name: text, arity: arity + 1, owner }));
}

function scopeOf(c: Choices, signatures: readonly Signature[], temporal: boolean): string {
  const usual = signatures.filter(({ kind, words }) =>
    words.includes('var') ? kind === 'top' : (kind === 'top' || kind === 'extends') && !words.includes('one'),
  );
  const entries = new Map();
  for (let left = c.of([0, 0, 1, 1, 2]); left > 0; left--) {
    // Now and then, a scope that the Analyzer will not run.
    const { name, words } =
      c.of(c.chance(0.03) ? signatures.filter(({ words }) => !words.includes('var')) : usual) ?? {};
    if (!name) continue;
    const size = c.of(words.includes('lone') ? [1, 1, 0] : words.includes('some') ? [1, 2, 3] : [1, 2, 0, 3]);
    entries.set(name, `${!words.includes('var') && c.chance(0.35) ? 'exactly ' : ''}${size} ${name}`);
  }
  const all = [
    ...entries.values(),
    ...(c.chance(0.7) ? [`${c.of([3, 3, 3, 3, 2, 2, 1])} Int`] : []),
    ...(c.chance(0.05) ? [`${c.of([1, 2, 0])} seq`] : []),
    ...(c.chance(0.03) ? [`exactly ${c.of([1, 2, 3])} String`] : []),
    ...(temporal ? [`${c.of(['2', '3', '3', '1', '2..3'])} steps`] : []),
  ].join(', ');
  const overall = c.of([2, 2, 3, 3, 1, 2, 3, 2, 2, 3, 1, 0]);
  return !all ? `for ${overall}` : c.chance(0.04) ? `for ${all}` : `for ${overall} but ${all}`;
}

/** Claims near to what declarations demand, so that a hypothesis too many or too few changes the verdict. */
function probe(c: Choices, w: Writer, { temporal, relations, callables }: Vocabulary): string {
  const [a, b] = [w.signature(), w.signature()];
  const claim = c.among(
    [4, () => `${c.of(['some', 'lone', 'no', 'one', 'not one'])} ${a}`],
    [2, () => c.of([`${a} in ${b}`, `no ${a} & ${b}`, `${a} = ${b}`, `${a} in ${b} + ${w.signature()}`])],
    [1, () => `#${a} ${c.of(['<', '!=', '>='])} ${c.of([2, 3])}`],
    [
      temporal && 3,
      () => c.of([`${a}' = ${a}`, `no ${a}' & ${b}`, `${a}' in ${b}`, `lone ${a} + ${a}'`, `${a}' in univ`]),
    ],
    [
      relations.length > 0 && 4,
      () => {
        const { name, arity } = c.of(relations);
        return c.among(
          [2, () => `${name} in ${w.arrow(arity, (n) => (n === 1 && c.chance(0.4) ? 'univ' : w.leaf(n)))}`],
          [1, () => `${c.of(['no', 'some', 'lone'])} ${c.chance(0.5) ? `${a}.` : ''}${name}`],
          [temporal, () => `${name}' = ${name}`],
        );
      },
    ],
    [
      callables.some(({ name }) => name === 'o/first') && 3,
      () =>
        c.of(['one o/first', 'one o/last', 'no o/next', `${a} in o/first.*(o/next)`, 'o/first != o/last']),
    ],
  );
  return temporal ? `${c.of(['always ', 'always ', '', 'after '])}(${claim})` : claim;
}

/** The same in two spellings, unless a prime is misread. */
function shifted(c: Choices, w: Writer, { relations, signatures }: Vocabulary): string {
  const formula = w.formula(c.of([0, 1]));
  const names = new RegExp(
    `(?<![\\w/$"])(${[...signatures, ...relations.map(({ name }) => name), 'univ', 'iden'].join('|')})(?![\\w$])`,
    'g',
  );
  return `(after ${formula}) iff ${formula.replace(names, "($1')")}`;
}

function totalOrder(c: Choices, w: Writer, fields): string {
  const through = (arity) =>
    fields.filter((field) => field.arity === arity + 1 && field.owner.words.includes('one'));
  const part = (arity) =>
    through(arity).length > 0 && c.chance(0.6)
      ? (({ owner, name }) => `${owner.name}.${name}`)(c.of(through(arity)))
      : w.set(arity, c.of([0, 0, 0, 1]));
  return `pred/totalOrder[${w.signature()}, ${part(1)}, ${part(2)}]`;
}

/** A total order of a signature by relations of its own, in one of the forms that the Analyzer tells apart. */
function orderOver(c: Choices, signatures: readonly Signature[]): string {
  const elements = c.of(signatures).name;
  const range = c.chance(0.3) ? c.of(signatures).name : elements;
  const call = (first, next) => `pred/totalOrder[${elements}, ${first}, ${next}]`;
  const holder = `sig O { head: set ${range}, succ: ${range} -> ${range} }`;
  const subsets = `sig Head in ${range} {} sig Linked in ${range} { succ: set ${range} }`;
  return c.of([
    `one ${holder} { ${call('head', 'succ')} }`,
    `one ${holder} fact { ${call('O.head', 'O.succ')} }`,
    `some ${holder} { ${call('head', 'succ')} }`,
    `${subsets} fact { ${call('Head', 'succ')} }`,
    `${subsets} fun head: set univ { Head } fact { ${call('head', 'succ')} }`,
    `${subsets} pred sorted[s: set univ] { ${call('s', 'succ')} } fact { sorted[Head] }`,
  ]);
}

const HELPERS: [heading: string, Callable, parameters: Vocabulary['relations']][] = [
  ['fun num: Int', { name: 'num', parameters: [], result: 'int' }, []],
  [
    'fun part[s: set univ]: set univ',
    { name: 'part', parameters: [1], result: 1 },
    [{ name: 's', arity: 1 }],
  ],
  [
    'pred test[r: univ -> univ]',
    { name: 'test', parameters: [2], result: 'formula' },
    [{ name: 'r', arity: 2 }],
  ],
  ['let macro[r]', { name: 'macro', parameters: [2], result: 'formula' }, [{ name: 'r', arity: 2 }]],
];

/** What a model dwells on: the odds of `var` on a signature, of a hierarchy, of an order, and of integers. */
const THEMES = [
  { temporal: false, mutable: 0, nested: 1, ordered: 0.2, numeric: 0 },
  { temporal: false, mutable: 0, nested: 1, ordered: 0.8, numeric: 0 },
  { temporal: false, mutable: 0, nested: 0.3, ordered: 0.1, numeric: 1 },
  { temporal: true, mutable: 0.4, nested: 1.5, ordered: 0.1, numeric: 0 },
  { temporal: true, mutable: 0.4, nested: 1, ordered: 0.4, numeric: 0.1 },
  { temporal: true, mutable: 0.9, nested: 0.1, ordered: 0.1, numeric: 0 },
  { temporal: true, mutable: 0.9, nested: 0.1, ordered: 0, numeric: 0 },
];

function write(plan): string {
  const c = new Choices(plan.whole);
  const { temporal, numeric, ordered, ...theme } = c.of(THEMES);
  const signatures: Signature[] = [];
  for (const [i, list] of plan.signatures.entries())
    signatures.push(signatureOf(new Choices(list), 'ABCDE'[i], signatures, theme));
  const fields = plan.fields.flatMap((list, i) =>
    fieldOf(new Choices(list), 'fghk'[i], signatures, temporal),
  );
  const mutable = signatures.some(({ words, fields }) =>
    [...words, ...fields].some((text) => text.startsWith('var')),
  );

  const fixed = signatures.filter(({ words }) => !words.includes('var'));
  const opens = [
    ...(c.chance(ordered) && fixed.length > 0 ? [ordering(c.of(fixed).name)] : []),
    ...(c.chance(0.4) ? [c.of(MODULES)(c.of(signatures).name)] : []),
  ];
  const meta = c.chance(0.04);
  const metaSets = signatures.flatMap(({ name }) =>
    ['value', 'fields', 'subfields', 'parent'].map((f) => `(${name}$.${f})`),
  );
  const words = {
    signatures: [...signatures.map(({ name }) => name), ...opens.flatMap((open) => open.signatures)],
    relations: [
      ...fields,
      ...(meta
        ? ['sig$', 'field$', 'var$', 'static$', '{ s: sig$ | some s.value }', ...metaSets].map((name) => ({
            name,
            arity: 1,
          }))
        : []),
    ],
    callables: opens.flatMap((open) => open.callables),
    temporal,
    numeric,
  };
  const helpers = plan.helpers.map((list, i) => {
    const [heading, callable, parameters] = HELPERS[(i + plan.whole.at(-1)) % HELPERS.length];
    const w = new Writer(new Choices(list), {
      ...words,
      relations: [...words.relations, ...parameters, ...parameters],
    });
    const body =
      callable.result === 'formula' ? w.formula(1) : callable.result === 'int' ? w.integer(2) : w.set(1, 2);
    words.callables = [...words.callables, callable];
    return `${heading} { ${body} }`;
  });
  const facts = plan.facts.flatMap((list) => {
    const c = new Choices(list);
    const w = new Writer(c, words);
    return c.among(
      [3, () => [`fact { ${w.formula(1)} }`]],
      [temporal && 2, () => [narrowing(c, w)]],
      [
        1,
        () => {
          const owner = c.of(signatures);
          const relations = [
            { name: 'this', arity: 1 },
            ...fields
              .filter((field) => field.owner === owner)
              .map(({ name, arity }) => ({ name, arity: arity - 1 })),
            ...fields.map(({ name, arity }) => ({ name: `@${name}`, arity })),
          ];
          owner.fact = new Writer(c, { ...words, relations, callables: [] }).formula(1);
          return [];
        },
      ],
    );
  });
  if (c.chance(ordered / 2)) facts.push(orderOver(new Choices(plan.order), signatures));
  const checks = plan.checks.map((list) => {
    const c = new Choices(list);
    const scope = scopeOf(c, signatures, mutable);
    const w = new Writer(c, words);
    const claim = c.among(
      [4, () => probe(c, w, words)],
      [3, () => w.formula(c.of([0, 1, 2]))],
      [0.7, () => w.overSets()],
      [2, () => `not ${w.formula(c.of([0, 1]))}`],
      [temporal && !meta && 2, () => shifted(c, w, words)],
      [0.3, () => `${totalOrder(c, w, fields)} implies ${w.formula(0)}`],
    );
    return `check { ${claim} } ${scope}`;
  });
  const declarations = signatures.map(({ name, words, heading, kind, fields, fact }) =>
    kind === 'enum'
      ? `enum ${name} { ${heading} }`
      : [...words, 'sig', name, heading, `{ ${fields.join(', ')} }`, fact ? `{ ${fact} }` : '']
          .join(' ')
          .replace(/ +/g, ' ')
          .trim(),
  );
  if (c.chance(0.2)) declarations.reverse();
  const lines = [...opens.map(({ line }) => line), ...declarations, ...helpers, ...facts, ...checks];
  if (lines.some((line) => line.includes('less['))) lines.push('let less[a, b] = a - b');
  if (lines.some((line) => line.includes('same['))) lines.push('let same[a] = a');
  if (lines.some((line) => line.includes('within['))) lines.push('pred within[a, b: set univ] { a in b }');
  return `${lines.join('\n')}\n`;
}

const paragraphs = (length, minLength, maxLength) =>
  fc.noBias(fc.array(numbers(length), { minLength, maxLength, size: 'max' }));

/** The texts of models. */
export const models = fc
  .record({
    checks: paragraphs(60, 1, 10),
    facts: paragraphs(30, 0, 2).map((lists) => lists.filter((list) => list.at(-1)! % 2 === 1)),
    helpers: paragraphs(30, 0, 2),
    fields: paragraphs(20, 0, 3),
    signatures: paragraphs(10, 1, 5),
    order: numbers(10),
    whole: numbers(12),
  })
  .map((plan) => withMirrors(write(plan)));
