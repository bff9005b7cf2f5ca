// One derivation: what it proves, by which rule and from what; and what uses it.
import type { Derivation } from '../../checker/bundle.js';
import { bridgesOf, premisesOf } from '../../explain/references.js';
import { derivation, hypothesis, obligation, reason, slotMap } from './citations.js';
import { axiomNumbers, checked, data, sidesOf, users } from './data.js';
import { aside, link, linkTo, listed, make, stacked, type Content, type Field } from './elements.js';
import { BRIEF, contrasted, termAt } from './formulas.js';
import { grounds } from './grounds.js';
import { citedKernelTrace } from './kernel-trace.js';

export const RULES: Readonly<Record<Derivation['rule'], string>> = {
  axiom: 'An instance of an axiom of the theory.',
  hypothesis: 'An assumption, which is part of the statement.',
  reflexivity: 'A term equals itself.',
  symmetry: 'The premise, turned round.',
  transitivity: 'The premises in a chain, each starting where the one before it ends.',
  congruence: 'An operator on equal arguments.',
  list: 'A list of equal items.',
  binder: 'The premise, under a binder of its slots.',
  transport: 'The premise, with terms in the place of its slots.',
  unfold: 'A class equals the term that it stands for.',
  law: "The premise, with its right side rearranged by a law of the operator's port.",
  obligation: 'What an earlier step has proved.',
  kernelTrace: 'A node equals its kernel.',
};

/** The number of the clause or lemma that a derivation is told as, or 0. */
const toldAs = (index: number): number =>
  1 +
  (data.proof?.items ?? []).findIndex(
    (item) => item.place === `derivation-${index}` && ('clause' in item || 'lemma' in item),
  );

function operands(entry: Derivation): Field[] {
  switch (entry.rule) {
    case 'axiom': {
      const lines = checked.axioms[axiomNumbers().get(entry.name) ?? -1]?.lines ?? [];
      const values = Object.entries(entry.with);
      return [
        ['axiom', [reason(entry.name), lines.map((line) => make('div', '', make('code', '', line)))]],
        ['with', stacked(values, ([name, value]) => [make('code', '', `${name} = `), termAt(value, BRIEF)])],
      ];
    }
    case 'hypothesis':
      return [['assumes', hypothesis(entry.index)]];
    case 'obligation':
      return [['obligation', obligation(entry.id)]];
    case 'kernelTrace':
      return [['cites', citedKernelTrace(entry.index)]];
    case 'reflexivity':
    case 'unfold':
      return [['term', termAt(entry.term, BRIEF)]];
    case 'congruence':
      return [['operator', make('code', '', entry.op)]];
    case 'binder':
      return [['binds', listed(entry.bind, (slot) => termAt(slot, BRIEF))]];
    case 'transport':
      return [['map', slotMap(entry.map)]];
    case 'law':
      return [
        ['law', `${entry.law} at port ${entry.path.join('.')}, with indices [${entry.indices.join(', ')}]`],
      ];
    default:
      return [];
  }
}

function usedBy(index: number): Content {
  const { derivations, steps, conclusion } = checked.entries;
  const places = [
    ...derivations.flatMap((entry, i) =>
      premisesOf(entry).includes(index) ? (`derivation-${i}` as const) : [],
    ),
    ...steps.flatMap((step, i) => (bridgesOf(step).includes(index) ? (`step-${i}` as const) : [])),
    ...([conclusion.left.trace, conclusion.right.trace].includes(index) ? (['conclusion'] as const) : []),
  ];
  return places.length > 0 ? listed(places, linkTo) : aside('nothing');
}

export function derivationFields(index: number): Field[] {
  const [entry, sides] = [checked.entries.derivations[index], sidesOf(index)];
  const [left, right] = sides ? contrasted(...sides) : [];
  const [step, number] = [users()[index], toldAs(index)];
  const slots = checked.inhabited[index]?.map((slot) => `$${slot}`);
  return [
    sides && ['proves', [make('div', '', left), make('div', '', make('code', 'equals', '≡  '), right)]],
    slots && ['given', `that there are values for ${slots.join(', ')}`],
    ...operands(entry),
    ['premises', stacked(premisesOf(entry), derivation)],
    ...(entry.rule === 'hypothesis' ? [] : grounds([index])),
    ['used by', usedBy(index)],
    step >= 0 && ['part of', linkTo(`step-${step}`)],
    number > 0 && ['told as', link(`item-${number}`, `(${number}) of the proof`)],
  ];
}
