// A kernel trace, in the paper's letters. It is shown as written, so a faulty one can be read too.
import type { Move } from '../../checker/bundle.js';
import { citersOf } from '../../explain/references.js';
import { obligationLink, slotMap } from './citations.js';
import { checked, tree } from './data.js';
import { aside, fields, linkTo, listed, make, stacked, type Content, type Field } from './elements.js';
import { BRIEF, formula, termAt } from './formulas.js';

const moveOf = (move: Move): Content =>
  move.move === 'law'
    ? `law ${move.law} at port ${move.path.join('.')}${move.indices.length > 0 ? `, with ${move.indices.join(' ')}` : ''}`
    : [`${move.move} by `, listed(move.leaves.flat(), obligationLink)];

function parts(index: number): Field[] {
  const { source, trace, kernel, inclusion, shape, renaming } = checked.entries.kernelTraces![index];
  const stages = checked.stages.at(index);
  const isShort = trace.length < 2 || !stages;
  // Most kernel traces only record that a node is its own kernel.
  const known = (term: number, earlier: number, name: string): Content =>
    checked.terms[term] !== undefined && checked.terms[term] === checked.terms[earlier]
      ? aside(`the ${name} itself`)
      : termAt(term);
  return [
    ['source', termAt(source)],
    [
      'trace ξ',
      trace.length === 0
        ? aside('no move')
        : stacked(trace, (move, i) => [moveOf(move), !isShort && [', to ', formula(tree(stages[i]), BRIEF)]]),
    ],
    ['kernel K', stages ? known(kernel, source, 'source') : termAt(kernel)],
    ['inclusion ι', ['{', listed(inclusion, (slot) => termAt(slot, BRIEF)), '}']],
    ['shape', stages ? known(shape, kernel, 'kernel') : termAt(shape)],
    ['renaming σ', renaming.length > 0 ? slotMap(renaming) : aside('empty')],
  ];
}

/** Within the step that cites it. */
export function citedKernelTrace(index: number): Content {
  if (!checked.entries.kernelTraces?.at(index)) return aside(`there is no kernel trace ${index}`);
  const isFaulty = checked.stop?.place === `kernel-trace-${index}`;
  return make(
    'div',
    isFaulty ? 'faulty' : '',
    linkTo(`kernel-trace-${index}`),
    isFaulty && make('span', 'message', ' is at fault'),
    fields(...parts(index)),
  );
}

export function kernelTraceFields(index: number): Field[] {
  const { steps, derivations } = citersOf(checked.entries, index);
  const citers = [
    ...steps.map((step) => `step-${step}` as const),
    ...derivations.map((i) => `derivation-${i}` as const),
  ];
  return [...parts(index), ['cited by', citers.length > 0 ? listed(citers, linkTo) : aside('nothing')]];
}
