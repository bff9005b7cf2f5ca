// Each function and predicate of our util modules against the Analyzer's own text of it, read as a user's module.
// The arguments are arbitrary mutable relations, plain and primed.
import { loadModel } from '../../src/alloy/frontend/load.js';
import { parseModule } from '../../src/alloy/frontend/syntax/paragraphs.js';
import { Refuter } from '../../src/alloy/refute/refute.js';
import type { Analyzer } from './analyzer.js';

/** The copy takes the module's signatures as parameters, and its private relations from `bridge`. */
const MODULES = {
  boolean: { signatures: ['Bool', 'True', 'False'] },
  graph: { argument: 'node' },
  integer: {},
  natural: { signatures: ['Natural'] },
  ordering: {
    argument: 'elem',
    bridge: 'fun First: set elem { ours/first } fun Next: elem -> elem { ours/next }',
    edit: (text) => text.replace(/\bOrd\./g, ''),
  },
  relation: {},
  seqrel: { argument: 'elem', signatures: ['SeqIdx'] },
  sequence: {
    argument: 'elem',
    signatures: ['SeqIdx', 'Seq'],
    bridge: 'fun contents: Seq -> SeqIdx -> elem { seqElems }',
    edit: (text) => text.replaceAll('seqElems', 'contents'),
  },
  sequniv: {},
  ternary: {},
};

const bracketed = (names) => (names.length > 0 ? `[${names.join(', ')}]` : '');

/** A model for each function, with two checks that it is ours too. */
function modelsOf(name: string, text: string) {
  const { argument, signatures = [], bridge, edit = (same) => same } = MODULES[name];
  const own = argument ? [argument] : [];
  const tree = parseModule(name, text);
  const source = ({ span }) => text.slice(span.start, span.end);
  const functions = [...tree.functions.values()].flat();
  const open = `open util/${name}${bracketed(own)} as ours`;
  // Named as util/integer, the copy does not open that.
  const copy = [
    `module ${name === 'integer' ? 'util/integer' : 'theirs'}${bracketed([...own, ...signatures])}`,
    ...tree.opens.filter(({ span }) => /^(private )?open/.test(source({ span }))).map(source),
    ...(bridge ? [`open bridge${bracketed(own)}`] : []),
    ...functions.map((tree) => edit(source(tree))),
  ];
  const files = {
    'theirs.als': copy.join('\n'),
    'bridge.als': `module bridge${bracketed(own)} private ${open} ${bridge}`,
  };
  return functions
    .filter((tree) => !tree.private)
    .map(({ name: { text: callee }, parameters, result }) => {
      const types = parameters.flatMap(({ names, bound }) =>
        names.map(() => source(bound).replace(/^set /, '').replaceAll('univ', 'A')),
      );
      const call = (alias, prime) =>
        `(${alias}/${callee}${bracketed(types.map((_, i) => `Given.a${i}${prime}`))})`;
      const lines = [
        open,
        `open theirs${bracketed([...own, ...signatures])} as theirs`,
        ...own.map((parameter) => `${name === 'ordering' ? '' : 'var '}sig ${parameter} {}`),
        'var sig A {}',
        `one sig Given { ${types.map((type, i) => `var a${i}: set ${type}`).join(', ')} }`,
        ...['', "'"].map(
          (prime) =>
            `check { ${call('ours', prime)} ${result ? '=' : 'iff'} ${call('theirs', prime)} } for 3 but 3 Int, 2 steps`,
        ),
      ];
      // Only a file at the path util/integer.als does without that module.
      const realPath = (path) =>
        name === 'integer' && path === 'theirs.als' ? 'util/integer.als' : files[path] && path;
      return {
        callee,
        model: loadModel('m.als', lines.join('\n'), { read: (path) => files[path], realPath }),
      };
    });
}

/** For each function, what is wrong with it, if anything. */
export async function compareLibrary(analyzer: Analyzer): Promise<Map<string, string | undefined>> {
  const results = new Map();
  for (const name of Object.keys(MODULES)) {
    for (const [i, { callee, model }] of modelsOf(name, await analyzer.library(`util/${name}`)).entries()) {
      const faults = model.commands.map((command) => {
        const refuter = new Refuter(model, command);
        if (refuter.begin() ?? refuter.finish()) return 'it differs';
        return refuter.searched.complete ? undefined : refuter.summary;
      });
      results.set(`util/${name}: ${callee} (${i + 1})`, faults.find(Boolean));
    }
  }
  return results;
}
