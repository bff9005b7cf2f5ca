// The outline of a proof by rewriting: every few formulas of its chain.
import { shortened } from '../../support/text.js';
import { aroundChange } from '../difference.js';
import { narrate } from '../narrative.js';
import type { Proof } from '../proof.js';
import { line, type OutlineLine } from './lines.js';

const WIDTH = 100;

/** Of the first `steps` of the chain, in `most` lines. */
export const chainLines = (root: Proof, theory: string, steps: number, most: number): OutlineLine[] => {
  const { start, lines, complete } = narrate(root, theory, steps).main;
  if (complete && lines.length === 0) return [line('The two sides are the same term.', root)];
  const rest = complete ? [] : [{ text: '…', tree: root.right, proof: root }];
  const formulas = [{ text: start, tree: root.left, proof: undefined }, ...lines, ...rest]
    .map((one) => (theory === 'alloy' ? { ...one, text: one.text.replace(/^initially /, '') } : one))
    .filter(({ text }, i, all) => text !== all[i - 1]?.text);
  const stride = Math.ceil(formulas.length / Math.max(1, most - 2));
  const shown = formulas.filter((_, i) => i % stride === 0 || i === formulas.length - 1);
  return [
    line(`By rewriting${stride > 1 ? `, up to ${stride} steps a line` : ''}:`, root),
    ...shown.map(({ text, tree, proof }, i) => {
      const change = i > 0 && i < shown.length - 1 ? aroundChange(text, shown[i - 1].text, WIDTH) : text;
      const brief = shortened(change, 4 * WIDTH);
      return { ...line(`${i > 0 ? '≡' : ' '} ${brief}`, proof), tree };
    }),
  ];
};
