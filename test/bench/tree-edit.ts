// The paper's two tree baselines: unit-cost ordered tree edit distance (Zhang and Shasha, 1989), on the raw
// syntax tree and on the quotient's representative.
import { labelOf, nameOf } from '../../src/alloy/grade/distance/node.js';

export const tree = (label, children = []) => ({ label, children });

export function rawTree(node) {
  switch (node.kind) {
    case 'operation':
      if (node.op === 'group') return rawTree(node.args[0]);
      return tree(`${node.op}${node.arrow ?? ''}`, node.args.map(rawTree));
    case 'quantified': {
      const heads = node.declarations.map(({ names, bound, disjoint }) =>
        tree(disjoint ? 'disj:' : ':', [...names.map(({ text }) => tree(text)), rawTree(bound)]),
      );
      return tree(`${node.quantifier}|`, [...heads, rawTree(node.body)]);
    }
    case 'let':
      return tree('let', [tree(node.name.text), rawTree(node.value), rawTree(node.body)]);
    default:
      return tree(node.text ?? JSON.stringify(node.value));
  }
}

/** In canonical order, with variables numbered as they are declared. */
export function representativeTree(node, names = new Map()) {
  const heads = (node.bindings ?? []).map(({ variable, carrier }) => {
    names.set(variable, `_q${names.size}`);
    return tree(':', [tree(names.get(variable)), tree(nameOf(carrier))]);
  });
  return tree(names.get(node.variable) ?? labelOf(node), [
    ...heads,
    ...node.args.map((arg) => representativeTree(arg, names)),
  ]);
}

const numbers = new Map();

/** The labels in postorder, each node's leftmost leaf, and the key roots. */
export function flatten(root) {
  const labels = [];
  const leftmost = [];
  const visit = ({ label, children }) => {
    const first = labels.length;
    children.forEach(visit);
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    labels.push(numbers.get(label));
    leftmost.push(first);
  };
  visit(root);
  const keyRoots = [...labels.keys()].filter((i) => leftmost.lastIndexOf(leftmost[i]) === i);
  return { labels, leftmost, keyRoots, sorted: Int32Array.from(labels).sort() };
}

/** Each label that only one side has takes an edit. */
export function labelBound({ sorted: a }, { sorted: b }) {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = a[i] - b[j];
    shared += Number(order === 0);
    i += Number(order <= 0);
    j += Number(order >= 0);
  }
  return Math.max(a.length, b.length) - shared;
}

export function treeEditDistance(a, b) {
  const width = b.labels.length + 1;
  const trees = new Int32Array((a.labels.length + 1) * width);
  const forests = new Int32Array(trees.length);
  for (const x of a.keyRoots) {
    for (const y of b.keyRoots) {
      const top = a.leftmost[x];
      const left = b.leftmost[y];
      for (let i = top; i <= x + 1; i++) forests[i * width + left] = i - top;
      for (let j = left; j <= y + 1; j++) forests[top * width + j] = j - left;
      for (let i = top; i <= x; i++) {
        for (let j = left; j <= y; j++) {
          const at = i * width + j;
          const whole = a.leftmost[i] === top && b.leftmost[j] === left;
          const paired = whole
            ? forests[at] + Number(a.labels[i] !== b.labels[j])
            : forests[a.leftmost[i] * width + b.leftmost[j]] + trees[at];
          forests[at + width + 1] = Math.min(paired, forests[at + 1] + 1, forests[at + width] + 1);
          if (whole) trees[at] = forests[at + width + 1];
        }
      }
    }
  }
  return forests[forests.length - 1];
}
