// An answer about the candidate model, which stands until a part that it was read from changes.

/** A part of the model that evaluation reads. While its stamp stays the same, so do the answers. */
export class Reference {
  stamp = 0;
  /** The last evaluation that read it. */
  reader = -1;
}

export class Memo<A> {
  answer: A | undefined;
  references: Reference[] = [];
  hash = 0;
  /** When it was last seen to stand. */
  clock = -1;
}
