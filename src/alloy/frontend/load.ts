// The Alloy front end: text in, typed model out.
import type { Model } from './model.js';
import { AlloyError, Fault } from './syntax/error.js';
import { startMeter } from './syntax/limits.js';
import { elaborate } from './typing/elaborate.js';
import { loadModules } from './typing/modules.js';
import type { Files } from './typing/sources.js';

export { isLiterate } from './syntax/markdown.js';
export { AlloyError, type Files };

/**
 * Reads a model as the Alloy Analyzer 6.2 does, or throws an `AlloyError`. Of Markdown it reads the `alloy` blocks.
 * The paths of opened modules are built on `file`.
 */
export function loadModel(file: string, text: string, files: Files = {}): Model {
  const sources = new Map([[file, text]]);
  const start = { file, start: 0, end: 0 };
  try {
    const modules = loadModules(file, text, sources, files);
    startMeter(start);
    return elaborate(modules, sources);
  } catch (error) {
    // The limit on depth keeps well within the default stack, but the caller may have used much of that.
    const overflow = error instanceof RangeError && /call stack/i.test(error.message);
    const fault = overflow
      ? new Fault('syntax', start, 'the model is too large or too deeply nested')
      : error;
    throw fault instanceof Fault ? new AlloyError(fault, sources.get(fault.span.file) ?? '') : error;
  }
}
