// Writes a bundle: JSON with one table entry a line.
import type { Given, Proof } from '../../terms/proof.js';
import { claimText, table, TermTable } from '../../terms/statement.js';
import type { Theory } from '../../terms/theory.js';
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
  theory: Theory,
  trace: Trace,
  conclusion: Conclusion,
  options: BundleOptions,
): string => {
  const kept = trim(trace, conclusion, options.fullTrace ?? false);
  const ids = new Map<Given | undefined, number>(kept.steps.map(({ gives }, i) => [gives, i]));
  const id = (obligation: Given): number => ids.get(obligation)!;
  const terms = new TermTable();
  const derivations = new DerivationTable(terms, id);
  const claim = claimText(terms, conclusion);

  const bridge = (proof: Proof): string => (proof ? String(derivations.derivation(proof)) : 'null');
  const source = ({ obligation, map, reversed }: Source): string => {
    const pairs = terms.map(map);
    return `{"id":${id(obligation)}${pairs === '[]' ? '' : `,"map":${pairs}`}${reversed ? ',"reversed":true' : ''}}`;
  };
  const step = ({ kind, takes, bridges, gives }: Step): string => {
    // What a later derivation cites must be cited while it is live.
    if (retiresSource(kind) && kept.derivations.has(takes[0].obligation.proof))
      bridge(takes[0].obligation.proof);
    const given = gives ? `,"gives":{"id":${id(gives)},"kind":"${gives.kind}",${terms.sides(gives)}}` : '';
    return `{"kind":"${kind}","takes":[${takes.map(source).join()}],"bridges":[${bridges.map(bridge).join()}]${given}}`;
  };
  const unfolding = ({ stored, extension, trace: proof, path }: Unfolding): string =>
    `{"case":${id(stored)},"extension":${terms.map(extension)},"trace":${bridge(proof)},"path":[${path.map(id).join()}]}`;

  const steps = kept.steps.map(step);
  const [left, right] = conclusion.unfoldings.map(unfolding);
  const axioms = [...derivations.axioms].sort((a, b) => (a.name < b.name ? -1 : 1));
  const cited = {
    name: theory.document.name,
    axioms: axioms.map(({ name }) => name),
    digest: digestOf(axioms),
  };
  const parts = [
    '"format":"slotcert-bundle","version":1',
    ...(options.origin ? [`"origin":${JSON.stringify(options.origin)}`] : []),
    `"theory":${JSON.stringify(cited)}`,
    table('symbols', [...terms.symbols.values()]),
    claim,
    table('hypotheses', derivations.hypotheses),
    table('terms', terms.terms),
    table('classes', terms.classes),
    table('derivations', derivations.derivations),
    table('steps', steps),
    `"conclusion":{"left":${left},"right":${right},"word":[${conclusion.word.map(id).join()}]}`,
  ];
  return `{${parts.join(',\n')}}\n`;
};
