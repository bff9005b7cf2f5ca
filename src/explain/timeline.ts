// The trace step by step: the obligations taken and given, and the classes that they are about.
import type { Bundle, Derivation, Step } from '../checker/bundle.js';
import type { Replay } from '../checker/derivations.js';
import type { Term } from '../checker/kernel/terms.js';
import { kernelTraceText, type KernelTraceText } from './kernel-traces.js';
import { formatTerm } from './notation.js';

export interface Given {
  readonly id: number;
  readonly kind: string;
  readonly left: string;
  readonly right: string;
  /** The class on the right, and those that the left side invokes, as places in `classes`. */
  readonly to: number;
  readonly from: readonly number[];
}

export interface Moment {
  readonly kind: Step['kind'];
  readonly takes: readonly number[];
  readonly retires: boolean;
  readonly gives?: Given;
  readonly cites: readonly KernelTraceText[];
  /** Some of the axioms and hypotheses in its bridges. */
  readonly by: readonly string[];
}

export interface Timeline {
  /** The number of the first step in `moments`. */
  readonly first: number;
  readonly total: number;
  readonly moments: readonly Moment[];
  /** The step at which the checker stopped. Its moment is what it claims, and was not confirmed. */
  readonly fault?: number;
  readonly classes: readonly {
    readonly name: string;
    readonly slots: readonly string[];
    readonly body: string;
  }[];
}

const RETIRING: readonly Step['kind'][] = ['canonicalization', 'pathCompression', 'noninferentialUnion'];
const TEXT_LENGTH = 160;
// Of each step's terms and derivations, only so many nodes are looked at.
const GLANCE = 200;

const premisesOf = (entry: Derivation): readonly (number | readonly number[])[] => {
  if (entry.rule === 'axiom') return entry.premises ?? [];
  if ('of' in entry) return typeof entry.of === 'number' ? [entry.of] : entry.of;
  return 'ports' in entry ? entry.ports : 'in' in entry ? [entry.in] : 'after' in entry ? [entry.after] : [];
};

const reasonsIn = ({ derivations }: Bundle, { bridges }: Step): string[] => {
  const open = new Set(bridges.flatMap((bridge) => bridge ?? []));
  const reasons = new Set<string>();
  for (const index of open) {
    const entry = derivations.at(index);
    if (reasons.size >= 6 || open.size > GLANCE) return [...reasons, '…'];
    if (entry?.rule === 'axiom') reasons.add(entry.name.slice(0, TEXT_LENGTH));
    if (entry?.rule === 'hypothesis') reasons.add(`hypothesis ${entry.index + 1}`);
    for (const premises of entry ? premisesOf(entry).slice(0, GLANCE) : [])
      for (const premise of typeof premises === 'number' ? [premises] : premises.slice(0, GLANCE))
        open.add(premise);
  }
  return [...reasons];
};

/** A pointer into the steps names the step. A faulty derivation stops the first step that has not run. */
const stepAtFault = ({ bundle, given }: Replay, at: string): number | undefined => {
  const [, table, index] = at.split('/');
  if (table === 'steps' && index !== undefined) return Number(index);
  const waiting = bundle.steps.findIndex(({ gives }) => gives !== undefined && !given[gives.id]);
  return waiting < 0 ? undefined : waiting;
};

/** At most `length` steps: those up to the fault, if there is one, else the last. */
export const timelineOf = (replay: Replay, faultAt: string | undefined, length: number): Timeline => {
  const { bundle, terms, theory } = replay;
  const format = (term: Term, unfold = false): string =>
    formatTerm(term, { theory: theory.name, maxLength: TEXT_LENGTH, unfold });
  const places = new Map<Term['head'], number>();
  const classes: Timeline['classes'][number][] = [];
  const placeOf = ({ head }: Term): number => {
    if (head.kind !== 'class') return -1;
    if (!places.has(head)) {
      places.set(head, classes.length);
      classes.push({
        name: formatTerm({ head, args: [] }, { theory: theory.name }),
        slots: head.slots
          .slice(0, GLANCE)
          .map((slot) => `${slot.head.key}: ${'type' in slot.head && slot.head.type}`),
        body: format(head.body, true),
      });
    }
    return places.get(head)!;
  };
  const invoked = (root: Term): number[] => {
    const open = new Set([root]);
    for (const { head, args } of open)
      if (head.kind !== 'class' && open.size < GLANCE) args.slice(0, GLANCE).forEach((arg) => open.add(arg));
    return [...new Set([...open].map(placeOf))].filter((place) => place >= 0);
  };

  const fault = faultAt === undefined ? undefined : stepAtFault(replay, faultAt);
  const end = fault === undefined ? bundle.steps.length : fault + 1;
  const first = Math.max(0, end - length);
  const moments = bundle.steps.slice(first, end).map((step): Moment => {
    const { kind, takes, cites = [], gives } = step;
    const [left, right] = gives ? [terms.at(gives.left), terms.at(gives.right)] : [];
    return {
      kind,
      takes: takes.slice(0, GLANCE).map(({ id }) => id),
      retires: RETIRING.includes(kind),
      cites: cites.slice(0, 2).flatMap((index) => kernelTraceText(replay, index)),
      by: reasonsIn(bundle, step),
      gives: gives &&
        left &&
        right && {
          ...gives,
          left: format(left),
          right: format(right),
          from: invoked(left),
          to: placeOf(right),
        },
    };
  });
  return { first, total: bundle.steps.length, moments, fault, classes };
};
