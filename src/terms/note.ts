// What is worked out about a term is kept in the term, and so is freed with it. In a WeakMap it would outlive the
// collector's quick passes, and take the whole store along.
import type { Term } from './terms.js';

let kinds = 0;

/** One kind of note. Make each once, as its module loads. */
export class Note<A> {
  private readonly place = kinds++;

  get(term: Term): A | undefined {
    return term.notes?.[this.place] as A | undefined;
  }

  set(term: Term, value: A): A {
    return ((term.notes ??= new Array<unknown>(kinds))[this.place] = value);
  }
}

/** The same function, which works each answer out once. */
export function noted<A>(compute: (term: Term) => A): (term: Term) => A {
  const note = new Note<A>();
  return (term) => note.get(term) ?? note.set(term, compute(term));
}
