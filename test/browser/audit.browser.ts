import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { pageScript } from '../../scripts/page-script.js';
import { readJson } from '../../src/documents/json.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { explain } from '../../src/explain/explanation.js';
import { page as pageOf } from '../../src/explain/page.js';
import { mutantOf } from '../../src/mutate/campaign.js';
import { Random } from '../../src/support/random.js';
import { theoryDocument } from '../checker/draft.js';
import { doubling, tallGraph } from '../checker/large.js';
import { folderWith, slotcert } from '../cli/folder.js';
import { longChain } from '../explain/long-proofs.js';
import { browserSuite, fits, HOSTILE } from './browser.js';
import { drop, opened } from './page.js';

const test = browserSuite('the audit');

const LOCK = JSON.parse(readFileSync('bundles/lock.exclusive.json', 'utf8'));
const LAST = LOCK.steps.length - 1;
const FORGED = LOCK.steps[LAST].bridges[1] - 5;
const KINDS = Array.from({ length: 32 }, (_, i) => `Kind${i}`);
const folder = folderWith({
  'lock.json': JSON.stringify(LOCK),
  'lock.als': readFileSync('bundles/lock.als'),
  'forged.json': JSON.stringify({
    ...LOCK,
    derivations: LOCK.derivations.with(FORGED, { rule: 'symmetry', of: 10 ** 6 }),
  }),
  'short.json': readFileSync('bundles/rejected/trace-stops-short.json'),
  'school.json': readFileSync('bundles/rewriting/school.idle.json'),
  'few.als': `sig A {} var sig B in A {} // ${HOSTILE}
fact slowly {
  always (B in B' and
    lone B' - B)
}
fact { no B }
check few { always #B < 2 } for 3 but 2 steps`,
  'cases.als': `sig Pet {} sig Fed, ${KINDS} in Pet {}
fact { all p: Pet | ${KINDS.map((kind) => `p in ${kind}`).join(' or ')} }
${KINDS.map((kind) => `fact { all k: ${kind} | some f: Fed | k = f }`).join('\n')}
check { all p: Pet | p in Fed }`,
  'theory.json': JSON.stringify(theoryDocument),
  'doubling.json': JSON.stringify(doubling(60)),
  'chain.json': JSON.stringify(longChain(400)),
  'tall.json': JSON.stringify(tallGraph(52_000)),
});

const written = new Map();
function explained(bundle, ...flags) {
  const key = [bundle, ...flags].join();
  if (!written.has(key)) {
    written.set(key, join(folder, `${written.size}.html`));
    assert.match(slotcert(folder, 'explain', bundle, ...flags, '--html', written.get(key)).stdout, 'wrote');
  }
  return written.get(key);
}
const lock = () => explained('lock.json', '--source', 'lock.als');
const drafted = (bundle, ...flags) => explained(bundle, '--theory', 'theory.json', ...flags);

const field = (view, label) => view.locator(`css=> dl > dt:text-is("${label}") + dd`);
const heading = (page, id, text) => page.locator(`#${id} > h3`, { hasText: text }).waitFor();

/** Presses every button that unfolds something in these parts, until none is left. Returns their text. */
const unfoldAll = (page, selector) =>
  page.evaluate(`(() => {
    const parts = [...document.querySelectorAll('${selector}')];
    for (const part of parts) for (let button; (button = part.querySelector('button.more, button.rest')); ) button.click();
    return parts.map((part) => part.textContent).join();
  })()`);

test("nothing in the lock's proof is cut off for good, and every link leads somewhere", async (visit) => {
  const page = await visit(explained('lock.json'));
  for (const summary of await page.locator('.part > summary > .why').all())
    await summary.dispatchEvent('click');
  await page.locator('.part:last-of-type .row').first().waitFor();
  assert.ok((await page.locator('button.more').count()) > 10);
  assert.not.match(await unfoldAll(page, '#outline, #statement, #proof, #axioms'), /…|cut off/);
  for (let step = LAST; step >= 0; step--) {
    await page.locator('#steps tr').nth(step).click();
    await heading(page, 'detail', `Step ${step}:`);
    assert.not.match(await unfoldAll(page, '#detail'), /…|cut off/, `step ${step}`);
  }
  const lost =
    await page.evaluate(`[...document.querySelectorAll('a')].map((a) => a.getAttribute('href').slice(1))
    .filter((id) => !document.getElementById(id) && !/^((step|derivation|kernel-trace|class|uses)-\\d+|conclusion)$/.test(id))`);
  assert.equal(lost, []);
});

test('a step lists all the axioms of its derivation', async (visit) => {
  const page = await visit(lock());
  const listed = new Set();
  for (let step = 0; step <= LAST; step++) {
    await page.locator('#steps tr').nth(step).click();
    await unfoldAll(page, '#detail');
    for (const name of await field(page.locator('#detail'), 'axioms').locator('a').allTextContents())
      listed.add(name);
  }
  assert.equal([...listed].sort(), LOCK.theory.axioms.toSorted());
});

test("links lead from the outline to a step, its derivation, an axiom and a fact's line, and Back returns", async (visit) => {
  const page = await visit(lock());
  const [detail, entry] = [page.locator('#detail'), page.locator('#entry')];
  await page.locator('.line', { hasText: 'Base: it holds' }).getByRole('link', { name: /^step/ }).click();
  await heading(page, 'detail', 'union');
  const step = Number(await page.inputValue('#number'));
  await field(detail, 'proved by')
    .getByRole('link', { name: /^derivation/ })
    .click();
  await heading(page, 'entry', `Derivation ${LOCK.steps[step].bridges[1]},`);
  assert.match(await field(entry, 'rests on').innerText(), /11\s+fact \{ some Free and no Granted/);
  assert.not.match(await field(entry, 'rests on').innerText(), 'fact { always');
  await field(entry, 'rests on').locator('.source a').first().click();
  assert.match(await page.locator('#model .target').innerText(), /^11\s+fact \{ some Free/);
  await page.goBack();
  await field(entry, 'axioms').getByRole('link', { name: 'contradiction' }).click();
  await page.locator('#axioms .target', { hasText: 'contradiction' }).getByRole('link').click();
  await heading(page, 'entry', 'The uses of contradiction');
  await field(entry, 'instances').getByRole('link').first().click();
  await field(entry, 'told as').getByRole('link').click();
  assert.is(await page.locator('#proof .target code').innerText(), 'false');

  await page.locator('#steps tr').nth(step).click();
  await field(detail, 'takes').getByRole('link').first().click();
  await heading(page, 'detail', 'insertion');
  await field(detail, 'cites')
    .getByRole('link', { name: /^kernel trace/ })
    .click();
  await heading(page, 'entry', 'Kernel trace');
  assert.match(await field(entry, 'source').innerText(), 'no Granted & Holding');
  await page.goBack();
  await page.goBack();
  await heading(page, 'detail', `Step ${step}: union`);
  await fits(page, 'audit');
});

test('the sides of a derivation are told apart where Alloy would write them alike', async (visit) => {
  const index = LOCK.derivations.findIndex(({ name }) => name === 'tuple1In');
  const page = await visit(lock(), `#derivation-${index}`);
  const [left, right] = await field(page.locator('#entry'), 'proves')
    .locator('code:not(.equals)')
    .allTextContents();
  assert.is.not(left, right);
  assert.match(left + right, '∈');
});

test('each refutation of an induction is headed by its conjunct and its event', async (visit) => {
  const page = await visit(lock());
  const titles = await page.locator('.part > summary').allTextContents();
  for (const conjunct of [1, 2, 3])
    for (const start of [
      'Base: the first state has',
      ...['idle', 'grant[c]', 'take[c]', 'release[c]'].map((event) => `Step: ${event} keeps`),
    ])
      assert.is(titles.filter((title) => title.includes(`${start} conjunct ${conjunct},`)).length, 1, start);
  assert.match(titles.at(-1), 'Conclusion: the claim');
  await page.locator('.line', { hasText: 'take[c]' }).getByRole('link', { name: 'keeps (2)' }).click();
  const part = page.locator('.part[open]');
  await part.locator('.row').first().waitFor();
  assert.match(
    await part.locator('summary').innerText(),
    'Step: take[c] keeps conjunct 2, lone Granted + Holding',
  );
});

test('a faulty kernel trace is shown with the step that cites it, and step 0 is not blamed', async (visit) => {
  const page = await visit(explained('short.json'));
  assert.match(await page.innerText('#fault'), 'kernel trace 3, which step 4 cites');
  assert.match(await page.innerText('#entry'), 'The fault is in kernel trace 3.');
  assert.equal(await page.locator('tr.suspect td:first-child, tr.fault td:first-child').allTextContents(), [
    '4',
  ]);
  assert.match(await page.innerText('#detail .faulty'), /kernel trace 3 is at fault[^]*no move/);
  await fits(page, 'audit-fault');
  await page.locator('#steps tr').first().click();
  assert.is(await page.locator('#detail .message').count(), 0);
});

test('so is a faulty derivation, and a rejected bundle only claims its check', async (visit) => {
  const page = await visit(explained('forged.json', '--source', 'lock.als'));
  assert.match(await page.innerText('#match'), /^It claims, and does not prove, check exclusive/);
  assert.match(
    await page.innerText('#entry'),
    new RegExp(`The fault is in derivation ${FORGED}\\.[^]*there is no derivation 1000000`),
  );
  assert.is(await page.inputValue('#number'), `${LAST}`);
  assert.match(
    await page.innerText('#detail'),
    `This step rests on derivation ${FORGED}, which is at fault.`,
  );
  assert.is(await page.locator('tr.fault').count(), 0);
});

/** Opens every step and entry, and returns those that say that the fault is in them. */
const BLAMED = `(() => {
  const blamed = [];
  const tour = (input, view, name) => {
    for (let i = 0; i <= Number(input.max || -1); i++) {
      input.value = i;
      input.dispatchEvent(new Event('change'));
      if (view.textContent.includes('The fault is in')) blamed.push('/' + name + '/' + i);
    }
  };
  const $ = (id) => document.getElementById(id);
  if ($('number')) tour($('number'), $('detail'), 'steps');
  for (const [kind, name] of $('table') ? [['derivation', 'derivations'], ['kernel-trace', 'kernelTraces'], ['class']] : []) {
    $('table').value = kind;
    $('table').dispatchEvent(new Event('change'));
    tour($('index'), $('entry'), name);
  }
  return blamed;
})()`;

test('every entry of a corrupted bundle can be read, and only the one that the checker names is blamed', async (visit) => {
  const [theory, script, random] = [
    await shippedTheory('example'),
    pageScript('timeline'),
    new Random('audit'),
  ];
  const texts = ['restriction', 'symmetry', 'binders'].map((name) =>
    readFileSync(`test/frozen/version-2/${name}.json`, 'utf8'),
  );
  const tables = new Set();
  for (let i = 0; i < Number(process.env.MUTANTS ?? 18); i++) {
    const { kind, text } = mutantOf(texts[i % texts.length], theory, random);
    const explanation = explain(readJson(text).document, [theory], { lines: 100, steps: 0 });
    writeFileSync(join(folder, 'mutant.html'), pageOf(kind, explanation, script));
    const page = await visit(join(folder, 'mutant.html'));
    const [entry, table] =
      /^\/(steps|derivations|kernelTraces)\/\d+/.exec(explanation.stop ? explanation.refusal.at : '') ?? [];
    assert.equal(await page.evaluate(BLAMED), entry ? [entry] : [], kind);
    if (table) tables.add(table);
    await page.close();
  }
  assert.is(tables.size, 3);
});

test('the page says which check it matched, and which bounds that assumes', async (visit) => {
  assert.is(
    await (await visit(lock())).innerText('#match'),
    'It proves check exclusive of lock.als (line 14), at every scope, with modular integers.',
  );
  const [{ bundle, assumes }] = slotcert(
    folder,
    'prove',
    'few.als',
    '--assume-scope',
    'steps',
    '--out',
    'p',
    '--json',
  ).rows;
  const page = await visit(explained(bundle, '--source', 'few.als'));
  assert.ok(assumes.includes('at most 2 steps'));
  assert.match(
    await page.innerText('#match'),
    `check few of few.als (line 7), assuming ${assumes.join(' and ')},`,
  );
  assert.match(await page.innerText('#statement'), "the command's scope: at most 2 steps");
  assert.match(
    await field(page.locator('#entry'), 'rests on').innerText(),
    /fact slowly \(line 3\)\s+3\s+always \(B in B' and\s+4\s+lone B' - B\)/,
  );
  assert.match(await page.innerText('#line-1'), HOSTILE);
  assert.is(await page.locator('img, main script').count(), 0);
});

test('an outline that leaves steps out unfolds them', async (visit) => {
  const [{ bundle }] = slotcert(folder, 'prove', 'cases.als', '--out', 'p', '--json').rows;
  const page = await visit(explained(bundle, '--source', 'cases.als'));
  const brief = await page.locator('#outline > .line').count();
  await page.getByText('Some steps are left out').click();
  assert.ok((await page.locator('#outline details .line:visible').count()) > brief);
  await page
    .locator('#outline details .line')
    .last()
    .getByRole('link', { name: /^derivation/ })
    .click();
  await heading(page, 'entry', 'Derivation');
});

test('a term of 2^60 leaves unfolds a part at a time', async (visit) => {
  const page = await visit(drafted('doubling.json'));
  const side = page.locator('.claim code').first();
  const lengths = [(await side.textContent()).length];
  for (let i = 0; i < 3; i++) {
    await side.locator('button.more').last().click();
    lengths.push((await side.textContent()).length);
  }
  assert.ok(
    lengths.every((length, i) => i === 0 || (length > lengths[i - 1] && length < lengths[i - 1] + 10_000)),
    `${lengths}`,
  );
});

test('a proof that is cut short leads on to its derivation', async (visit) => {
  const page = await visit(drafted('chain.json', '--max-lines', '300'));
  await page.locator('#chain button.rest').click();
  assert.is(await page.locator('#chain .row').count(), 302);
  await page.locator('#chain .row', { hasText: 'not told here' }).getByRole('link').click();
  await field(page.locator('#entry'), 'left side').getByRole('link').first().click();
  await field(page.locator('#detail'), 'proved by').getByRole('link').first().click();
  await heading(page, 'entry', 'by transitivity');
});

test('a bundle of 10 MB has all its steps, and only what is in view is made', async (visit) => {
  assert.ok(readFileSync(join(folder, 'tall.json')).length > 10e6);
  const page = await visit(drafted('tall.json'), '#step-3');
  await heading(page, 'detail', 'Step 3:');
  await page.fill('#number', '51000');
  await page.press('#number', 'Enter');
  await heading(page, 'detail', 'Step 51000:');
  await page.locator('#picture a.now').click();
  await heading(page, 'entry', 'Class 51000');
  assert.ok((await page.locator('*').count()) < 1000);
});

test('the links work in the frame in which the page shows a bundle that is dropped on it', async (visit) => {
  const page = await opened(visit);
  await drop(page, { 'lock.json': JSON.stringify(LOCK) });
  const frame = page.frameLocator('iframe');
  await frame.locator('#steps tr').nth(2).click();
  await field(frame.locator('#detail'), 'proved by').getByRole('link').first().click();
  await heading(frame, 'entry', `Derivation ${LOCK.steps[2].bridges[1]},`);
});

test('on a touch screen of 390 px, a step shows what it gives, and the e-graph scrolls at its full size', async (_, context) => {
  const phone = await context
    .browser()
    .newContext({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, offline: true });
  try {
    const page = await phone.newPage();
    await page.goto(`file://${explained('school.json')}#trace`);
    const row = page.locator('#steps tr').nth(2);
    const [number, , , gives] = await row.locator('td').all();
    assert.ok((await gives.boundingBox()).width > 250);
    const step = await number.innerText();
    await row.tap();
    await heading(page, 'detail', `Step ${step}:`);
    const [frame, svg] = [await page.locator('#picture').boundingBox(), page.locator('#picture svg')];
    const drawn = await svg.boundingBox();
    assert.ok(
      Math.abs(drawn.width - Number(await svg.getAttribute('width'))) < 1 && drawn.height > frame.height,
    );
    assert.ok((await page.locator('#picture text').first().boundingBox()).height >= 12);
    assert.ok(await page.evaluate('picture.scrollTop = 40, picture.scrollTop === 40 && innerWidth === 390'));
  } finally {
    await phone.close();
  }
});

test.run();
