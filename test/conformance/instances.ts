// The files of `prove --xml`, as the Analyzer reads them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, slotcert } from '../cli/folder.js';
import type { Analyzer } from './analyzer.js';

const COPIED = [
  'cases/declarations',
  'cases/near-misses',
  'cases/temporal',
  'protocols/broken/hotel-keys',
  'protocols/broken/recycle-bin',
  'protocols/broken/ticket-lock',
];

const WRITTEN = {
  'kinds.als': `open util/ordering[T]
sig T {} abstract sig A { f: set B, var g: B -> lone Int } one sig A1 extends A {} sig A2 extends A {}
var sig B {} var sig C in B {} enum E { X, Y } sig D in A + T {} sig F = A1 + A2 {} sig G { f: one E }
check { not (some g and after no g and some D & last and some G.f.next and some F - A1) }`,
  // Apart, since the Analyzer cannot evaluate a string in a trace that it has read, even in its own file.
  'strings.als': 'one sig A { n: lone String } check { A.n != "<a & \\"b\\">" }',
  'sequences.als': 'sig B {} one sig A { s: seq B } check { #A.s < 2 or A.s.first = A.s.last }',
  'loop.als':
    'var lone sig On {} fact { no On and always (some On iff after no On) } check { eventually always no On }',
  'opens.als': 'open parts/box[Item] as b\nsig Item {}\ncheck { all x: b/Box | lone x.holds }',
  'parts/box.als': 'module parts/box[T]\nsig Box { holds: set T }',
};

/** What is wrong with each file that the Analyzer does not take for a counterexample. */
export async function misreadInstances(analyzer: Analyzer): Promise<string[]> {
  const copies = COPIED.map((name) => [
    `${name}.als`,
    readFileSync(new URL(`../${name}.als`, import.meta.url)),
  ]);
  const folder = folderWith({ ...WRITTEN, ...Object.fromEntries(copies) });
  const rows = slotcert(folder, 'prove', '.', '--xml', 'xml', '--json').rows.filter(
    ({ verdict }) => verdict === 'refuted' || verdict === 'error',
  );
  const wrong = rows.length === 0 ? ['prove --xml refuted nothing'] : [];
  for (const { file, claim, xml, message } of rows) {
    const answer = message ?? (await analyzer.judge(join(folder, xml)));
    if (answer !== 'counterexample') wrong.push(`the instance for ${claim} of ${file}: ${answer}`);
  }
  console.log(`${rows.length} instances opened in the Analyzer`);
  return wrong;
}
