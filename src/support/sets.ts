/** Of the items of two sets, the share that both have. */
export function likeness<A>(a: ReadonlySet<A>, b: ReadonlySet<A>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return shared / (a.size + b.size - shared || 1);
}
