// Counts the work of one graph in steps, so that a limit means the same on every machine.

/** Says whether a task may do this much more work, in units of about one array element. */
export type Afford = (work: number) => boolean;

export const unlimited: Afford = () => true;

// The steps of the operation that starts a task cover this much of it.
const includedWork = 1_000_000;
const mostWork = 200_000_000;
const workPerStep = 256;

/** The steps that a pass over this many items takes, beyond the one that any operation does. */
export const stepsFor = (items: number): number => (items > 64 ? items >> 2 : 0);

export class Meter {
  steps = 0;
  /** Finite only during saturation. */
  limit = Infinity;
  /** Set for good once a task has given up: the graph may then lack a symmetry, or hold two shapes for one node. */
  cut = false;

  get exhausted(): boolean {
    return this.steps > this.limit;
  }

  /** Takes steps, and says whether there were that many. */
  spend(steps = 1): boolean {
    return (this.steps += steps) <= this.limit;
  }

  /** Counts from 0 under this limit, and then goes back to the count before: a hook may start a run of its own. */
  within<A>(limit: number, work: () => A): A {
    const outer = { steps: this.steps, limit: this.limit };
    Object.assign(this, { steps: 0, limit });
    try {
      return work();
    } finally {
      Object.assign(this, outer);
    }
  }

  /** A budget for labelling one node, or for one stabiliser chain. Giving up costs completeness, never soundness. */
  task(): Afford {
    let done = 0;
    return (work) => {
      done += work;
      if (done <= includedWork || (done <= mostWork && this.spend(Math.ceil(work / workPerStep))))
        return true;
      this.cut = true;
      return false;
    };
  }
}
