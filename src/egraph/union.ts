// Records that two invocations are equal: as a parent edge, as a symmetry, or by restricting an interface.
import { byDefinition, chain, reverse, transport, type KernelTrace, type Proof } from '../terms/proof.js';
import { positionsIn, without, zip, type Substitution, type Term, type Terms } from '../terms/terms.js';
import type { Derive } from './chain.js';
import { classOf, type EClass } from './eclass.js';
import { aligned, find, wordProof } from './find.js';
import { Group } from './group.js';
import { permute } from './permutation.js';
import type { Placement, State } from './state.js';
import { sourceOf, sourceProof, type Certificate, type Obligation } from './trace/trace.js';
import { blockPermuter, type Permuter } from './twins.js';
import { witnesses } from './witness.js';

/** An equation between invocations, with its certificate and every slot that the certificate needs. */
interface Link extends Certificate {
  readonly left: Term;
  readonly right: Term;
  readonly context: readonly Term[];
  /** How the cases that it takes came to their shapes. */
  readonly origins: readonly KernelTrace[];
  /** Set if rebuilding found it, by this trace from a case to its own shape. */
  readonly revisit?: KernelTrace;
}

const flipped = ({ left, right, context, takes, bridges, origins, revisit }: Link): Link => ({
  origins: origins.toReversed(),
  revisit,
  left: right,
  right: left,
  context,
  takes: takes.map(({ obligation, map, reversed }) => sourceOf(obligation, map, !reversed)).reverse(),
  bridges: bridges.map(reverse).reverse(),
});

const carried = (terms: Terms, certificate: Certificate, map: Substitution): Certificate =>
  map.size === 0
    ? certificate
    : {
        takes: certificate.takes.map((source) => {
          const composed = new Map<Term, Term>();
          for (const slot of [...source.obligation.left.free, ...source.obligation.right.free]) {
            composed.set(slot, terms.substitute(source.map.get(slot) ?? slot, map));
          }
          return { ...source, map: composed };
        }),
        bridges: certificate.bridges.map((bridge) => transport(bridge, map)),
      };

/** Keeps the first `count` sources, and makes the rest part of the last bridge. */
const folded = ({ takes, bridges }: Certificate, count: number, then?: Proof): Certificate => {
  const rest = takes.slice(count).flatMap((source, i) => [sourceProof(source), bridges[count + i + 1]]);
  return {
    takes: takes.slice(0, count),
    bridges: [...bridges.slice(0, count), chain(bridges[count], ...rest, then)],
  };
};

const deriver =
  ({ terms, trace }: State, left: Term): Derive<Obligation> =>
  (permutation, word) => {
    const image = terms.invoke(classOf(left), permute(left.args, permutation));
    return trace.give('rebuild', { takes: [], bridges: [wordProof(left.args, word)] }, 'SC', left, image);
  };

const grown = (state: State, eclass: EClass): void => {
  for (const user of eclass.users) state.dirty.add(user);
  state.changes++;
};

const addSymmetry = (state: State, { left, right, revisit }: Link, certificate: Certificate): void => {
  const { trace } = state;
  const eclass = classOf(left);
  if (eclass.group.full) return;
  const fromCase = certificate.takes[0].obligation.kind === 'EC' && revisit === undefined;
  const label = trace.give(
    fromCase ? 'symmetry' : 'rebuild',
    { ...folded(certificate, fromCase ? 1 : 0), cites: revisit && [revisit] },
    'SC',
    left,
    right,
  );
  eclass.group.add({ permutation: right.args.map(positionsIn(left.args)), label }, deriver(state, left));
  grown(state, eclass);
};

/**
 * Records that the invocation is the same under every permutation of the twins. The proofs need `context`.
 * `unite` records a single permutation as an ordinary equation, which may restrict the interface.
 */
export const addTwins = (
  state: State,
  invocation: Term,
  twins: readonly Term[],
  permuter: Permuter,
  context: readonly Term[],
  unite: (map: Substitution) => boolean,
): void => {
  const { terms, trace } = state;
  const { term: left, proof: edge } = find(state, invocation);
  const proofFor = (map: Substitution): Proof => chain(reverse(edge), permuter(map), transport(edge, map));
  const redundant = without(twins, left.args);
  const kept = without(twins, redundant);
  if (kept.length === 0) return;
  if (redundant.length > 0) {
    // The twin of a redundant slot is redundant. Each swap doubles their number.
    const [some, others] = [kept.slice(0, redundant.length), redundant.slice(0, kept.length)];
    const map = zip([...some, ...others], [...others, ...some]);
    if (unite(map)) addTwins(state, invocation, twins, permuter, context, unite);
    return;
  }
  const others = witnesses(terms, context, left.args);
  if (others === undefined) return;
  const labels = new Map<Term, Obligation>();
  const label = (permutation: readonly number[]): Obligation => {
    const right = terms.invoke(classOf(left), permute(left.args, permutation));
    if (!labels.get(right)?.live) {
      const bridges = [transport(proofFor(zip(left.args, right.args)), others)];
      labels.set(right, trace.give('rebuild', { takes: [], bridges }, 'SC', left, right));
    }
    return labels.get(right)!;
  };
  const points = twins.map(positionsIn(left.args)).sort((a, b) => a - b);
  if (classOf(left).group.addBlock({ points, label }, deriver(state, left))) grown(state, classOf(left));
};

/** Hangs a leader below another. Its cases keep their obligations, and reach the leader along the edge. */
const absorb = (state: State, edge: Obligation): void => {
  const child = classOf(edge.left);
  const leader = classOf(edge.right);
  const { generators, blocks } = child.group;
  child.parent = edge;
  state.absorbed.push(child);
  for (const stored of child.cases) leader.cases.push(stored);
  for (const user of child.users) {
    if (!user.obligation.live) continue;
    leader.users.push(user);
    state.dirty.add(user);
  }
  child.cases = [];
  child.users = [];
  child.group = new Group(child.slots.length);
  state.changes++;
  const inherit = (label: Obligation): boolean => {
    const { left, right } = label;
    return merge(state, {
      left,
      right,
      context: left.free,
      origins: [],
      takes: [sourceOf(label)],
      bridges: [undefined, undefined],
    });
  };
  const { args } = edge.left;
  for (const block of blocks) {
    const unite = (map: Substitution): boolean =>
      inherit(block.label(args.map((slot) => map.get(slot) ?? slot).map(positionsIn(args))));
    addTwins(state, edge.left, permute(args, block.points), blockPermuter(edge.left, block), args, unite);
  }
  for (const { label } of generators) {
    inherit(label);
    state.trace.remove(label);
  }
};

/** a(x̄, ȳ) = b(x̄, z̄) shows that `a` ignores ȳ. The class that replaces it is a(x̄, w̄), for some terms w̄. */
const restrict = (state: State, link: Link): boolean => {
  const { terms, trace } = state;
  const { left, right, context } = link;
  const kept = without(left.args, without(left.args, right.args));
  const dropped = witnesses(terms, left.args, kept);
  const others = witnesses(terms, context, left.args);
  if (dropped === undefined || others === undefined) return false;
  const back = reverse(folded(carried(terms, link, new Map([...others, ...dropped])), 0).bridges[0]);
  const restricted = terms.invoke(state.define(kept, terms.substitute(left, dropped)), kept);
  const certificate = folded(carried(terms, link, others), 1, chain(back, byDefinition(restricted)));
  absorb(state, trace.give('interfaceRestriction', certificate, 'PC', left, restricted));
  return true;
};

const weight = ({ users, cases }: EClass): number => users.length + cases.length;
const covers = (a: Term, b: Term): boolean => without(b.args, a.args).length === 0;

const merge = (state: State, given: Link): boolean => {
  const { terms, trace } = state;
  const [left, right] = [find(state, given.left), find(state, given.right)];
  if (aligned(left.term, right.term)) return true;
  const bridges = [...given.bridges];
  bridges[0] = chain(reverse(left.proof), bridges[0]);
  bridges.push(chain(bridges.pop(), right.proof));
  let link: Link = { ...given, bridges, left: left.term, right: right.term };

  const [down, up] = [covers(link.left, link.right), covers(link.right, link.left)];
  // After a restriction, the kernel that was revisited may no longer be over leaders.
  if (!down && !up)
    return (
      (restrict(state, link) || restrict(state, flipped(link))) &&
      merge(state, { ...link, revisit: undefined })
    );
  if (!down || (up && weight(classOf(link.left)) > weight(classOf(link.right)))) link = flipped(link);
  const others = witnesses(terms, link.context, link.left.args);
  if (others === undefined) return false;
  const certificate = carried(terms, link, others);
  if (link.left.eclass === link.right.eclass) {
    addSymmetry(state, link, certificate);
  } else {
    const [first, second] = link.takes.map(({ obligation }) => obligation.left);
    const cites = first === second ? link.origins : undefined;
    absorb(
      state,
      trace.give(cites ? 'collision' : 'union', { ...certificate, cites }, 'PC', link.left, link.right),
    );
  }
  return true;
};

/**
 * Unites two placed terms, given a proof that they are equal which needs the slots of `context`.
 * Returns false, and records nothing, if that would take a term of a type that may be empty.
 */
export const union = (
  state: State,
  a: Placement,
  b: Placement,
  proof: Proof,
  context: readonly Term[],
  revisit?: KernelTrace,
): boolean => {
  const [first, second] = [a.stored.obligation, b.stored.obligation];
  const united = merge(state, {
    left: state.terms.substitute(first.right, a.embedding),
    right: state.terms.substitute(second.right, b.embedding),
    context: [...new Set([...context, ...state.spare, ...a.embedding.values(), ...b.embedding.values()])],
    origins: [a.stored.kernelTrace, b.stored.kernelTrace],
    revisit,
    takes: [sourceOf(first, a.embedding, true), sourceOf(second, b.embedding)],
    bridges: [undefined, chain(reverse(a.proof), proof, b.proof), undefined],
  });
  state.refused ||= !united;
  return united;
};
