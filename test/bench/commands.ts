// Each command, entry point and the page, on the inputs of inputs/, beside a peer that does the same job or a floor
// that does a part of it. It needs a JDK and Chromium. ONLY is a regular expression that picks rows, as in
// ONLY='verify.* market'.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { submissions } from './inputs/class.js';
import { median, scratch, sum, table } from './support/harness.js';
import {
  analyzer,
  analyzerParsing,
  editor,
  inTurn,
  library,
  node,
  readingJson,
  slotcert,
  tab,
  type Side,
} from './support/sides.js';

const MOST_TURNS = 7;
const ENOUGH_SECONDS = 1.5;
const ANALYZER = 'the Analyzer';
const only = new RegExp(process.env.ONLY ?? '');

// The benchmark's own build has neither the library nor the page.
execSync('npm run -s prepare', { stdio: 'pipe' });

const work = scratch();
const input = (name) => resolve('test/bench/inputs', name);
const written = (name, content) => {
  mkdirSync(dirname(join(work, name)), { recursive: true });
  writeFileSync(join(work, name), content);
  return join(work, name);
};
const inside = (folder) => readdirSync(folder).map((name) => join(folder, name));

const rows = [];

/** The sides take turns, so that a busy machine slows them alike. */
async function compare(what, on, ours: Side, beside, theirs: Side) {
  if (!only.test(`${what} ${on}`)) return;
  const turns = [];
  const times = (side) => turns.map((turn) => turn[side].seconds);
  while (turns.length < MOST_TURNS && sum([...times(0), ...times(1)]) < ENOUGH_SECONDS)
    turns.push([await ours(), await theirs()]);
  const [mine, other] = [median(times(0)), median(times(1))];
  rows.push({ what, on, outcome: turns[0][0].outcome ?? '', mine, beside, other, ratio: mine / other });
}

const small = { file: input('car-park.als'), check: 'parkedInOrder', invariant: 'orderly', mutants: 100 };
const large = {
  file: input('market.als'),
  check: 'paidOnce',
  invariant: 'balanced',
  mutants: 10,
};

/** The large model with a true check, a false one and a run: all of it, for each way in, would take minutes. */
const excerpt = written(
  'excerpt/market.als',
  readFileSync(large.file, 'utf8')
    .split(/^(?=check |run )/m)
    .filter((part, i) => i === 0 || /^\w+ (oneShopAnOrder|partnersOfPartners|twoOrders) /.test(part))
    .join(''),
);
const opened = [
  ['car-park', small.file],
  ['market, 3 commands', excerpt],
];

const proofsOf = (path) => join(work, 'proofs', basename(path));
const proving = (path) => slotcert('prove', path, '--out', proofsOf(path));

/** The folder that a row has filled, unless ONLY has left that row out. */
const filled = (folder, side) => (existsSync(folder) || side(), folder);

async function models() {
  for (const { file, check, invariant } of [small, large]) {
    const name = basename(file, '.als');
    const induct = slotcert('induct', file, '--check', check, '--invariant', invariant);
    const parse = slotcert('parse', file);
    await compare('`prove`', name, proving(file), ANALYZER, analyzer([file], /^check/));
    await compare('`run`', name, slotcert('run', file), ANALYZER, analyzer([file], /^run/));
    await compare('`induct`', name, induct, ANALYZER, analyzer([file], new RegExp(`^check ${check} `)));
    await compare('`parse`', name, parse, ANALYZER, analyzerParsing(file));
    await compare('`normalize`', name, slotcert('normalize', file, invariant), '`parse`', parse);
    await compare('`distance`', name, slotcert('distance', file, 'draft', invariant), '`parse`', parse);
    await compare('`lsp`, to diagnostics', name, editor(file, 'diagnostics'), '`parse`', parse);
  }
}

async function classes() {
  for (const size of [12, 300]) {
    const files = Object.entries(submissions(size)).map(([name, text]) => written(`${size}/${name}`, text));
    const [on, folder] = [`a class of ${size}`, dirname(files[0])];
    await compare('`prove`', on, slotcert('prove', folder), ANALYZER, analyzer(files, /^check/));
    await compare('`grade`', on, slotcert('grade', folder), '`prove`', slotcert('prove', folder));
  }
}

async function bundles() {
  for (const model of [small, large]) {
    const { file, check, mutants } = model;
    const name = basename(file, '.als');
    if (!['verify', 'slotcert/checker', 'explain', 'mutate'].some((what) => only.test(`\`${what}\` ${name}`)))
      continue;
    const folder = filled(proofsOf(file), proving(file));
    const one = join(folder, `${name}.${check}.json`);
    const some = model === small ? [one] : inside(folder);
    const sized = (files) =>
      `${name}, ${Math.round(sum(files.map((path) => readFileSync(path).length)) / 1000)} kB`;
    const floor = model === small ? ['`node -e 0`', node('-e', 0)] : ['`JSON.parse`', readingJson(some)];
    await compare('`verify`', sized(some), slotcert('verify', ...some, '--quiet'), ...floor);
    await compare('`slotcert/checker`', sized(some), library('slotcert/checker', some), ...floor);
    await compare('`explain`', sized([one]), slotcert('explain', one), '`verify`', slotcert('verify', one));
    const copies = Array.from({ length: mutants }, (_, i) => written(`${name}/${i}.json`, readFileSync(one)));
    const mutate = slotcert('mutate', one, '--count', mutants, '--out', join(work, 'mutants'));
    await compare(
      '`mutate`',
      sized([one]),
      mutate,
      `\`verify\` of ${mutants} copies`,
      slotcert('verify', ...copies, '--quiet'),
    );
  }
}

async function problems() {
  for (const name of ['strings', 'queries']) {
    const file = input(`${name}.json`);
    const saturate = slotcert('saturate', file, '--out', proofsOf(file));
    const theory = join(filled(proofsOf(file), saturate), `${name}.theory.json`);
    const verify = slotcert('verify', proofsOf(file), '--theory', theory, '--quiet');
    await compare('`saturate`', name, saturate, '`verify` of its bundles', verify);
    await compare('`slotcert`', name, library('slotcert', [file]), '`verify` of its bundles', verify);
  }
}

async function theories() {
  const own = join(proofsOf('queries.json'), 'queries.theory.json');
  for (const [name, file, args] of [
    ['queries', own, ['--theory', own]],
    ['alloy', 'schemas/theories/alloy.json', []],
  ])
    await compare('`theory`', name, slotcert('theory', ...args), '`JSON.parse`', readingJson([file]));
}

const onCommandLine = (file) => inTurn(slotcert('prove', file), slotcert('run', file));

async function embedded() {
  for (const [on, file] of opened) {
    await compare(
      '`slotcert/alloy`',
      on,
      library('slotcert/alloy', [file]),
      ANALYZER,
      analyzer([file], /^check/),
    );
    await compare(
      '`lsp`, to verdicts',
      on,
      editor(file, 'verdicts'),
      '`prove` and `run`',
      onCommandLine(file),
    );
  }
}

async function pages() {
  const page = resolve('dist/page/index.html');
  const copy = node('-e', 'fs.copyFileSync(...process.argv.slice(1))', page, join(work, 'copy.html'));
  await compare('`page`', 'none', slotcert('page', '--out', join(work, 'site')), 'a copy by Node', copy);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  try {
    const empty = tab(browser, written('empty.html', '<!doctype html>'));
    // The browser's first tab is slow, whatever it shows.
    await empty();
    await compare('the page, to load', 'none', tab(browser, page), 'an empty page', empty);
    for (const [on, file] of opened)
      await compare(
        'the page, to verdicts',
        on,
        tab(browser, page, file),
        '`prove` and `run`',
        onCommandLine(file),
      );
  } finally {
    await browser.close();
  }
}

for (const section of [models, classes, bundles, problems, theories, embedded, pages]) await section();

const order = rows.map(({ what }) => what);
table(
  ['what', 'on', 'outcome', 'slotcert, s', 'beside', 'its time, s', 'ratio'],
  rows
    .toSorted((a, b) => order.indexOf(a.what) - order.indexOf(b.what))
    .map(({ what, on, outcome, mine, beside, other, ratio }) => [
      what,
      on,
      outcome,
      mine.toFixed(2),
      beside,
      other.toFixed(2),
      ratio.toFixed(2),
    ]),
);
// A floor does less than we do, so its ratios do not compare with the Analyzer's.
for (const [kind, isPeer] of [
  [ANALYZER, true],
  ['a floor', false],
]) {
  const [worst] = rows
    .filter(({ beside }) => (beside === ANALYZER) === isPeer)
    .sort((a, b) => b.ratio - a.ratio);
  if (worst)
    console.log(`The worst row beside ${kind} is ${worst.what} on ${worst.on}: ${worst.ratio.toFixed(2)}.`);
}
