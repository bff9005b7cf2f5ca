/** What the engines of this thread have done so far. `--stats` reports how much each turn adds. */
export const work = { steps: 0, instances: 0, conflicts: 0 };
