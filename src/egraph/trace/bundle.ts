// Writes a bundle: JSON with one table entry a line.
import type { Given, KernelTrace, Move, Proof } from '../../terms/proof.js';
import { claimText, table, TermTable } from '../../terms/statement.js';
import type { Terms } from '../../terms/terms.js';
import { DerivationTable } from './derivations.js';
import { digestOf } from './digest.js';
import { retiresSource } from './trace.js';
import type { Conclusion, Source, Step, Trace, Unfolding } from './trace.js';
import { trim } from './trim.js';

export interface BundleOptions {
  /** Keep every step, not only those that the claim needs. */
  readonly fullTrace?: boolean;
  /** Notes for tools. They are no part of the statement. */
  readonly origin?: Readonly<Record<string, string>>;
}

export const writeBundle = (
  store: Terms,
  trace: Trace,
  conclusion: Conclusion,
  options: BundleOptions,
): string => {
  const kept = trim(trace, conclusion, options.fullTrace ?? false);
  const ids = new Map<Given | undefined, number>(kept.steps.map(({ gives }, i) => [gives, i]));
  const id = (obligation: Given): number => ids.get(obligation)!;
  const terms = new TermTable(store);
  const numbers = new Map<KernelTrace, number>();
  const derivations = new DerivationTable(terms, id, numbers);
  const claim = claimText(terms, conclusion);

  const bridge = (proof: Proof): string => (proof ? String(derivations.derivation(proof)) : 'null');
  const source = ({ obligation, map, reversed }: Source): string => {
    const pairs = terms.map(map);
    return `{"id":${id(obligation)}${pairs === '[]' ? '' : `,"map":${pairs}`}${reversed ? ',"reversed":true' : ''}}`;
  };
  const move = (made: Move): string =>
    JSON.stringify(made.move === 'law' ? made : { ...made, leaves: made.leaves.map((leaf) => leaf.map(id)) });
  const kernelTrace = ({ source: node, moves, shape, renaming }: KernelTrace): string => {
    const kernel = moves.length > 0 ? store.substitute(shape, renaming) : node;
    const pairs = [...renaming].map((pair) => terms.all(pair));
    return `{"source":${terms.term(node)},"trace":[${moves.map(move).join()}],"kernel":${terms.term(kernel)},"inclusion":${terms.all([...renaming.values()])},"shape":${terms.term(shape)},"renaming":[${pairs.join()}]}`;
  };
  const step = ({ kind, takes, bridges, cites, gives }: Step): string => {
    // What a later derivation cites must be cited while it is live.
    if (retiresSource(kind) && kept.derivations.has(takes[0].obligation.proof))
      bridge(takes[0].obligation.proof);
    const given = gives ? `,"gives":{"id":${id(gives)},"kind":"${gives.kind}",${terms.sides(gives)}}` : '';
    const cited = cites ? `,"cites":[${cites.map((one) => numbers.get(one)).join()}]` : '';
    return `{"kind":"${kind}","takes":[${takes.map(source).join()}],"bridges":[${bridges.map(bridge).join()}]${cited}${given}}`;
  };
  const unfolding = ({ stored, extension, trace: proof, path }: Unfolding): string =>
    `{"case":${id(stored)},"extension":${terms.map(extension)},"trace":${bridge(proof)},"path":[${path.map(id).join()}]}`;

  const lines = new Map<string, number>();
  for (const one of kept.kernelTraces) {
    const line = kernelTrace(one);
    if (!lines.has(line)) lines.set(line, lines.size);
    numbers.set(one, lines.get(line)!);
  }
  const steps = kept.steps.map(step);
  const [left, right] = conclusion.unfoldings.map(unfolding);
  const axioms = [...derivations.axioms].sort((a, b) => (a.name < b.name ? -1 : 1));
  const cited = {
    name: store.theory.document.name,
    axioms: axioms.map(({ name }) => name),
    digest: digestOf(axioms),
  };
  const parts = [
    '"format":"slotcert-bundle","version":2',
    ...(options.origin ? [`"origin":${JSON.stringify(options.origin)}`] : []),
    `"theory":${JSON.stringify(cited)}`,
    table('symbols', [...terms.symbols.values()]),
    claim,
    table('hypotheses', derivations.hypotheses),
    table('classes', terms.classes),
    table('kernelTraces', [...lines.keys()]),
    table('steps', steps),
    `"conclusion":{"left":${left},"right":${right},"word":[${conclusion.word.map(id).join()}]}`,
    // The two large tables come last, so that a reader can check each entry as it arrives.
    table('terms', terms.terms),
    table('derivations', derivations.derivations),
  ];
  return `{${parts.join(',\n')}}\n`;
};
