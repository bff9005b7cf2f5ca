// What a class costs depends on where it stands: on the terms that fill its slots, and on the slots in scope.
import { zip, type Term } from '../../terms/terms.js';
import { classOf, type Case, type EClass } from '../eclass.js';
import { permute, type Permutation } from '../permutation.js';
import type { State } from '../state.js';
import { widened, type Filler, type Fillers, type Scope } from './fillers.js';

/** Nothing for a slot that stays one. */
type Fill = Filler | undefined;

/** A way to spell a class: by a case, or as its image under a symmetry. */
export type Option = { readonly children: readonly Site[] } & (
  | {
      readonly stored: Case;
      /** For the slots of the shape. The children are those of its invocations, in order. */
      readonly fills: ReadonlyMap<Term, Fill>;
    }
  | { readonly symmetry: Permutation }
);

export interface Site {
  readonly eclass: EClass;
  readonly scope: Scope;
  readonly fills: readonly Fill[];
  readonly options: Option[];
}

/** Symmetries add at most this many sites. */
const mostImages = 5_040;

/** As `find`, but it adds no step to the trace. */
const atLeader = (invocation: Term): [EClass, readonly Term[]] => {
  let [eclass, args] = [classOf(invocation), invocation.args];
  for (let edge = eclass.parent; edge !== undefined; edge = eclass.parent) {
    const map = zip(edge.left.args, args);
    [eclass, args] = [classOf(edge.right), edge.right.args.map((slot) => map.get(slot)!)];
  }
  return [eclass, args];
};

/** Those that the invocation leads to, its own first. `cut` if some images were left out. */
export const sitesOf = (
  state: State,
  root: Term,
  outermost: Scope,
  fillers: Fillers,
): { readonly sites: Site[]; readonly cut: boolean } => {
  const scoped = state.classes.some(({ cases, slots }) =>
    cases.some(({ shape }) => shape.free.length > slots.length),
  );
  const sites = new Map<string, Site>();
  const siteOf = (eclass: EClass, scope: Scope, fills: readonly Fill[]): Site => {
    const key = `${eclass.id} ${scoped ? `${fills.map((fill) => fill?.id).join()} ${scope.join()}` : ''}`;
    return sites.get(key) ?? sites.set(key, { eclass, scope, fills, options: [] }).get(key)!;
  };
  const below = (value: Term, scope: Scope, fills: ReadonlyMap<Term, Fill>): Site[] => {
    if (value.kind !== 'invoke') {
      const types = value.bound.map(({ type }) => type);
      return value.args.flatMap((arg) => below(arg, widened(scope, types), fills));
    }
    const [eclass, args] = atLeader(value);
    const own = args.map((slot) => fills.get(slot));
    return [siteOf(eclass, scope, own)];
  };
  const byCase = (site: Site, stored: Case): Option[] => {
    const fills = new Map(atLeader(stored.obligation.right)[1].map((slot, i) => [slot, site.fills[i]]));
    for (const slot of stored.shape.free) {
      if (fills.has(slot)) continue;
      const filler = fillers.of(slot.type, site.scope);
      if (filler === undefined) return [];
      fills.set(slot, filler.op && filler);
    }
    return [{ stored, fills, children: stored.opaque ? [] : below(stored.shape, site.scope, fills) }];
  };

  let images = 0;
  below(root, outermost, new Map());
  for (const site of sites.values()) {
    const { eclass, scope, fills, options } = site;
    for (const stored of eclass.cases) options.push(...byCase(site, stored));
    for (const symmetry of fills.some(Boolean) && images <= mostImages ? eclass.group.moves : []) {
      const before = sites.size;
      const image = siteOf(eclass, scope, permute(fills, symmetry));
      if (image !== site) options.push({ symmetry, children: [image] });
      images += sites.size - before;
    }
  }
  return { sites: [...sites.values()], cut: images > mostImages };
};
