import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { claimsOf, decide } from '../../src/alloy/prove/decide.js';
import { checkedAlloyTheory } from '../../src/documents/alloy-theory.js';
import { explain } from '../../src/explain/explanation.js';
import { plain } from '../../src/explain/outline/lines.js';
import { glossaryOf } from '../../src/explain/outline/source.js';

/** The sections of the proof of a model's last check, each with the text of its last clause. */
function sections(text) {
  const model = loadModel('model.als', text);
  const command = claimsOf(model, {}).at(-1);
  const bundle = JSON.parse(decide(model, command).bundle);
  const match = ({ theory }) => ({ glossary: glossaryOf(theory, { model, command }) });
  const { narrative } = explain(bundle, [checkedAlloyTheory()], { lines: 20_000, steps: 0 }, {}, match);
  assert.equal(
    narrative.sections.map(({ first }) => first),
    [0, ...narrative.sections.slice(0, -1).map(({ last }) => last)].map((last) => last + 1),
  );
  return narrative.sections.map(({ title = '', first, last, isRefutation }) => {
    const clauses = narrative.items.slice(first - 1, last).map(({ clause }) => clause?.text);
    assert.equal(clauses.filter((one) => one === 'false').length, Number(isRefutation), title);
    return { title: plain(title), ending: clauses.at(-1) };
  });
}

const eventsOf = (all, conjunct) =>
  all
    .flatMap(
      ({ title }) =>
        new RegExp(`^Step: (.*) keeps? conjunct ${conjunct},`).exec(title)?.[1].match(/(?<=`)\w+/g) ?? [],
    )
    .sort();

test('each conjunct has a base and a section for each event, and an event ends in being ruled out', () => {
  const all = sections(readFileSync('bundles/lock.als', 'utf8'));
  assert.not.ok(all.some(({ title }) => title === ''));
  for (const conjunct of [1, 2, 3]) {
    assert.is(
      all.filter(({ title }) => title.startsWith(`Base: the first state has conjunct ${conjunct},`)).length,
      1,
    );
    assert.equal(eventsOf(all, conjunct), ['grant', 'idle', 'release', 'take']);
  }
  for (const { title, ending } of all.filter(({ title: one }) => one.startsWith('Step: `grant')))
    assert.match(ending, /^false$|^not .*Granted' = Granted \+ \$\d+/, title);
  assert.is(all.at(-1).title, 'Conclusion: the claim');
});

test('an induction along an ordered signature has them too', () => {
  const all = sections(`open util/ordering[State]
    sig State { on: set Lamp, seen: set Lamp } sig Lamp {}
    pred light[s, t: State, l: Lamp] { t.on = s.on + l and t.seen = s.seen + l }
    pred dim[s, t: State, l: Lamp] { t.on = s.on - l and t.seen = s.seen }
    fact { no first.on and all s: State - last | some l: Lamp | light[s, s.next, l] or dim[s, s.next, l] }
    check { all s: State | s.on in s.seen }`);
  assert.equal(eventsOf(all, 1), ['dim', 'light']);
  assert.ok(all.some(({ title }) => title.startsWith('Base: the first state has conjunct 1')));
});

test('the two directions of an equivalence are told apart', () => {
  const all = sections(
    `sig A { r: set A } check { (all a: A | some b: A | b in a.r.r) iff (all a: A | some b: a.r | some b.r) }`,
  );
  assert.equal(
    all
      .map(({ title }) => title)
      .filter(Boolean)
      .sort(),
    ['Left to right', 'Right to left'],
  );
});

test.run();
