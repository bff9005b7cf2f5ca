// Counts the work of one graph in steps, so that a limit means the same on every machine.

/** Says whether a task may do this much more work, in units of about one array element. */
export type Afford = (work: number) => boolean;

export const unlimited: Afford = () => true;

// The steps of the operation that starts a task cover this much of it.
const includedWork = 1_000_000;
const mostWork = 400_000_000;
const workPerStep = 256;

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
