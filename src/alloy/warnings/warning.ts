import { shortened } from '../../support/text.js';
import type { Model, Span } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';

/** That a part of a model says less than it seems to. */
export interface Warning {
  readonly message: string;
  readonly span: Span;
}

/** With its place, as seen from that file. */
export function showWarning(model: Model, from: string, { message, span }: Warning): string {
  const { line, column } = placeOf(model, span);
  return `${span.file === from ? '' : `${span.file}, `}line ${line}, column ${column}: ${message}`;
}

export const isInLibrary = ({ file }: Pick<Span, 'file'>): boolean => file.startsWith('<library>/');

/** Whether a user wrote it, and neither the library nor the front end. */
export const isWritten = ({ sources }: Model, { file }: Span): boolean =>
  sources.has(file) && !isInLibrary({ file });

const LONGEST = 60;

/** As it is written. */
export function quoted({ sources }: Model, { file, start, end }: Span): string {
  const text = (sources.get(file) ?? '').slice(start, end).replace(/\s+/g, ' ');
  return `\`${shortened(text, LONGEST)}\``;
}
