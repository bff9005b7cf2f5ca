import type { KernelTrace } from '../terms/proof.js';
import type { Definition, Term } from '../terms/terms.js';
import { Group } from './group.js';
import type { Meter } from './meter.js';
import type { Obligation } from './trace/trace.js';

/** A stored case: a shape, with the obligation (EC) that it equals an invocation of some class. */
export class Case {
  /** Some of its items, and not all, are a node of its own class, as with a + b + c = a + b. */
  periodic = false;

  constructor(
    public obligation: Obligation,
    /** How it came to its shape. */
    public kernelTrace: KernelTrace,
    /** At least the size of the least term that it stands for, and more than that of each child. */
    public size: number,
    /** Its shape is a whole term, into which the graph does not look. */
    readonly opaque: boolean,
  ) {}

  get shape(): Term {
    return this.obligation.left;
  }
}

/** All that shapes and images need of a class. */
export interface Symmetric extends Definition {
  readonly group: Group<unknown>;
}

export class EClass implements Symmetric {
  /** The edge (PC) towards the leader. Only a leader has cases, users and symmetries. */
  parent: Obligation | undefined;
  cases: Case[] = [];
  /** The cases that invoke it. Some may no longer be live. */
  users: Case[] = [];
  /** Each generator is labelled with its obligation (SC). */
  group: Group<Obligation>;

  constructor(
    readonly id: number,
    /** Its interface. */
    readonly slots: readonly Term[],
    /** What it abbreviates. */
    readonly body: Term,
    /** The number of the step that brought it into the graph. */
    readonly introducedBy: number,
    meter: Meter,
  ) {
    this.group = new Group(slots.length, meter);
  }

  get type(): string {
    return this.body.type;
  }

  get smallest(): Case {
    return this.cases.reduce((best, next) => (next.size < best.size ? next : best));
  }
}

export const classOf = (invocation: Term): EClass => invocation.eclass as EClass;

export const groupOf = (invocation: Term): Group<unknown> => (invocation.eclass as Symmetric).group;

/** Unlike `find`, it compresses no path, and so adds no step to the trace. */
export const leaderOf = (start: EClass): EClass => {
  let eclass = start;
  while (eclass.parent !== undefined) eclass = classOf(eclass.parent.right);
  return eclass;
};
