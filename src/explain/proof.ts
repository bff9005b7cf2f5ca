// A checked bundle as one graph of equations: its derivations, its steps and its conclusion.
import type { Derivation, KernelTraceEntry, SlotMap, Step, Unfolding, Value } from '../checker/bundle.js';
import type { Replay } from '../checker/derivations.js';
import type { Axiom } from '../checker/kernel/axioms.js';
import type { Term } from '../checker/kernel/terms.js';
import { listOf, type Tree } from './notation/view.js';
import type { Place } from './places.js';

/** `left = right`, from `parts`. A part always has a smaller `id`. */
export type Proof = {
  readonly id: number;
  /** The entry of the bundle that it is, or is a part of. */
  readonly place: Place;
  readonly left: Tree;
  readonly right: Tree;
  readonly parts: readonly Proof[];
} & (
  | {
      readonly kind: 'reason';
      readonly reason: string;
      readonly axiom?: Axiom;
      readonly law?: true;
      /** Its index in the statement. */
      readonly hypothesis?: number;
    }
  | { readonly kind: 'chain' | 'reversed' }
  | { readonly kind: 'inside'; readonly build: (args: readonly Tree[]) => Tree }
);

const LAWS = {
  A: 'associativity',
  C: 'commutativity',
  I: 'idempotence',
  U: 'the unit law',
  Aut: 'a symmetry of the block',
};

/** The printer substitutes as it goes, so no term is built here, and none can grow. */
const substituted = (body: Tree, slots: readonly Tree[], args: readonly Tree[]): Tree => ({
  head: { kind: 'class', key: '', slots, body },
  args,
});

const bound = (slots: readonly Term[], body: Tree): Tree => {
  const types = slots.map(({ head }) => ('type' in head ? head.type : ''));
  const variables = types.map((type, position): Tree => ({
    head: { kind: 'bound', key: '', type, outward: 0, position },
    args: [],
  }));
  return { head: { kind: 'binder', key: '', types }, args: [substituted(body, slots, variables)] };
};

class Proofs {
  private count = 0;
  private place: Place = 'conclusion';
  private readonly derived: Proof[] = [];
  private readonly traced: Proof[] = [];
  private readonly given = new Map<number, Proof>();

  constructor(private readonly replay: Replay) {}

  private chain(
    parts: readonly Proof[],
    { left, right } = { left: parts[0].left, right: parts[parts.length - 1].right },
  ): Proof {
    return { id: this.count++, place: this.place, kind: 'chain', left, right, parts };
  }

  private reversed(part: Proof): Proof {
    return {
      id: this.count++,
      place: this.place,
      kind: 'reversed',
      left: part.right,
      right: part.left,
      parts: [part],
    };
  }

  private inside(parts: readonly Proof[], build: (args: readonly Tree[]) => Tree): Proof {
    const [left, right] = [build(parts.map((part) => part.left)), build(parts.map((part) => part.right))];
    return { id: this.count++, place: this.place, kind: 'inside', left, right, parts, build };
  }

  private moved(part: Proof, slots: readonly Term[], images: readonly Tree[]): Proof {
    if (slots.every((slot, i) => slot === images[i])) return part;
    return this.inside([part], ([body]) => substituted(body, slots, images));
  }

  private columns(map: SlotMap = []): [Term[], Term[]] {
    const { terms } = this.replay;
    return [map.map((pair) => terms[pair[0]]), map.map((pair) => terms[pair[1]])];
  }

  private law(law: keyof typeof LAWS, left: Tree, right: Tree): Proof {
    return {
      id: this.count++,
      place: this.place,
      kind: 'reason',
      reason: LAWS[law],
      law: true,
      left,
      right,
      parts: [],
    };
  }

  /** From an invocation on these arguments, along edges or symmetries. */
  private followed(start: readonly Tree[], ids: readonly number[]): Proof[] {
    let images = start;
    return ids.map((id) => {
      const { left, right } = this.replay.given[id]!;
      const before = images;
      images = right.args.map((slot) => before[left.args.indexOf(slot)]);
      return this.moved(this.given.get(id)!, left.args, before);
    });
  }

  private kernelTrace({ trace }: KernelTraceEntry, stages: readonly Term[]): Proof {
    const moves = trace.map((move, i) => {
      if (move.move === 'law') return this.law(move.law, stages[i], stages[i + 1]);
      let next = 0;
      const inside = ({ head, args }: Term): Proof =>
        this.inside(args.map(visit), (parts) => ({ head, args: parts }));
      const visit = (value: Term): Proof => {
        if (!('type' in value.head)) return inside(value);
        const links = this.followed(value.args, move.leaves[next++]);
        return this.chain(links, { left: value, right: links.at(-1)?.right ?? value });
      };
      return { ...inside(stages[i]), right: stages[i + 1] };
    });
    return this.chain(moves, { left: stages[0], right: stages[trace.length] });
  }

  private derive(entry: Derivation, { left, right }: { left: Term; right: Term }): Proof {
    const { terms } = this.replay;
    const premise = (value: Value): Proof =>
      typeof value === 'number' ? this.derived[value] : this.inside(value.map(premise), listOf);
    const checked = (proof: Proof): Proof => ({ ...proof, left, right });
    switch (entry.rule) {
      case 'axiom': {
        const parts = (entry.premises ?? []).map(premise);
        return {
          id: this.count++,
          place: this.place,
          kind: 'reason',
          reason: entry.name,
          axiom: this.replay.theory.axioms.get(entry.name),
          left,
          right,
          parts,
        };
      }
      case 'hypothesis':
        return {
          id: this.count++,
          place: this.place,
          kind: 'reason',
          reason: `hypothesis ${entry.index + 1}`,
          hypothesis: entry.index,
          left,
          right,
          parts: [],
        };
      case 'law': {
        const first = premise(entry.after);
        return this.chain([first, this.law(entry.law, first.right, right)]);
      }
      case 'reflexivity':
      case 'unfold':
        return this.chain([], { left, right });
      case 'obligation':
        return this.given.get(entry.id)!;
      case 'kernelTrace': {
        const { bundle, kernelTraces } = this.replay;
        const { index } = entry;
        return (this.traced[index] ??= this.kernelTrace(
          bundle.kernelTraces![index],
          kernelTraces[index].stages,
        ));
      }
      case 'symmetry':
        return this.reversed(premise(entry.of));
      case 'transitivity':
        return this.chain(entry.of.map(premise));
      case 'congruence':
        return checked(this.inside(entry.ports.map(premise), (args) => ({ head: left.head, args })));
      case 'list':
        return checked(this.inside(entry.of.map(premise), listOf));
      case 'binder': {
        const slots = entry.bind.map((index) => terms[index]);
        return checked(this.inside([premise(entry.in)], ([body]) => bound(slots, body)));
      }
      case 'transport':
        return checked(this.moved(premise(entry.of), ...this.columns(entry.map)));
    }
  }

  /** Goes as far as the obligations given so far allow, as the checker does. */
  advance(): void {
    const { bundle, theorems } = this.replay;
    for (let i = this.derived.length; i < theorems.length; i++) {
      const entry = bundle.derivations[i];
      if (entry.rule === 'obligation' && !this.given.has(entry.id)) return;
      const moves = entry.rule === 'kernelTrace' ? bundle.kernelTraces![entry.index].trace : [];
      if (moves.some((move) => move.move !== 'law' && move.leaves.flat().some((id) => !this.given.has(id))))
        return;
      this.place = `derivation-${i}`;
      this.derived.push(this.derive(entry, theorems[i]));
    }
  }

  step({ takes, bridges, gives }: Step, number: number): void {
    if (!gives) return;
    this.place = `step-${number}`;
    const bridge = (index: number | null | undefined): Proof[] =>
      typeof index === 'number' ? [this.derived[index]] : [];
    const parts = takes.flatMap(({ id, map, reversed }, i) => {
      const source = this.moved(this.given.get(id)!, ...this.columns(map));
      return [reversed ? this.reversed(source) : source, ...bridge(bridges[i + 1])];
    });
    this.given.set(gives.id, this.chain([...bridge(bridges[0]), ...parts], this.replay.given[gives.id]!));
  }

  /** From a side of the claim to its leader, and on along `word`. */
  private side({ case: id, extension, trace, path }: Unfolding, word: readonly number[]): Proof {
    const parts = trace === null ? [] : [this.derived[trace]];
    const [slots, images] = this.columns(extension);
    const args = this.replay.given[id]!.right.args.map((slot) => images[slots.indexOf(slot)] ?? slot);
    return this.chain([
      ...parts,
      this.moved(this.given.get(id)!, slots, images),
      ...this.followed(args, [...path, ...word]),
    ]);
  }

  conclusion(): Proof {
    const { left, right, word } = this.replay.bundle.conclusion;
    this.place = 'conclusion';
    return this.chain(
      [this.side(left, word), this.reversed(this.side(right, []))],
      this.replay.statement.claim,
    );
  }
}

/** The proof of the claim of a bundle that the checker has accepted. */
export const proofOf = (replay: Replay): Proof => {
  const proofs = new Proofs(replay);
  for (const [number, step] of replay.bundle.steps.entries()) {
    proofs.advance();
    proofs.step(step, number);
  }
  proofs.advance();
  return proofs.conclusion();
};
