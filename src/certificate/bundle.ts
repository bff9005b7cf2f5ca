// Writes a bundle: JSON with one table entry a line.
import { unionOfSlots, type Term } from '../egraph/terms.js';
import type { Theory } from '../egraph/theory.js';
import { digestOf } from './digest.js';
import type { Equation, Proof } from './proof.js';
import { DerivationTable, table, TermTable } from './tables.js';
import {
  retiresSource,
  type Conclusion,
  type Obligation,
  type Source,
  type Step,
  type Trace,
  type Unfolding,
} from './trace.js';
import { trim } from './trim.js';

export interface BundleOptions {
  /** Keep every step, not only those that the claim needs. */
  readonly fullTrace?: boolean;
  /** Notes for tools. They are no part of the statement. */
  readonly origin?: Readonly<Record<string, string>>;
}

const claimText = (terms: TermTable, claim: Equation): string => {
  const sides = terms.sides(claim);
  // In order of first appearance, which depends on the claim alone.
  const context = [...unionOfSlots(claim.left.free, claim.right.free)].sort(
    (a: Term, b: Term) => terms.term(a) - terms.term(b),
  );
  return `"claim":{"context":${terms.all(context)},${sides}}`;
};

/** A claim and hypotheses with no proof, for the checker to compare with a bundle's. */
export const writeStatement = (claim: Equation, hypotheses: readonly Equation[]): string => {
  const terms = new TermTable();
  const parts = [
    claimText(terms, claim),
    table(
      'hypotheses',
      hypotheses.map((equation) => `{${terms.sides(equation)}}`),
    ),
  ];
  return `{${[...parts, table('symbols', [...terms.symbols.values()]), table('terms', terms.terms)].join()}}`;
};

export const writeBundle = (
  theory: Theory,
  trace: Trace,
  conclusion: Conclusion,
  options: BundleOptions,
): string => {
  const kept = trim(trace, conclusion, options.fullTrace ?? false);
  const ids = new Map<Obligation | undefined, number>(kept.steps.map(({ gives }, i) => [gives, i]));
  const id = (obligation: Obligation): number => ids.get(obligation)!;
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
