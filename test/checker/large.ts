// Bundles that are long, or small and hostile.
import { Draft, refl } from './draft.js';

/** A trace that rekeys one case again and again. */
export function longTrace(steps) {
  const bundle = new Draft().insert('zero').bundle();
  const { gives } = bundle.steps[0];
  for (let id = 1; id < steps; id++) {
    bundle.steps.push({
      kind: 'canonicalization',
      takes: [{ id: id - 1 }],
      bridges: [null, null],
      gives: { ...gives, id },
    });
  }
  bundle.conclusion.left.case = bundle.conclusion.right.case = steps - 1;
  return bundle;
}

/** A trace that gives each term of the tower f(f(…)) a class, with a new term and a derivation for each step. */
export function tallGraph(steps) {
  const bundle = new Draft().insert('zero').bundle();
  const { terms, classes, derivations } = bundle;
  for (let id = 1, right = bundle.steps[0].gives.right; id < steps; id++) {
    const left = terms.push({ op: '@f', ports: [right] }) - 1;
    right = terms.push({ class: classes.push({ slots: [], body: left }) - 1, args: [] }) - 1;
    const bridge = derivations.push({ rule: 'unfold', term: right }) - 1;
    bundle.steps.push({
      kind: 'insertion',
      takes: [],
      bridges: [bridge],
      gives: { id, kind: 'EC', left, right },
    });
  }
  return bundle;
}

/** Proves t = t for a shared term over x with 2^levels leaves, after renaming x. */
export function doubling(levels) {
  const draft = new Draft();
  const tower = (slot) => {
    let term = draft.term(slot);
    for (let i = 0; i < levels; i++) term = draft.terms.push({ op: '@g', ports: [term, term] }) - 1;
    return term;
  };
  const [overX, overY] = [tower('x'), tower('y')];
  const invocation = draft.define(['x'], overX).term('(#0 x)');
  const gives = { id: 0, kind: 'EC', left: overX, right: invocation };
  draft.steps.push({
    kind: 'insertion',
    takes: [],
    bridges: [draft.derive({ rule: 'unfold', term: invocation })],
    gives,
  });
  const side = { extension: [['x', 'y']] };
  return draft.bundle([overY, overY, 'y'], { left: side, right: side });
}

/** Each A doubles the length of a list, which sharing cannot hide. */
export function doublingList(levels) {
  const draft = new Draft();
  let after = draft.derive(refl('(add [one])'));
  for (let i = 0; i < levels; i++) {
    after = draft.derive({
      rule: 'law',
      law: 'A',
      after: { rule: 'congruence', op: 'add', ports: [[after, after]] },
      path: [0],
      indices: [0, 1],
    });
  }
  return draft.insert('zero').bundle();
}

/** Each transport puts a term into itself, so the number of distinct nodes doubles. */
export function selfSubstitution(levels) {
  const draft = new Draft();
  let of = draft.derive(refl('(@g x y)'));
  const map = draft.term([
    ['x', '(@g x y)'],
    ['y', '(@g y (@f x))'],
  ]);
  for (let i = 0; i < levels; i++) of = draft.derive({ rule: 'transport', of, map });
  return draft.insert('zero').bundle();
}

/** The text of `tallGraph(steps)` in parts, since it may be longer than a string can be. */
export function* tallGraphText(steps) {
  const bundle = new Draft().insert('zero').bundle();
  const [terms, classes, derivations] = [bundle.terms, bundle.classes, bundle.derivations].map(
    (table) => table.length,
  );
  const rightOf = (id) => (id === 0 ? bundle.steps[0].gives.right : terms + 2 * id - 1);
  const added = {
    terms: (id) => `{"op":"@f","ports":[${rightOf(id - 1)}]},{"class":${classes + id - 1},"args":[]}`,
    classes: (id) => `{"slots":[],"body":${rightOf(id) - 1}}`,
    derivations: (id) => `{"rule":"unfold","term":${rightOf(id)}}`,
    steps: (id) =>
      `{"kind":"insertion","takes":[],"bridges":[${derivations + id - 1}],"gives":{"id":${id},"kind":"EC","left":${rightOf(id) - 1},"right":${rightOf(id)}}}`,
  };
  for (const [i, [key, value]] of Object.entries(bundle).entries()) {
    yield `${i === 0 ? '{' : ','}"${key}":${JSON.stringify(value).slice(0, key in added ? -1 : undefined)}`;
    if (!(key in added)) continue;
    for (let id = 1; id < steps; id++) yield `,${added[key](id)}`;
    yield ']';
  }
  yield '}';
}
