import type { Proof, Rewritten } from '../terms/proof.js';
import type { Substitution, Term, Terms } from '../terms/terms.js';
import { EClass, type Case } from './eclass.js';
import { KnownShapes } from './known-shapes.js';
import { Meter } from './meter.js';
import { Trace } from './trace/trace.js';

/** Where a term sits in the graph: `proof` shows that it equals the embedded shape. Good until the next rebuild. */
export interface Placement {
  readonly stored: Case;
  readonly embedding: Substitution;
  readonly proof: Proof;
}

export class State {
  readonly classes: EClass[] = [];
  /** The collision index. Two leaders share a shape only if an empty type might keep them apart. */
  readonly shapes = new Map<Term, Case[]>();
  /** The cases whose children have changed. */
  readonly dirty = new Set<Case>();
  /** Terms that were added, each with an invocation that it equals. */
  readonly added = new Map<Term, Rewritten>();
  readonly knownShapes = new KnownShapes();
  /** Slots made up for redundant ones since the last union. Proofs in the making depend on them. */
  spare: Term[] = [];
  /** The classes that have got a parent, in order. */
  readonly absorbed: EClass[] = [];
  /** Invocations on other terms than distinct slots, each of which was added through one case alone. */
  readonly substituted = new Set<Term>();
  /** Set for good once an equation went unrecorded, for want of a term of a type that may be empty. */
  refused = false;
  /** Counts insertions, unions and symmetries. */
  changes = 0;
  readonly meter = new Meter();

  constructor(
    readonly terms: Terms,
    readonly trace = new Trace(),
  ) {}

  /** The next step must bring it into the graph. */
  define(slots: readonly Term[], body: Term): EClass {
    const eclass = new EClass(this.classes.length, slots, body, this.trace.steps.length, this.meter);
    this.classes.push(eclass);
    this.changes++;
    return eclass;
  }
}
