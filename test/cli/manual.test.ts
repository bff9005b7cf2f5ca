// The manual's short examples print what it shows. The tutorials are played in invariants.test.ts.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith } from './folder.js';
import { play } from './play.js';

const copies = (...paths) => Object.fromEntries(paths.map((path) => [path, readFileSync(path)]));

/** The page gives the students' answers as a table. */
const answers = [...readFileSync('docs/grading.md', 'utf8').matchAll(/^\| `(\w\.als)` \| `(.*)` \|/gm)].map(
  ([, name, body]) => [
    `class/${name}`,
    `sig User { follows: set User }\npred noSelf { ${body.replace('\\|', '|')} }\n`,
  ],
);

for (const [page, commands, files = {}] of [
  ['proving', 7, copies('test/designs/memory.als')],
  ['refuting', 1],
  ['running', 1],
  ['bounded', 1],
  ['verify', 2],
  ['grading', 3, { ...Object.fromEntries(answers), ...copies('bundles/social-media.als') }],
  ['library', 2],
  ['alloy-theory', 1],
])
  test(`docs/${page}.md`, () => assert.is(play(`docs/${page}.md`, folderWith(files)), commands));

test.run();
