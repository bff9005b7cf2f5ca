// Finds the part of a trace that a conclusion rests on.
import type { Derivation, Given, KernelTrace, Proof } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { classOf } from '../eclass.js';
import type { Conclusion, Step, Trace } from './trace.js';

export interface Trimmed {
  readonly steps: readonly Step[];
  readonly derivations: ReadonlySet<Derivation>;
  /** In the order in which they can be replayed, so that none waits behind another until an edge is retired. */
  readonly kernelTraces: readonly KernelTrace[];
}

const followed = ({ moves }: KernelTrace): Given[] =>
  moves.flatMap((move) => (move.move === 'law' ? [] : move.leaves.flat()));

export const trim = (trace: Trace, conclusion: Conclusion, keepAll: boolean): Trimmed => {
  const kept = new Uint8Array(trace.steps.length);
  const derivations = new Set<Derivation>();
  const pendingSteps: number[] = [];
  const pending: Derivation[] = [];
  const needStep = (index: number): void => {
    if (kept[index] === 0) pendingSteps.push(index);
    kept[index] = 1;
  };
  const need = (proof: Proof): void => {
    if (proof === undefined || derivations.has(proof)) return;
    derivations.add(proof);
    pending.push(proof);
  };
  const readyAfter = new Map<KernelTrace, number>();
  const needKernelTrace = (kernelTrace: KernelTrace): void => {
    if (readyAfter.has(kernelTrace)) return;
    const steps = followed(kernelTrace).map(({ step }) => step);
    steps.forEach(needStep);
    readyAfter.set(
      kernelTrace,
      steps.reduce((a, b) => Math.max(a, b), -1),
    );
  };
  const needClass = (term: Term): void => term.eclass && needStep(classOf(term).introducedBy);

  if (keepAll) trace.steps.forEach((_, i) => needStep(i));
  for (const { stored, trace: proof, path } of conclusion.unfoldings) {
    for (const obligation of [stored, ...path]) needStep(obligation.step);
    need(proof);
  }
  for (const generator of conclusion.word) needStep(generator.step);

  while (pending.length + pendingSteps.length > 0) {
    const derivation = pending.pop();
    if (derivation === undefined) {
      const { takes, bridges, cites, gives } = trace.steps[pendingSteps.pop()!];
      for (const { obligation } of takes) needStep(obligation.step);
      bridges.forEach(need);
      cites?.forEach(needKernelTrace);
      if (gives) [gives.left, gives.right].forEach(needClass);
    } else if (derivation.rule === 'obligation') needStep(derivation.obligation.step);
    else if (derivation.rule === 'kernelTrace') needKernelTrace(derivation.kernelTrace);
    else derivation.of.forEach(need);
  }
  const steps = trace.steps.filter((_, i) => kept[i] === 1);
  const kernelTraces = [...new Set([...steps.flatMap(({ cites }) => cites ?? []), ...readyAfter.keys()])];
  kernelTraces.sort((a, b) => readyAfter.get(a)! - readyAfter.get(b)!);
  return { steps, derivations, kernelTraces };
};
