// Saturation meets each node again and again under other names. Its shape, and the moves to it, depend on none of them.
import type { Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';
import { classOf } from './eclass.js';
import type { Shaped } from './shape.js';

/** A leader kernel up to renaming. */
export interface Spelling {
  readonly key: string;
  /** In the order of their first use. */
  readonly slots: readonly Term[];
  /** Goes up when a child gets more symmetries, and with them the node may get another shape. */
  readonly version: number;
}

export interface KnownShape extends Omit<Shaped, 'embedding'> {
  /** What the shape calls each slot of the spelling. */
  readonly names: readonly Term[];
  readonly version: number;
}

// Up to this many slots, searching a list is quick.
const mostSlots = 64;

/** Only for a node whose ports hold one invocation each. */
export const spellingOf = (op: Operator, children: readonly Term[]): Spelling | undefined => {
  const slots: Term[] = [];
  let key = op.name;
  let version = 0;
  for (let i = 0; i < children.length; i++) {
    const { kind, args } = children[i];
    if (kind !== 'invoke' || args.length > mostSlots) return undefined;
    const { id, group } = classOf(children[i]);
    version += group.version;
    key += ` ${id}:`;
    for (let j = 0; j < args.length; j++) {
      const at = slots.indexOf(args[j]);
      key += String.fromCharCode(at < 0 ? slots.push(args[j]) - 1 : at);
    }
  }
  return { key, slots, version };
};

export class KnownShapes {
  private readonly entries = new Map<string, KnownShape>();

  get({ key, version }: Spelling): KnownShape | undefined {
    const entry = this.entries.get(key);
    return entry?.version === version ? entry : undefined;
  }

  set({ key, slots, version }: Spelling, { shape, embedding, moves }: Shaped): void {
    const names = slots.slice();
    embedding.forEach((slot, name) => (names[slots.indexOf(slot)] = name));
    this.entries.set(key, { shape, moves, names, version });
  }
}
