import type { Span } from '../model.js';
import { Fault } from './error.js';

export const LIMITS = {
  /** Characters in one file. */
  characters: 4_000_000,
  /** Levels of an expression, so that a plain recursive walk fits the default stack. */
  depth: 1000,
  /** Macros expanded within one another. The Analyzer has the same limit. */
  macroDepth: 20,
  /** Instances of modules, and signatures above one signature. */
  modules: 500,
  ancestors: 500,
  /** Steps of typing. Macros, overloads and products of unions can all grow exponentially. */
  steps: 20_000_000,
} as const;

/** The steps that making or visiting one node counts for. Comparing two columns of types counts for one. */
export const NODE_STEPS = 20;

export const tooDeep = (span: Span): Fault =>
  new Fault('syntax', span, `this expression is nested more than ${LIMITS.depth} levels deep; split it up`);

// Loading is synchronous, so one meter serves, and the algebra of types need not pass it around.
let left = 0;
let place: Span = { file: '', start: 0, end: 0 };

export function startMeter(span: Span): void {
  left = LIMITS.steps;
  place = span;
}

/** Names the paragraph to blame if the steps run out. */
export function meterAt(span: Span): void {
  place = span;
}

export function spend(steps: number): void {
  left -= steps;
  if (left < 0) {
    const cause = `more than ${LIMITS.steps} steps to expand its macros and resolve its names and types`;
    throw new Fault('syntax', place, `the model is too large: it takes ${cause}`);
  }
}
