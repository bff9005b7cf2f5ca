import type { Model, Span } from './model.js';

export interface Place {
  /** Both count from 1, and a tab is one column. */
  readonly line: number;
  readonly column: number;
}

export function placeOf({ sources }: Model, { file, start }: Span): Place {
  const lines = (sources.get(file) ?? '').slice(0, start).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
