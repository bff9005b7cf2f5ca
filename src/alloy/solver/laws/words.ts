// The words in which laws are written.
import type { Derivation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { oneEach, type Logic } from '../logic.js';

export type Names = Readonly<Record<string, Term>>;

/** `u`, `x`, `y` and `z` are atoms, `R`, `S` and `T` binary relations, `E`, `F` and `A` sets, `G`, `H`, `P` and `Q` formulas, `a` and `b` integers, and `t` a state. */
export interface Law {
  readonly names: string;
  readonly says: (words: Words, names: Names) => Term;
  /** The instances of axioms and other laws from which it follows. */
  readonly from?: (words: Words, names: Names) => (readonly [string, Names])[];
  /** Its proof, if the solver itself depends on it. */
  readonly by?: (logic: Logic, names: Names) => Derivation;
}

/** With `mirrored`, every step and path runs the other way. */
export class Words {
  constructor(
    readonly logic: Logic,
    readonly mirrored = false,
  ) {}

  readonly not = (P: Term): Term => this.logic.not(P);
  readonly or = (...items: Term[]): Term => this.logic.over('or', items);
  readonly and = (...items: Term[]): Term => this.logic.over('and', items);
  readonly same = (x: Term, y: Term): Term => this.logic.over('sameAtom', [x, y]);
  readonly has = (A: Term, x: Term): Term => this.logic.op('has1', A, x);
  readonly step = (R: Term, x: Term, y: Term): Term =>
    this.mirrored ? this.logic.op('has2', R, y, x) : this.logic.op('has2', R, x, y);
  readonly path = (R: Term, x: Term, y: Term): Term => this.step(this.logic.op('closure', R), x, y);
  readonly reaches = (R: Term, x: Term, y: Term): Term => this.or(this.same(x, y), this.path(R, x, y));
  readonly property = (body: (x: Term) => Term): Term => this.logic.bind('Atom', body);
  readonly set = (body: (x: Term) => Term): Term => this.logic.op('comprehension1', this.property(body));
  readonly all = (body: (x: Term) => Term): Term => this.logic.op('forall', this.property(body));
  readonly some = (body: (x: Term) => Term): Term => this.logic.op('exists', this.property(body));
  readonly order = ({ E, F, R }: Names): Term => this.logic.op('totalOrder', E, F, R);

  /** From some state on, for ever. */
  readonly finally = (P: Term): Term =>
    this.logic.op('at', this.logic.op('start'), this.logic.op('eventually', this.logic.op('always', P)));
  /** This step does not make it true. */
  readonly fades = (P: Term): Term => this.or(this.not(this.logic.op('after', P)), P);
  /** From H this step leads to P, if Q holds at both its ends. */
  readonly brings = (H: Term, Q: Term, P: Term): Term =>
    this.or(this.not(H), this.not(Q), this.not(this.logic.op('after', Q)), this.logic.op('after', P));
  /** It has the value that it will keep. */
  readonly settled = (P: Term): Term =>
    this.or(this.logic.op('always', P), this.logic.op('always', this.not(P)));

  /** Some atom has two successors. */
  readonly forks = (R: Term): Term =>
    this.some((u) =>
      this.some((v) =>
        this.and(
          this.step(R, u, v),
          this.some((w) => this.and(this.step(R, u, w), this.not(this.same(v, w)))),
        ),
      ),
    );

  /** The name of a law in this direction. */
  readonly law = (name: string): string => (this.mirrored ? `${name}Mirrored` : name);

  /** Induction on the far end of the path from x to y. */
  readonly induction = (R: Term, x: Term, y: Term, P: (z: Term) => Term): [string, Names] =>
    this.mirrored
      ? ['closureInductionBackwards', { R, x: y, y: x, P: this.property(P) }]
      : ['closureInduction', { R, x, y, P: this.property(P) }];

  /** If x has the property, some atom is the last that has it, up to cycles. */
  readonly last = (R: Term, x: Term, P: (z: Term) => Term): [string, Names] => [
    this.mirrored ? 'closureMinimal' : 'closureMaximal',
    { R, x, P: this.property(P) },
  ];

  readonly firstStep = (R: Term, x: Term, y: Term): [string, Names] =>
    this.mirrored ? ['closureLastStep', { R, x: y, y: x }] : ['closureFirstStep', { R, x, y }];
}

/** The plain words, and the mirrored ones. */
export const wordsOf = oneEach(({ logic }): readonly Words[] => [new Words(logic), new Words(logic, true)]);

/** What holds at the far end y of any path from x, by induction. */
export const alongPaths = (
  names: string,
  holds: (words: Words, names: Names) => Term[],
  uses?: Law['from'],
): Law => ({
  names,
  says: (w, n) => w.or(w.not(w.path(n.R, n.x, n.y)), ...holds(w, n)),
  from: (w, n) => [
    w.induction(n.R, n.x, n.y, (y) => w.or(...holds(w, { ...n, y }))),
    ...(uses?.(w, n) ?? []),
  ],
});
