// All that an editor asks of one text. The front end alone says whether it is a model; the rest is worked out on demand.
import { AlloyError, loadModel, type Files } from '../frontend/load.js';
import type { Model, Span } from '../frontend/model.js';
import type { Fault } from '../frontend/syntax/error.js';
import { scan } from '../frontend/syntax/scanner.js';
import { literalWarningsOf, typeWarningsOf } from '../warnings/text.js';
import { Bodies } from './bodies.js';
import { Mentions } from './mentions.js';
import { recover, type Recovered } from './recovery.js';

export interface Diagnostic {
  readonly span: Span;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

const MAX_ERRORS = 50;

export const distinct = (all: readonly Diagnostic[]): Diagnostic[] => [
  ...new Map(all.map((one) => [`${one.span.file} ${one.span.start} ${one.message}`, one])).values(),
];

export class Analysis {
  /** Absent if the text has an error. */
  readonly model?: Model;
  private readonly fault?: Fault;
  #recovered?: Recovered;
  #bodies?: Bodies;
  #diagnostics?: readonly Diagnostic[];
  #mentions?: Mentions;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly files: Files = {},
  ) {
    try {
      this.model = loadModel(file, text, files);
    } catch (error) {
      if (!(error instanceof AlloyError)) throw error;
      this.fault = error.fault;
    }
  }

  get recovered(): Recovered {
    return (this.#recovered ??= recover(this.file, this.text, this.files));
  }

  get bodies(): Bodies {
    return (this.#bodies ??= new Bodies(this.recovered));
  }

  get mentions(): Mentions {
    return (this.#mentions ??= new Mentions(this.recovered, this.bodies));
  }

  /** The text of each file that it reads. */
  get sources(): ReadonlyMap<string, string> {
    return this.model?.sources ?? this.recovered.sources;
  }

  /** Errors, or else warnings; each once, in the order of the text. */
  get diagnostics(): readonly Diagnostic[] {
    if (this.#diagnostics) return this.#diagnostics;
    const all = this.model ? warningsOf(this.model) : this.errors();
    return (this.#diagnostics = distinct(all).sort((a, b) => a.span.start - b.span.start));
  }

  /** Of an operator, the front end gives only the start. */
  private widened(span: Span): Span {
    const { file, start, end } = span;
    if (end > start + 1) return span;
    const [token] = scan((this.sources.get(file) ?? '').slice(start, start + 80)).tokens;
    return token.start === 0 ? { ...span, end: start + token.end } : span;
  }

  private errors(): Diagnostic[] {
    return [this.fault!, ...this.recovered.faults, ...this.bodies.faults]
      .slice(0, MAX_ERRORS)
      .map(({ kind, span, message }) => ({
        span: this.widened(span),
        severity: 'error',
        message: `${kind} error: ${message}`,
      }));
  }
}

function warningsOf(model: Model): Diagnostic[] {
  // Only a command says at which bit width a literal is read.
  const wrapping = model.commands.filter(({ hints }) => hints.ints !== 'unbounded');
  return [...typeWarningsOf(model), ...literalWarningsOf(model, wrapping)].map((warning) => ({
    ...warning,
    severity: 'warning',
  }));
}
