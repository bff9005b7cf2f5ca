// What must hold of a quiescent graph. Property tests ask after every operation.
import { leaderKernel, leavesOf } from '../../src/egraph/add.js';
import { classOf, type Case, type EClass } from '../../src/egraph/eclass.js';
import { align, find } from '../../src/egraph/find.js';
import type { EGraph } from '../../src/egraph/graph.js';
import { canonicalShape } from '../../src/egraph/shape.js';
import { witnesses } from '../../src/egraph/witness.js';

const caseFaults = ({ state, terms }: EGraph, leader: EClass, stored: Case): (string | false)[] => {
  const { shape, obligation, opaque } = stored;
  const invocation = find(state, obligation.right).term;
  const faults = [
    !obligation.live && 'a stored case has a retired obligation',
    invocation.eclass !== leader && 'a case is stored with another leader',
    !obligation.right.free.every((slot) => shape.free.includes(slot)) && 'a shape lacks a slot of its class',
    !state.shapes.get(shape)?.includes(stored) && 'a case is missing from the collision index',
  ];
  // Where a redundant slot has no witness, the graph must leave things apart that congruence would join.
  const stuck = shape.free.length > invocation.args.length && !witnesses(terms, shape.free, []);
  if (opaque || shape.kind === 'slot' || stuck) return faults;
  const canonical = canonicalShape(terms, leaderKernel(state, shape).term);
  if (canonical.shape !== shape) return [...faults, 'a shape is not canonical'];
  const known = [canonical, ...canonical.alternatives.map((other) => other())].every(({ embedding }) =>
    align(invocation, terms.substitute(invocation, embedding)),
  );
  return [
    ...faults,
    !known && "a shape's symmetry is not its class's",
    !leavesOf(shape).every((leaf) => classOf(leaf).users.includes(stored)) &&
      'a child does not know its user',
    state.shapes.get(shape)?.length !== 1 && 'two cases have one shape',
  ];
};

export const brokenInvariants = (graph: EGraph): string[] => {
  const faults = graph.state.classes.flatMap((eclass) => {
    const { parent, cases, group } = eclass;
    return [
      parent !== undefined && (!parent.live || parent.left.eclass !== eclass) && 'a parent edge is stale',
      (parent === undefined) !== cases.length > 0 && 'exactly the leaders have cases',
      group.generators.some(({ label }) => !label.live) && 'a symmetry has a retired obligation',
      ...cases.flatMap((stored) => caseFaults(graph, eclass, stored)),
    ];
  });
  return [...faults, graph.state.dirty.size > 0 && 'a rebuild is pending'].filter((fault) => fault !== false);
};
