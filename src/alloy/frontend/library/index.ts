// The standard `util/` modules. Each is parsed when a model first opens it, and only once.
import { parseModule } from '../syntax/paragraphs.js';
import type { FunctionTree, ModuleTree } from '../syntax/tree.js';
import { boolean, integer, natural } from './numbers.js';
import { ordering, time } from './orders.js';
import { graph, relation, ternary } from './relations.js';
import { seqrel, sequence, sequniv } from './sequences.js';

interface LibraryModule {
  readonly file: string;
  readonly text: string;
  readonly tree: ModuleTree;
}

export const TEXTS = new Map(
  Object.entries({
    boolean,
    graph,
    integer,
    natural,
    ordering,
    relation,
    seqrel,
    sequence,
    sequniv,
    ternary,
    time,
  }).map(([name, text]) => [`util/${name}`, text]),
);

const parsed = new Map<string, LibraryModule>();

export function libraryModule(name: string): LibraryModule | undefined {
  const text = TEXTS.get(name);
  if (text !== undefined && !parsed.has(name)) {
    const file = `<library>/${name}.als`;
    parsed.set(name, { file, text, tree: parseModule(file, text) });
  }
  return parsed.get(name);
}

const WRAPPERS = new Set(
  'add plus sub minus mul div rem negate eq gt lt gte lte zero pos neg nonpos nonneg'.split(' '),
);

/**
 * The function to call in place of `name` when an argument may have atoms outside `univ`, if the two differ.
 */
export const acrossStates = (library: string | undefined, name: string): string | undefined =>
  library === 'util/ternary' ? `${name}"` : undefined;

/** Calls of these are replaced by their bodies, which bind nothing and use each parameter once. */
export function isInlined(library: string | undefined, { name, parameters }: FunctionTree): boolean {
  if (library === 'util/integer') return parameters.length === 0 || WRAPPERS.has(name.text);
  return library === 'util/ordering' && ['first', 'next', 'prev'].includes(name.text);
}
