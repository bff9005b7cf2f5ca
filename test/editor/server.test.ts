import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KEYWORDS } from '../../src/alloy/frontend/syntax/scanner.js';
import { folderWith } from '../cli/folder.js';
import { connect, ENDLESS } from './client.js';

const served = (title, files, body) =>
  test(title, async () => {
    const client = await connect(folderWith(files), { showsPages: true });
    try {
      await body(client);
    } finally {
      assert.is(await client.end(), 0);
    }
  });

const placed = (marks) =>
  marks.map(({ range: { start, end } }) => `${start.line}:${start.character}-${end.character}`);
const searches = ({ log }) => log.filter((line) => line.endsWith('searching')).length;

served('unsaved and Markdown files have their errors, and other Markdown has none', {}, async ({ write }) => {
  assert.equal(placed(await write('untitled:One', 'sig A {}\nfact { "😀" in B }\nfact { some C }')), [
    '1:15-16',
    '2:12-13',
  ]);
  assert.equal(
    placed(await write('m.md', '---\n---\nProse.\n```alloy\nfact { some C }\n```\n', 'markdown')),
    ['4:12-13'],
  );
  assert.equal(await write('README.md', '# Prose {', 'markdown'), []);
});

served(
  'a module is read from the editor before the disk, and its error is shown at the open',
  { 'lib.als': 'sig A {}' },
  async ({ write, until, marks, uriOf }) => {
    assert.equal(await write('m.als', '\nopen lib\nfact { some A }'), []);
    await write('lib.als', 'sig A {}\nfact { some B }');
    const [mark] = await until(() => marks('m.als').length > 0 && marks('m.als'));
    assert.equal([placed([mark]), mark.relatedInformation[0].location.uri], [['1:0-8'], uriOf('lib.als')]);
    assert.match(mark.message, 'lib.als, line 2');
  },
);

served(
  'a rename reaches the models that open the file',
  { 'lib.als': 'sig A {}', 'a/m.als': 'module a/m open lib\nfact { some lib/A }', 'other.als': 'sig A {}' },
  async ({ write, ask, uriOf }) => {
    await write('lib.als', 'sig A {}');
    const { changes } = await ask('rename', 'lib.als', { position: { line: 0, character: 4 }, newName: 'B' });
    assert.equal(Object.keys(changes), [uriOf('lib.als'), uriOf('a/m.als')]);
    assert.equal(placed(changes[uriOf('a/m.als')]), ['1:16-17']);
  },
);

served(
  'a check is searched again only if its terms change, and its mark moves with it',
  {},
  async (client) => {
    const { write, settled, until, marks, lenses } = client;
    const text =
      'sig A { r: set A }\ncheck t { all x: A | x.r in A }\ncheck f { some A implies (A in A and no r) }\nrun {}';
    const errors = () => placed(marks('m.als').filter(({ severity }) => severity === 1));
    await write('m.als', text);
    const titles = await settled('m.als');
    assert.equal(titles, ['✓ proved at every scope', '✗ refuted, with a warning', '✓ instance']);
    assert.equal([errors(), searches(client)], [['2:37-41'], 3]);

    await write('m.als', `-- New.\npred unused {}\n${text.replaceAll('x', 'y')}`);
    assert.equal(await lenses('m.als'), titles);
    await until(() => errors()[0] === '4:37-41');
    assert.is(searches(client), 3);

    await write('m.als', `${text}\nfact { no r }`);
    assert.not.match((await lenses('m.als')).join(), 'refuted');
    assert.match((await settled('m.als'))[1], 'proved');
    assert.equal([errors(), searches(client)], [[], 6]);
  },
);

served(
  'a long search holds up no short one, outlasts a comment, and is cancelled by an edit',
  {},
  async ({ write, until, lenses, log }) => {
    await write('m.als', ENDLESS);
    await until(() => log.includes('check long: searching'));
    await write('m.als', `-- New.\n${ENDLESS}`);
    await write('n.als', 'sig A {} check short { A in univ }');
    await until(async () => (await lenses('n.als'))[0].includes('proved'));
    assert.equal(
      [await lenses('m.als'), log.filter((line) => line.includes('long'))],
      [['searching …'], ['check long: searching']],
    );
    await write('m.als', `${ENDLESS} }`);
    await until(() => log.includes('check long: cancelled'));
  },
);

served(
  'a second long search uses the idle thread, and gives way to a short one',
  {},
  async ({ write, until, lenses, log }) => {
    await write('m.als', ENDLESS);
    await write('n.als', ENDLESS.replace('check long', 'check other').replace('20 P', '21 P'));
    await until(() => log.length === 2);
    await write('o.als', 'sig A {} check short { A in univ }');
    await until(async () => (await lenses('o.als'))[0].includes('proved'));
    await until(async () =>
      [...(await lenses('m.als')), ...(await lenses('n.als'))].every((title) => title === 'searching …'),
    );
    assert.is(log.filter((line) => line.endsWith('cancelled')).length, 1);
  },
);

served(
  "a user's text stays text in a hover and in the page",
  {},
  async ({ write, settled, ask, connection, uriOf }) => {
    await write('m.als', '-- [a](b) <img>\nsig A { s: String }\ncheck c { "```<b>" not in A.s }');
    await settled('m.als');
    const hover = async (line, character) =>
      (await ask('hover', 'm.als', { position: { line, character } })).contents.value;
    assert.match(await hover(1, 4), '\\[a\\]\\(b\\) \\<img\\>');
    assert.match(await hover(2, 0), '````text\n');
    assert.not.match((await hover(2, 0)).split('````text')[0].replace(/(?<!\\)`[^`]+`/g, ''), /[^\\]<b>/);
    const { html } = await connection.sendRequest('workspace/executeCommand', {
      command: 'slotcert.show',
      arguments: [uriOf('m.als'), 0],
    });
    assert.ok(html.includes('<svg') && !html.includes('```<b>'));
  },
);

test('the grammar of the extension colours every keyword', () => {
  const grammar = readFileSync('src/editor/vscode/grammar.json', 'utf8');
  assert.equal(
    [...KEYWORDS.keys()].filter((word) => !new RegExp(`[(|]${word}[|)]`).test(grammar)),
    [],
  );
});

test.run();
