import { NotationError } from '../../terms/forms.js';

/** A declaration, a term or an option was refused. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    /** The cause, without the place. */
    readonly problem: string,
    /** In a theory's declaration, a JSON pointer to the part at fault. Otherwise empty. */
    readonly at = '',
  ) {
    super(at === '' ? problem : `at ${at}: ${problem}`);
  }
}

/** The checker did not accept a bundle: it reached one of its limits, or the e-graph has a fault. */
export class CertificateError extends Error {
  override readonly name = 'CertificateError';
}

/** @internal */
export const pointer = (...path: readonly (string | number)[]): string =>
  path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** @internal Substitution and the checker recurse, so the stack bounds the depth of some terms. */
export const withinStack = <A>(work: () => A): A => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && /call stack/i.test(error.message))) throw error;
    throw Object.assign(new InputError('a term is nested too deeply'), { cause: error });
  }
};

/** @internal `place` is given the text that could not be read. */
export const reading = <A>(read: () => A, place: (text: string) => string = () => ''): A => {
  try {
    return read();
  } catch (error) {
    throw error instanceof NotationError ? new InputError(error.message, place(error.text)) : error;
  }
};
