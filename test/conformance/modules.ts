// What a generated model can call in the util modules.
import type { Callable, Shape } from './expressions.js';

type Row = [names: string, parameters: Shape[], result: Callable['result']];

export interface Opened {
  readonly line: string;
  readonly signatures: readonly string[];
  readonly callables: readonly Callable[];
}

const opened = (path: string, alias: string, signatures: string[], rows: Row[]): Opened => ({
  line: `open util/${path} as ${alias}`,
  signatures,
  callables: rows.flatMap(([names, parameters, result]) =>
    names.split(' ').map((name) => ({ name: `${alias}/${name}`, parameters, result })),
  ),
});

export const ordering = (S: string): Opened =>
  opened(
    `ordering[${S}]`,
    'o',
    [],
    [
      ['first last', [], 1],
      ['next prev', [], 2],
      ['nexts prevs min max', [S], 1],
      ['smaller larger', [S, S], 1],
      ['lt gt lte gte', [S, S], 'formula'],
    ],
  );

const sequences = (s: string, index: Shape, S: Shape): Row[] => [
  ['isSeq isEmpty hasDups', [s], 'formula'],
  ['inds elems first last lastIdx afterLastIdx', [s], 1],
  ['indsOf idxOf lastIdxOf', [s, S], 1],
  ['rest butlast', [s], 2],
  ['add', [s, S], 2],
  ['setAt insert', [s, index, S], 2],
  ['delete', [s, index], 2],
  ['append', [s, s], 2],
  ['subseq', [s, index, index], 2],
];

/** Each takes the signature that is to be the module's argument. */
export const MODULES: ((S: string) => Opened)[] = [
  () =>
    opened(
      'relation',
      'rel',
      [],
      [
        ['dom ran', [2], 1],
        ['irreflexive symmetric antisymmetric transitive', [2], 'formula'],
        ['total functional function surjective injective bijective reflexive acyclic', [2, 1], 'formula'],
        ['complete preorder equivalence partialOrder totalOrder', [2, 1], 'formula'],
        ['bijection', [2, 1, 1], 'formula'],
      ],
    ),
  () =>
    opened(
      'ternary',
      'tern',
      [],
      [
        ['dom mid ran', [3], 1],
        ['select12 select13 select23', [3], 2],
        ['flip12 flip13 flip23', [3], 3],
      ],
    ),
  (S) =>
    opened(
      `graph[${S}]`,
      'gr',
      [],
      [
        [
          'undirected noSelfLoops weaklyConnected stronglyConnected ring dag forest tree',
          [`${S}->${S}`],
          'formula',
        ],
        ['rootedAt treeRootedAt', [`${S}->${S}`, S], 'formula'],
        ['roots leaves innerNodes', [`${S}->${S}`], 1],
      ],
    ),
  () =>
    opened(
      'integer',
      'ints',
      [],
      [
        ['negate signum nexts prevs min max', ['int'], 'int'],
        ['add sub smaller larger', ['int', 'int'], 'int'],
        ['zero pos neg nonpos nonneg', ['int'], 'formula'],
        ['eq lt gt lte gte', ['int', 'int'], 'formula'],
        ['elem2int', [1, 2], 'int'],
        ['int2elem', ['int', 2, 1], 1],
      ],
    ),
  () =>
    opened(
      'boolean',
      'bool',
      ['Bool', 'True'],
      [
        ['isTrue isFalse', ['Bool'], 'formula'],
        ['Not', ['Bool'], 1],
        ['And Or Xor Nand Nor', ['Bool', 'Bool'], 1],
      ],
    ),
  () =>
    opened(
      'natural',
      'nat',
      ['Natural', 'Zero', 'One'],
      [
        ['inc dec min max', ['Natural'], 1],
        ['add sub mul div', ['Natural', 'Natural'], 1],
        ['lt gt lte gte', ['Natural', 'Natural'], 'formula'],
      ],
    ),
  () => opened('sequniv', 'su', [], sequences('seq/Int->univ', 'int', 1)),
  (S) => opened(`seqrel[${S}]`, 'sr', ['SeqIdx'], sequences(`SeqIdx->${S}`, 'SeqIdx', S)),
  (S) =>
    opened(
      `sequence[${S}]`,
      'sq',
      ['Seq', 'SeqIdx'],
      [
        ['noDuplicates allExist allExistNoDuplicates', [], 'formula'],
        ['isEmpty hasDups', ['Seq'], 'formula'],
        ['startsWith rest', ['Seq', 'Seq'], 'formula'],
        ['inds elems first last lastIdx afterLastIdx', ['Seq'], 1],
        ['add', ['Seq', S, 'Seq'], 'formula'],
        ['append', ['Seq', 'Seq', 'Seq'], 'formula'],
      ],
    ),
  () => opened('time', 'time', ['Time'], [['dynamic dynamicSet', [1], 2]]),
];
