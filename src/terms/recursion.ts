// Recursion on the heap, for terms that are deeper than the stack.

/** A call. It yields the calls that it makes, and gets their results back. */
export type Recursion<A> = Generator<Recursion<A>, A, A>;

export const unwind = <A>(root: Recursion<A>): A => {
  const calls = [root];
  for (let state = root.next(); ;) {
    if (!state.done) {
      calls.push(state.value);
      state = state.value.next();
      continue;
    }
    calls.pop();
    if (calls.length === 0) return state.value;
    state = calls[calls.length - 1].next(state.value);
  }
};

/** For `yield*`: a call for each item, in order. */
export function* each<Item, A>(
  items: readonly Item[],
  call: (item: Item, i: number) => Recursion<A>,
): Generator<Recursion<A>, A[], A> {
  const results: A[] = [];
  for (let i = 0; i < items.length; i++) results.push(yield call(items[i], i));
  return results;
}
