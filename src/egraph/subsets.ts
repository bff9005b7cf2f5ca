/** Each multiset of `least` to `most` of the items, once, the smallest first. */
export function* subsets<A>(items: readonly A[], least: number, most: number): Generator<A[]> {
  if (least > most) return;
  const copies = new Map<A, A[]>();
  for (const item of items) if (copies.get(item)?.push(item) === undefined) copies.set(item, [item]);
  const sorted = [...copies.values()].flat();
  for (let size = least; size <= Math.min(most, sorted.length); size++) {
    const chosen = Array.from({ length: size }, (_, i) => i);
    for (let i = 0; i >= 0;) {
      yield chosen.map((k) => sorted[k]);
      // The last choice that can move on to another kind of item does, and those after it follow.
      for (i = size - 1; i >= 0; i--) {
        const next = sorted.lastIndexOf(sorted[chosen[i]]) + 1;
        if (next + size - i > sorted.length) continue;
        for (let j = i; j < size; j++) chosen[j] = next + j - i;
        break;
      }
    }
  }
}
