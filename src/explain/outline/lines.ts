// The lines of an outline: their text, and the parts of the proof that they tell.
import type { Tree } from '../notation/view.js';
import type { Proof } from '../proof.js';

export interface Link {
  readonly proof: Proof;
  /** What tells it from the line's other links. */
  readonly label?: string;
}

export interface OutlineLine {
  /** Indented by spaces, with formulas in backquotes. One that is cut short is marked, so only `plain` text is for print. */
  readonly text: string;
  readonly links: readonly Link[];
  /** In a chain, the formula that the line abridges. */
  readonly tree?: Tree;
}

export const line = (text: string, proof?: Proof): OutlineLine => ({ text, links: proof ? [{ proof }] : [] });

export interface Span {
  readonly text: string;
  readonly isFormula: boolean;
  /** The number of the whole formula, if the text is cut short. */
  readonly whole?: number;
}

// No name of a bundle or of a model holds a character for private use.
const [OPEN, CLOSE] = ['\ue000', '\ue001'];

export const marked = (text: string, whole: number): string => `${OPEN}${whole}:${text}${CLOSE}`;

export const plain = (text: string): string => text.replace(/\ue000\d+:|\ue001/g, '');

export const spansOf = (text: string): Span[] =>
  [...text.matchAll(/`?\ue000(\d+):([^\ue001]*)\ue001`?|`([^`\ue000]*)`|[^][^`\ue000]*/g)].map(
    ([all, whole, cut, formula]) =>
      whole === undefined
        ? { text: formula ?? all, isFormula: formula !== undefined }
        : { text: cut, isFormula: true, whole: Number(whole) },
  );
