import { Analysis } from '../../../src/alloy/assist/analysis.js';

/** A model with the cursor at `‸`, and its modules by path. */
export function marked(text, modules = {}, file = 'm.als') {
  const files = { read: (path) => modules[path], realPath: (path) => path };
  return { analysis: new Analysis(file, text.replace('‸', ''), files), offset: text.indexOf('‸') };
}
