// What the tests share that compare the table with the slotted graph.
import { EGraph } from '../../src/api/index.js';

/** A graph that may use the table, and one that may not. */
export const bothWays = (theory, options?) =>
  [true, false].map((tabled) => {
    const graph = new EGraph(theory, options);
    graph.layers.tabled = tabled;
    return graph;
  });

export const seededRuns = (usual) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? usual),
  unbiased: true,
  endOnFailure: true,
  includeErrorInReport: true,
});
