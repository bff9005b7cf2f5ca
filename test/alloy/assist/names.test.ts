import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { completionsAt } from '../../../src/alloy/assist/completion.js';
import { markingBounded, statingInvariant } from '../../../src/alloy/assist/edits.js';
import { hoverAt } from '../../../src/alloy/assist/hover.js';
import { renaming } from '../../../src/alloy/assist/renaming.js';
import { marked } from './marked.js';

const SIGS = `open util/ordering[Key] as keys
-- What opens a door.
sig Key { owner: lone Guest }
sig Guest { var name: Key, friend: set Guest } sig Door { name: Int }
pred likes[g: Guest, h: Guest] { h in g.friend }
assert tidy { no owner }
`;

const hover = (text) => {
  const { analysis, offset } = marked(SIGS + text);
  return hoverAt(analysis, offset);
};

for (const [text, code] of [
  ['fact { all g: Guest | some g.‸name }', 'var name: Guest->Key'],
  ['fact { all d: Door | some d.‸name }', 'name: Door->Int'],
  ['fact { all k: Key, g: k.owner | some ‸g }', 'g: Guest'],
  ['fact { let x = owner.friend | some ‸x }', 'x: Key->Guest'],
  ['fact { some owner‸.friend }', 'owner.friend: Key->Guest'],
  ['fact { Guest.‸likes[Guest] }', 'pred likes[g: Guest, h: Guest]'],
  ['fact { some Key.‸next }', 'fun next: Key->Key'],
  ['sig Lock in Door {} { some ‸name }', 'name: Door->Int'],
  ['fact { some Nothing\nall d: Door | some d.‸name }', 'name: Door->Int'],
  ['let named[x] = x.‸name', 'var name: Guest->Key\nname: Door->Int'],
])
  test(`the hover in ${text}`, () => assert.is(hover(text).code, code));

test('a hover has the comment above the declaration, and a keyword has none', () => {
  assert.is(hover('fact { some ‸Key }').comment, 'What opens a door.');
  assert.is(hover('fact { some ‸owner }').comment, undefined);
  assert.is(hover('fact { ‸some Key }'), undefined);
});

const offered = (text) => {
  const { analysis, offset } = marked(SIGS + text);
  return completionsAt(analysis, offset).items.map(({ label }) => label);
};

for (const [text, first, absent] of [
  ['fact { all g: Guest | some g.‸', ['name', 'friend'], 'owner'],
  ['fact { all k: Key | (k.owner.fr‸ in Guest) }\nfact {}', ['name', 'friend'], 'owner'],
  ['pred p[d: Door] { all k: Key | some ‸ }', ['k', 'd'], 'sig'],
  ['fact { all k: Key, g: k.‸', ['owner'], 'friend'],
  ['fact { all k: Key, g: (Guest & owner[‸', ['k'], 'sig'],
  ['fact { some keys/‸ }', ['first'], 'Guest'],
  ['sig Room { door: one ‸', ['Key', 'Guest', 'Door'], 'likes'],
  ['sig Room extends ‸', ['Key'], 'owner'],
  ['check ‸', ['tidy'], 'likes'],
  ['run ‸', ['likes'], 'tidy'],
  ['-- slotcert: ‸\ncheck tidy', ['bounded'], 'Key'],
  ['-- slotcert: invariant ‸\ncheck tidy', ['likes'], 'tidy'],
  ['pr‸', ['sig'], 'Key'],
])
  test(`the completions of ${text}`, () => {
    const labels = offered(text);
    assert.equal(labels.slice(0, first.length), first);
    assert.not(labels.includes(absent));
  });

test('a comment has no completions, and `open` has the library', () => {
  assert.equal([offered('-- a Key.‸'), offered('fact { /* ‸ */ }')], [[], []]);
  const { analysis, offset } = marked('open util/or‸');
  const { from, items } = completionsAt(analysis, offset);
  assert.ok(from === 5 && items.some(({ label }) => label === 'util/ordering'));
});

function renamed(text, name) {
  const { analysis, offset } = marked(text);
  const spans = renaming(analysis.mentions.at('m.als', offset).meanings[0], name, [analysis]);
  if (typeof spans === 'string') return spans;
  return spans
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end }) => result.slice(0, start) + name + result.slice(end), analysis.text);
}

for (const [text, expected] of [
  [
    'sig A { ‸f: A } { some f + @f.f } sig B { f: B } fact { some A.f + B.f }',
    'sig A { z: A } { some z + @z.z } sig B { f: B } fact { some A.z + B.f }',
  ],
  [
    'open util/ordering[A] sig ‸A {} sig B extends A {} pred A.p {} run p for 2 this/A',
    'open util/ordering[z] sig z {} sig B extends z {} pred z.p {} run p for 2 this/z',
  ],
  [
    'sig A {} fact { all ‸x: A | some x and all x: x | no x }',
    'sig A {} fact { all z: A | some z and all x: z | no x }',
  ],
  [
    'pred ‸p {}\n-- slotcert: invariant p\ncheck { p[] }',
    'pred z {}\n-- slotcert: invariant z\ncheck { z[] }',
  ],
  [
    'assert ‸a {} check a\n-- slotcert: using a\ncheck {}',
    'assert z {} check z\n-- slotcert: using z\ncheck {}',
  ],
  ['enum ‸E { e } let m[x] = x + E fact { some m[E] }', 'enum z { e } let m[x] = x + z fact { some m[z] }'],
])
  test(`renames ${text}`, () => assert.is(renamed(text, 'z'), expected));

for (const [text, name, why] of [
  ['sig ‸A {} fact { all z: A | z in A }', 'z', 'is taken'],
  ['sig ‸A {} sig B {}', 'B', 'already a signature'],
  ['sig ‸A {}', 'some', 'cannot be a name'],
  ['sig ‸A {} fact { A }', 'z', 'has an error'],
  ['fact { ‸plus[1, 1] = 2 }', 'z', 'standard library'],
  ['sig A { ‸f: A } sig B { f: B } let m[x] = x.f', 'z', 'a macro'],
])
  test(`does not rename ${text} to ${name}`, () => assert.match(renamed(text, name), why));

test('a hint gets a line of its own, and an invariant stands above the comments of its check', () => {
  const applied = (text, edit) => {
    const { analysis } = marked(text);
    return edit(analysis, analysis.model.commands[0])?.reduceRight(
      (result, one) => result.slice(0, one.offset) + one.text + result.slice(one.offset),
      text,
    );
  };
  assert.is(
    applied('sig A {} check {}\r\n', markingBounded),
    'sig A {} \r\n-- slotcert: bounded\r\ncheck {}\r\n',
  );
  assert.is(
    applied('sig A {}\n  -- Why.\n  check c {}', (...given) => statingInvariant(...given, 'no A\nlone A')),
    'sig A {}\n  pred cInvariant {\n    no A\n    lone A\n  }\n\n  -- Why.\n  -- slotcert: invariant cInvariant\n  check c {}',
  );
  assert.is(
    applied('check c {}', (...given) => statingInvariant(...given, 'no Gone')),
    undefined,
  );
});

test.run();
