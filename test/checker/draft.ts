// Small bundles by hand. A term is an s-expression: (f a b), [a b] for a list, {x y body} for a binder, and
// (#0 x) for an invocation. The slots x, y, z are Numbers, u, v, w are Nodes, and s is a Word.
import example from '../../schemas/theories/example.json' with { type: 'json' };
import { advance } from '../../src/checker/derivations.js';
import { defaultLimits, readTheory, show, verify } from '../../src/checker/index.js';
import { prepare } from '../../src/checker/replay.js';
import { digestOfAxioms } from '../../src/checker/theory.js';
import { refusal } from '../../src/checker/verdict.js';

const N = 'Number';
const number = (name) => ({ name, port: N });
const unary = { name: '?f', port: { form: 'bind', types: [N], of: N } };
const binary = { name: '?f', port: { form: 'block', types: [N, 'Node'], of: N } };
const axiom = (name, variables, left, right = 'zero') => ({ name, variables, left, right });

export const theoryDocument = {
  ...example,
  operators: [
    ...example.operators,
    {
      name: 'mixed',
      ports: [{ form: 'block', types: [N, 'Node'], flexible: true, laws: ['A', 'C'], of: N }],
      type: N,
    },
    {
      name: 'deep',
      ports: [
        N,
        {
          form: 'bind',
          types: [N],
          of: {
            form: 'block',
            types: [N],
            flexible: true,
            laws: ['C'],
            of: { form: 'bag', laws: ['C'], of: N },
          },
        },
      ],
      type: N,
    },
    { name: 'rigid', ports: [{ form: 'block', types: [N, 'Node'], of: N }], type: N },
    {
      name: 'square',
      ports: [
        {
          form: 'block',
          types: [N, N, N],
          automorphisms: [
            [1, 0, 2],
            [0, 2, 1],
          ],
          of: N,
        },
      ],
      type: N,
    },
    { name: 'tuple', ports: [{ form: 'seq', of: N }], type: N },
  ],
  axioms: [
    ...example.axioms,
    axiom('nothing', [], 'zero'),
    axiom('ignores', [{ name: '?n', port: 'Node' }], 'zero'),
    axiom('twoArguments', [binary, number('?a'), { name: '?n', port: 'Node' }], {
      apply: '?f',
      to: ['?a', '?n'],
    }),
    axiom('unknownName', [], { apply: 'max', to: [{ list: ['two'] }] }),
    axiom('wrongArguments', [unary], { apply: '?f', to: ['empty'] }),
    axiom('appliesTerm', [number('?a')], { apply: '?a', to: ['zero'] }),
    axiom('splicesTerm', [number('?a')], { apply: 'max', to: [{ list: [{ rest: '?a' }] }] }),
    axiom('twoTypes', [], 'empty'),
    axiom('twoLists', [], { list: [] }, { list: [] }),
  ],
};
export const theory = readTheory(theoryDocument).right;

const SLOTS = { x: N, y: N, z: N, u: 'Node', v: 'Node', w: 'Node', s: 'Word' };
const SYMBOLS = {
  '@a': [],
  '@b': [],
  '@c': [],
  '@f': [N],
  '@g': [N, N],
  '@h': ['Node'],
  '@k': ['Node', 'Node', 'Node'],
};

export const refl = (term) => ({ rule: 'reflexivity', term });
export const assume = (left, right) => ({ rule: 'hypothesis', sides: [left, right] });
export const flip = (of) => ({ rule: 'symmetry', of });
export const chain = (...of) => ({ rule: 'transitivity', of });
export const move = (of, ...map) => ({ rule: 'transport', of, map });
export const unfold = (term) => ({ rule: 'unfold', term });
export const cite = (id) => ({ rule: 'obligation', id });

export class Draft {
  terms = Object.values(SLOTS).map((slot) => ({ slot }));
  classes = [];
  hypotheses = [];
  derivations = [];
  steps = [];
  axioms = new Set();

  /** An index stands for itself. */
  term(text) {
    if (typeof text !== 'string') return Array.isArray(text) ? text.map((item) => this.term(item)) : text;
    const tokens = text.match(/[()[\]{}]|[^\s()[\]{}]+/g);
    const upToClose = () => {
      const items = [];
      while (!')]}'.includes(tokens[0])) items.push(next());
      tokens.shift();
      return items;
    };
    const applied = (op, ports) =>
      op[0] === '#' ? { class: Number(op.slice(1)), args: ports } : { op, ports };
    const next = () => {
      const token = tokens.shift();
      if (token in SLOTS) return Object.keys(SLOTS).indexOf(token);
      const op = token === '(' ? tokens.shift() : token;
      const items = '([{'.includes(token) ? upToClose() : [];
      const entry =
        token === '['
          ? { list: items }
          : token === '{'
            ? { bind: items.slice(0, -1), in: items.at(-1) }
            : applied(op, items);
      return this.terms.push(entry) - 1;
    };
    return next();
  }

  define(slots, body) {
    this.classes.push({ slots: this.term(slots), body: this.term(body) });
    return this;
  }

  derive(proof) {
    if (proof === null || typeof proof === 'number') return proof;
    if (Array.isArray(proof)) return proof.map((item) => this.derive(item));
    const { sides, ...entry } = proof;
    if (sides)
      entry.index = this.hypotheses.push({ left: this.term(sides[0]), right: this.term(sides[1]) }) - 1;
    for (const key of ['term', 'map', 'bind']) if (key in entry) entry[key] = this.term(entry[key]);
    for (const key of ['of', 'ports', 'in', 'after', 'premises'])
      if (key in entry) entry[key] = this.derive(entry[key]);
    if (entry.with)
      entry.with = Object.fromEntries(
        Object.entries(entry.with).map(([name, value]) => [name, this.term(value)]),
      );
    if (theory.axioms.has(entry.name)) this.axioms.add(entry.name);
    return this.derivations.push(entry) - 1;
  }

  /** `gives` is as in `EC (@f x) = (#0 x)`, and its id is the step's number. */
  step(kind, takes, bridges, gives) {
    const [, form, left, right] = /^(\w+) (.*) = (.*)$/.exec(gives ?? '') ?? [];
    this.steps.push({
      kind,
      takes: takes.map((take) =>
        typeof take === 'number' ? { id: take } : { ...take, ...(take.map && { map: this.term(take.map) }) },
      ),
      bridges: this.derive(bridges),
      ...(gives && {
        gives: { id: this.steps.length, kind: form, left: this.term(left), right: this.term(right) },
      }),
    });
    return this;
  }

  /** Gives the term the next class. */
  insert(term, ...slots) {
    const invocation = `(#${this.classes.length} ${slots.join(' ')})`;
    return this.define(slots, term).step('insertion', [], [unfold(invocation)], `EC ${term} = ${invocation}`);
  }

  bundle([left, right, ...context] = ['zero', 'zero'], conclusion = {}) {
    const unfolding = ({ case: stored = 0, extension = [], trace = null, path = [] } = {}) => ({
      case: stored,
      extension: this.term(extension),
      trace: this.derive(trace),
      path,
    });
    const { terms, classes, hypotheses, derivations, steps } = this;
    const parts = {
      claim: { context: this.term(context), left: this.term(left), right: this.term(right) },
      conclusion: {
        left: unfolding(conclusion.left),
        right: unfolding(conclusion.right),
        word: conclusion.word ?? [],
      },
    };
    const axioms = [...this.axioms];
    return {
      format: 'slotcert-bundle',
      version: 1,
      theory: {
        name: theory.name,
        axioms,
        digest: digestOfAxioms(axioms.map((name) => theory.axioms.get(name))),
      },
      symbols: Object.entries(SYMBOLS).map(([name, ports]) => ({ name, ports, type: N })),
      ...{ terms, classes, hypotheses, derivations, steps },
      ...parts,
    };
  }
}

const named = (text) => text.replace(/\$(\d)\b/g, (_, slot) => Object.keys(SLOTS)[slot]);

export const refusalText = ({ verdict, code, at, message, expected, found }) =>
  named(
    [
      `${verdict === 'rejected' ? '' : `${verdict} `}${code} ${at}: ${message}`,
      expected && `expected ${expected}`,
      found && `found ${found}`,
    ]
      .filter(Boolean)
      .join('; '),
  );

/** `verified`, or the refusal on one line. */
export const outcome = (bundle, limits, theories = [theory]) => {
  const verdict = verify(bundle, theories, limits);
  return verdict.verdict === 'verified' ? 'verified' : refusalText(verdict);
};

export const replayed = (bundle, limits) => prepare(bundle, [theory], { ...defaultLimits, ...limits });

/** What the derivation proves, or why it proves nothing. */
export const derived = (proof, draft = new Draft(), limits = {}) => {
  draft.derive(proof);
  const replay = replayed(draft.bundle(), limits);
  const checked = replay._tag === 'Left' ? replay : advance(replay.right, true);
  if (checked._tag === 'Left')
    return refusalText(refusal(checked.left)).replace(/ \/(derivations|terms)\/\d+/, '');
  const { context, left, right } = replay.right.theorems.at(-1);
  return named(`${context.map((slot) => `$${slot} `).join('')}⊢ ${show(left)} = ${show(right)}`);
};
