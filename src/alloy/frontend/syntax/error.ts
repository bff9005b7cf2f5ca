import type { Span } from '../model.js';

export type ErrorKind = 'syntax' | 'type';

/** A fault at a span. `loadModel`, which knows the texts, turns it into an `AlloyError`. */
export class Fault {
  constructor(
    readonly kind: ErrorKind,
    readonly span: Span,
    readonly message: string,
  ) {}
}

const EXCERPT = 160;

/** Why a model was refused, and where. Lines and columns count from 1, and a tab is one column. */
export class AlloyError extends Error {
  override readonly name = 'AlloyError';
  readonly kind: ErrorKind;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly #lineText: string;
  readonly #fault: Fault;

  constructor(fault: Fault, text: string) {
    super(fault.message);
    const lines = text.slice(0, fault.span.start).split(/\r\n?|\n/);
    const before = lines[lines.length - 1];
    this.#fault = fault;
    this.kind = fault.kind;
    this.file = fault.span.file;
    this.line = lines.length;
    this.column = before.length + 1;
    this.#lineText = before + text.slice(fault.span.start).split(/[\r\n]/, 1)[0];
  }

  /** @internal */
  get fault(): Fault {
    return this.#fault;
  }

  /** @internal The JSON fields that place it. `source` names the opened module, if it lies in one and not in `root`. */
  fields(root: string): { line: number; column: number; message: string; source?: string } {
    const { line, column, message, file: source } = this;
    return source === root ? { line, column, message } : { line, column, message, source };
  }

  /** The place and the cause, then the line with a caret under the place. */
  render(): string {
    const from = Math.max(0, this.column - 1 - EXCERPT);
    // Control characters in a damaged file must not reach the terminal.
    const shown = this.#lineText.slice(from, this.column + EXCERPT).replace(/[^\t\P{Cc}]/gu, '?');
    const indent = shown.slice(0, this.column - 1 - from).replace(/[^\t]/g, ' ');
    return `${this.file}:${this.line}:${this.column}: ${this.kind} error: ${this.message}\n${shown}\n${indent}^`;
  }
}
