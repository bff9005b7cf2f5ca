// Links to what an entry cites: obligations, derivations, axioms, and hypotheses with their lines in the model.
import type { Derivation, SlotMap } from '../../checker/bundle.js';
import type { Quotation } from '../../explain/audit/listing.js';
import { spansOf } from '../../explain/outline/lines.js';
import { byId } from '../dom.js';
import { axiomNumbers, checked, data, givers, sidesOf, tree } from './data.js';
import { aside, link, linkTo, listed, make, paged, type Content } from './elements.js';
import { BRIEF, contrasted, equation, formula, termAt } from './formulas.js';

const SOURCE_LINES = 8;

/** By its kind and its id. It leads to the step that gives it. */
export function obligationLink(id: number): Content {
  const step = givers().get(id);
  if (step === undefined) return aside(`obligation ${id}, which no step gives`);
  return link(`step-${step}`, `${checked.entries.steps[step].gives!.kind} ${id}`);
}

export function obligation(id: number): Content {
  const gives = checked.entries.steps[givers().get(id) ?? -1]?.gives;
  return [
    obligationLink(id),
    gives && [': ', equation(termAt(gives.left, BRIEF), termAt(gives.right, BRIEF))],
  ];
}

export const slotMap = (map: SlotMap): Content =>
  listed(map, ([slot, image]) => [termAt(slot, BRIEF), ' ↦ ', termAt(image, BRIEF)]);

/** An axiom or a hypothesis is a link. A law is not. */
export function reason(name: string): Content {
  const axiom = axiomNumbers().get(name);
  if (/^hypothesis \d+$/.test(name)) return link(name.replace(' ', '-'), name);
  return axiom === undefined ? name : link(`axiom-${axiom}`, name);
}

export const ruleOf = (entry: Derivation): string =>
  entry.rule === 'axiom'
    ? `axiom ${entry.name}`
    : entry.rule === 'hypothesis'
      ? `hypothesis ${entry.index + 1}`
      : entry.rule === 'law'
        ? `law ${entry.law}`
        : entry.rule.replace('kernelTrace', 'kernel trace');

export function derivation(index: number): Content {
  const [entry, sides] = [checked.entries.derivations.at(index), sidesOf(index)];
  if (!entry) return aside(`there is no derivation ${index}`);
  const state =
    checked.stop?.place === `derivation-${index}`
      ? make('span', 'message', 'at fault')
      : aside('not checked');
  return [
    linkTo(`derivation-${index}`),
    ' ',
    aside(`by ${ruleOf(entry)}`),
    make('div', '', sides ? equation(...contrasted(...sides, BRIEF)) : state),
  ];
}

function quoted({ anchor, first, last }: NonNullable<Quotation['lines']>): Content {
  const row = (i: number): Content => {
    const text = byId(anchor + (first + i))?.lastElementChild!.textContent ?? '';
    return make('div', '', link(anchor + (first + i), `${first + i}`), make('code', '', text));
  };
  return make('div', 'source', paged(last - first + 1, SOURCE_LINES, row).nodes);
}

export function hypothesis(index: number, note?: Content): Content {
  const entry = checked.hypotheses.at(index);
  if (!entry) return aside(`there is no hypothesis ${index + 1}`);
  const { source } = entry;
  const [left, right] = [tree(entry.left), tree(entry.right)];
  const isFormula = data.theory === 'alloy' && right.head.key === 'true';
  const label = spansOf(source?.label ?? '').map(({ text, isFormula: isCode }) =>
    isCode ? make('code', '', text) : text,
  );
  return [
    reason(`hypothesis ${index + 1}`),
    source && [', ', label],
    note,
    source?.lines
      ? quoted(source.lines)
      : make(
          'div',
          '',
          isFormula ? formula(left, BRIEF) : equation(formula(left, BRIEF), formula(right, BRIEF)),
        ),
  ];
}
