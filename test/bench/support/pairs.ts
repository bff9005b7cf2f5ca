// The paper's targeted suite: 11 families of pairs, each made equal by named, side-conditioned transformations.
import { seeded } from './harness.js';

const header = (mutable) => `sig Person { knows: set Person, ${mutable}owns: set Item }
sig Admin extends Person {}
sig Item { parts: set Item }
${mutable}sig Sold, Broken in Item {}
`;

const domains = { Person: ['Person', 'Person', 'Admin'], Item: ['Item', 'Item', 'Sold'] };
const duals = {
  always: 'eventually',
  historically: 'once',
  until: 'releases',
  since: 'triggered',
  all: 'some',
  and: 'or',
};
for (const [op, dual] of Object.entries(duals)) duals[dual] = op;

const node = (op, ...kids) => ({ op, kids });
const not = (formula) => node('not', formula);

const print = (formula, suffix = '') => {
  const { op, kids, variables, words } = formula;
  const name = (variable) => `${variable.name}${suffix}`;
  if (words) return words.map((word) => (typeof word === 'string' ? word : name(word))).join('');
  const [a, b] = kids.map((kid) => print(kid, suffix));
  if (variables) return `(${op} ${variables.map((v) => `${name(v)}: ${v.domain}`).join(', ')} | ${a})`;
  return b === undefined ? `(${op} ${a})` : `(${a} ${op} ${b})`;
};

const formulas = ({ below, pick, shuffled }, temporal) => {
  let declared = 0;
  const atom = (scope) => {
    const [p, q] = [0, 1].map(() => pick(scope.filter(({ type }) => type === 'Person')) ?? 'Admin');
    const [i, j] = [0, 1].map(() => pick(scope.filter(({ type }) => type === 'Item')) ?? 'Broken');
    const words = pick([
      [p, ' in ', q, '.knows'],
      [i, ' in ', p, '.owns'],
      [i, ' in ', j, '.parts'],
      ['some ', p, '.owns & Sold'],
      ['lone ', i, '.parts'],
      [i, ' in Broken'],
      ['no ', p, '.knows'],
    ]);
    return { words, kids: [] };
  };
  const quantified = (op, count, scope, body) => {
    const variables = Array.from({ length: count }, () => pick(['Person', 'Item'])).map((type) => ({
      type,
      domain: pick(domains[type]),
      name: `v${declared++}`,
    }));
    return { op, variables, kids: [body([...scope, ...variables])] };
  };
  const literal = (scope) => {
    if (temporal && below(2) === 0) {
      const op = pick([
        'always',
        'eventually',
        'historically',
        'once',
        'until',
        'releases',
        'since',
        'triggered',
      ]);
      return not(
        /until|releases|since|triggered/.test(op)
          ? node(op, atom(scope), atom(scope))
          : node(op, atom(scope)),
      );
    }
    return pick([
      atom,
      atom,
      (s) => not(atom(s)),
      (s) => node('implies', atom(s), atom(s)),
      (s) => not(node('and', atom(s), atom(s))),
    ])(scope);
  };
  const matrix = (scope) => {
    const op = pick(['and', 'or']);
    const inner = quantified(op === 'and' ? 'some' : 'all', 1, scope, literal);
    const operands = shuffled([inner, ...Array.from({ length: 2 + below(2) }, () => literal(scope))]);
    return operands.reduce((left, right) => node(op, left, right));
  };
  return quantified(pick(['all', 'some']), 2 + below(3), [], matrix);
};

/** Each takes a formula whose parts are transformed already. */
const transformations = ({ below, pick, shuffled }) => ({
  aci(formula) {
    const { op } = formula;
    if (op !== 'and' && op !== 'or') return formula;
    const operands = (f) => (f.op === op ? f.kids.flatMap(operands) : [f]);
    const items = shuffled([
      ...operands(formula),
      ...(below(4) === 0 ? [pick(operands(formula))].filter(({ words }) => words) : []),
    ]);
    const tree = (list) => {
      const cut = 1 + below(list.length - 1);
      return list.length === 1 ? list[0] : node(op, tree(list.slice(0, cut)), tree(list.slice(cut)));
    };
    return tree(items);
  },
  block: (formula) => (formula.variables ? { ...formula, variables: shuffled(formula.variables) } : formula),
  // `some` passes `and`, and `all` passes `or`: the two moves that hold for an empty domain.
  prenex(formula) {
    const i = formula.kids.findIndex(
      ({ op }) => op === { and: 'some', or: 'all' }[formula.op] && op !== undefined,
    );
    if (i < 0 || formula.variables) return formula;
    return {
      ...formula.kids[i],
      kids: [{ ...formula, kids: formula.kids.with(i, formula.kids[i].kids[0]) }],
    };
  },
  logical(formula) {
    const { op, kids } = formula;
    if (below(2) === 0 || op === undefined) return formula;
    if (op === 'implies')
      return pick([node('or', not(kids[0]), kids[1]), node('implies', not(kids[1]), not(kids[0]))]);
    if (op === 'all' && below(2) === 0) return { ...formula, op: 'no', kids: [not(kids[0])] };
    return ['all', 'some', 'and', 'or'].includes(op)
      ? not({ ...formula, op: duals[op], kids: kids.map(not) })
      : formula;
  },
  temporal(formula) {
    const [inner] = formula.kids;
    const isTemporal =
      formula.op === 'not' && inner.op in duals && !['all', 'some', 'and', 'or'].includes(inner.op);
    return isTemporal ? node(duals[inner.op], ...inner.kids.map(not)) : formula;
  },
});

export const families = {
  'alpha-equivalence': ['alpha'],
  ACI: ['aci'],
  'binder-block permutation': ['block'],
  'safe prenexing': ['prenex'],
  'logical normalization': ['logical'],
  'temporal normalization': ['temporal'],
  'alpha + AC': ['alpha', 'aci'],
  'alpha + binder permutation': ['alpha', 'block'],
  'binder permutation + prenex': ['block', 'prenex'],
  'AC + logical normalization': ['aci', 'logical'],
  'mixed, 2 to 4': undefined,
};

/** Each pair is a model with the predicates `left` and `right` and the check `same`. No two pairs are alike. */
export const targetedPairs = (perFamily, seed = 1) => {
  const random = seeded(seed);
  const moves = transformations(random);
  const everywhere = (formula, move) =>
    move({ ...formula, kids: formula.kids.map((kid) => everywhere(kid, move)) });
  const seen = new Set();
  return Object.entries(families).flatMap(([family, fixed]) => {
    const pairs = [];
    while (pairs.length < perFamily) {
      const steps = fixed ?? random.shuffled(['alpha', ...Object.keys(moves)]).slice(0, 2 + random.below(3));
      const left = formulas(random, steps.includes('temporal'));
      const stages = [left];
      for (const step of steps) if (step !== 'alpha') stages.push(everywhere(stages.at(-1), moves[step]));
      // Printing is fully bracketed, so different texts are different trees.
      const texts = stages.map((stage) => print(stage));
      const right = print(stages.at(-1), steps.includes('alpha') ? 'r' : '');
      const text = `${header(steps.includes('temporal') ? 'var ' : '')}pred left { ${texts[0]} }\npred right { ${right} }\ncheck same { left <=> right }\n`;
      if (new Set(texts).size === texts.length && seen.size < seen.add(text).size)
        pairs.push({ family, text });
    }
    return pairs;
  });
};
