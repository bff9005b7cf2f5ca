// Saturation meets each node again and again under other names. Its shape, and the moves to it, depend on none of them.
import type { Term } from '../terms/terms.js';
import { classOf } from './eclass.js';
import type { Shaped } from './shape.js';

interface Entry {
  readonly shaped: Shaped;
  readonly slots: readonly Term[];
  /** It holds until a child has more symmetries. */
  readonly version: number;
}

/** A leader kernel up to renaming. */
export interface Spelling {
  readonly key: string;
  /** In the order of their first use. */
  readonly slots: readonly Term[];
  readonly version: number;
}

// Up to this many slots, searching a list is quick.
const mostSlots = 64;

/** Only for a node with slots, whose ports hold one term each. */
export const spellingOf = ({ op, args, free }: Term): Spelling | undefined => {
  if (free.length === 0 || free.length > mostSlots) return undefined;
  const slots: Term[] = [];
  let [key, version] = [op.name, 0];
  for (const child of args) {
    if (child.kind !== 'invoke') return undefined;
    const { id, group } = classOf(child);
    version += group.version;
    key += ` ${id}:`;
    for (const slot of child.args) {
      const at = slots.indexOf(slot);
      key += String.fromCharCode(at < 0 ? slots.push(slot) - 1 : at);
    }
  }
  return { key, slots, version };
};

export class KnownShapes {
  private readonly entries = new Map<string, Entry>();

  get({ key, slots, version }: Spelling): Shaped | undefined {
    const entry = this.entries.get(key);
    if (entry?.version !== version) return undefined;
    const { shape, moves } = entry.shaped;
    const embedding = new Map<Term, Term>();
    entry.shaped.embedding.forEach((slot, name) => embedding.set(name, slots[entry.slots.indexOf(slot)]));
    return { shape, embedding, moves };
  }

  set({ key, slots, version }: Spelling, { shape, embedding, moves }: Shaped): void {
    this.entries.set(key, { shaped: { shape, embedding, moves }, slots, version });
  }
}
