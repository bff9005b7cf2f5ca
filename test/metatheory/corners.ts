// Small bundles at the corners of docs/format.md, which no producer writes and mutation seldom finds.
import { readFileSync } from 'node:fs';

const read = (name: string) =>
  JSON.parse(readFileSync(new URL(`../frozen/version-2/${name}.json`, import.meta.url), 'utf8'));

/** Entries to add to a good bundle. `t` gives the index of an added term. */
type Addition = (t: (position: number) => number) => object[];

const TERMS: Addition = (t) => [
  /* 0 */ { slot: 'Number' },
  /* 1 */ { slot: 'Node' },
  /* 2 */ { slot: 'Node' },
  /* 3 */ { slot: 'Node' },
  /* 4 */ { op: 'add', ports: [[]] },
  /* 5 */ { op: 'add', ports: [[t(4), t(0), t(4)]] },
  /* 6 */ { op: 'max', ports: [[t(0), t(4), t(0)]] },
  /* 7 */ { bind: [t(1), t(2), t(3)], in: t(0) },
  /* 8 */ { op: 'triangles', ports: [t(7)] },
  /* 9 */ { op: 'sum', ports: [t(7)] },
  /* 10 */ { bind: [t(1)], in: t(9) },
  /* 11 */ { op: 'sum', ports: [t(10)] },
  /* 12 */ { bind: [t(0)], in: t(0) },
  /* 13 */ { op: 'let', ports: [t(0), t(12)] },
  /* 14 */ { list: [t(0), t(4)] },
  /* 15 */ { op: 'powers', ports: [[t(14), t(14)]] },
  /* 16 */ { list: [t(1), t(7), []] },
  /* 17 */ { op: 'concat', ports: [[]] },
];
const OPERATORS = [4, 5, 6, 8, 9, 11, 13, 15, 17];
const PATHS = [[], [0], [1], [0, 0], [0, 1]];
const INDICES = [[], [0], [0, 0], [1, 0], [2, 0], [0, 1, 1], [0, 1, 2], [1, 2, 0], [3]];

/** A good bundle with these terms too, and a derivation after the reflexivity of one of them. */
function extended(term: number, derivation: (after: number, t: (position: number) => number) => object) {
  const bundle = read('congruence');
  const { length } = bundle.terms;
  const t = (position: number) => length + position;
  bundle.terms.push(...TERMS(t));
  const after = bundle.derivations.push({ rule: 'reflexivity', term: t(term) }) - 1;
  bundle.derivations.push(derivation(after, t));
  return bundle;
}

function* rules() {
  for (const term of OPERATORS)
    for (const law of ['A', 'C', 'I', 'U', 'Aut'])
      for (const path of PATHS)
        for (const indices of INDICES)
          yield extended(term, (after) => ({ rule: 'law', law, after, path, indices }));
  for (const term of [0, 7, 14, 16]) {
    yield extended(term, (of) => ({ rule: 'binder', bind: [], in: of }));
    yield extended(term, (of, t) => ({ rule: 'binder', bind: [t(1)], in: [of] }));
    yield extended(term, (of) => ({ rule: 'transitivity', of: [of, of] }));
    yield extended(term, (of) => ({ rule: 'list', of: [[], [of], of] }));
    yield extended(term, (of, t) => ({ rule: 'transport', of, map: [[t(0), t(term)]] }));
    yield extended(term, (_, t) => ({ rule: 'unfold', term: t(term) }));
  }
}

function* edited(name: string, ...edits: ((bundle) => unknown)[]) {
  for (const edit of edits) {
    const bundle = read(name);
    edit(bundle);
    yield bundle;
  }
}

function* documents() {
  const retiring = (bundle) => bundle.steps.find(({ kind }) => kind === 'noninferentialUnion');
  yield* edited(
    'symmetry.full-trace',
    (bundle) => (retiring(bundle).takes[0].map = []),
    (bundle) => (retiring(bundle).takes[0].reversed = false),
    (bundle) => (retiring(bundle).bridges = [null, null]),
    (bundle) => (retiring(bundle).cites = []),
    (bundle) => bundle.steps.push({ kind: 'rebuild', takes: [], bridges: [0] }),
    (bundle) => bundle.classes.push({ slots: [0, 0], body: 1e6 }),
    (bundle) => bundle.terms.push({ bind: [], in: 0 }),
    (bundle) => bundle.symbols.push({ name: '@w', ports: [], type: 'Node' }),
    (bundle) => bundle.symbols.push({ name: '@w', ports: ['Node'], type: 'Node' }),
    (bundle) =>
      bundle.symbols.push(...['@\u{1f600}', '@\uff21'].map((name) => ({ name, ports: [], type: 'Node' }))),
    (bundle) => bundle.symbols.push({ name: '@\u200b', ports: [], type: 'Node' }),
    (bundle) => Object.assign(bundle, { version: 3, more: true }),
    (bundle) => Object.assign(bundle, { version: 3, format: 'other' }),
    (bundle) => (bundle.version = 2.5),
    (bundle) => (bundle.version = 2 ** 53),
    (bundle) => Object.assign(bundle, { theory: { ...bundle.theory, name: 'other' }, more: true }),
  );
  yield* edited('axioms', (bundle) =>
    bundle.hypotheses.push(...bundle.hypotheses, ...bundle.hypotheses.slice(0, 1)),
  );
}

export function* corners() {
  let number = 0;
  for (const bundle of [...rules(), ...documents()])
    yield { name: `corner ${++number}`, text: JSON.stringify(bundle) };
  const text = JSON.stringify(read('congruence'));
  for (const index of ['0.0', '0e5', '-0', '00', '0.5', '1e400'])
    yield { name: `the index ${index}`, text: text.replace('"left":0', `"left":${index}`) };
}
