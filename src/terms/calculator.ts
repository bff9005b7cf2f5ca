// Derives the value of an operator of the theory `arithmetic` on numerals, digit by digit.
import { digitValue, isEnd, numeral } from './numerals.js';
import { byAxiom, chain, congruence, explicit, reverse, type Proof } from './proof.js';
import type { Term, Terms } from './terms.js';

const remainder = (a: bigint, b: bigint): bigint => (a % b < 0n ? (a % b) + (b < 0n ? -b : b) : a % b);

/** Nothing for a division by zero, which is left as it stands. */
export const evaluate = (operator: string, [a, b]: readonly bigint[]): bigint | undefined => {
  switch (operator) {
    case 'Int.add':
      return a + b;
    case 'Int.neg':
      return -a;
    case 'Int.sub':
      return a - b;
    case 'Int.mul':
      return a * b;
    case 'Int.less':
      return BigInt(a < b);
    case 'Int.equal':
      return BigInt(a === b);
    case 'Int.div':
      return b === 0n ? undefined : (a - remainder(a, b)) / b;
    case 'Int.mod':
      return b === 0n ? undefined : remainder(a, b);
    default:
      return digitValue(operator, a);
  }
};

/** A numeral, or an operator without its prefix on such expressions. */
type Expression = bigint | readonly [string, ...Expression[]];

interface Calculated {
  readonly term: Term;
  readonly value: bigint;
  /** That the term equals the numeral of the value. */
  readonly proof: Proof;
}

const isOdd = (value: bigint): boolean => (value & 1n) === 1n;

export class Calculator {
  private readonly proofs = new Map<Term, Proof>();
  private readonly numerals = new Map<bigint, Term>();

  constructor(private readonly terms: Terms) {}

  /** How many calculations it has derived. */
  get size(): number {
    return this.proofs.size;
  }

  numeral(value: bigint): Term {
    if (!this.numerals.has(value)) this.numerals.set(value, numeral(this.terms, value));
    return this.numerals.get(value)!;
  }

  calculate(expression: Expression): Calculated {
    if (typeof expression === 'bigint')
      return { term: this.numeral(expression), value: expression, proof: undefined };
    const [name, ...args] = expression;
    const op = this.terms.theory.operator(`Int.${name}`);
    const parts = args.map((arg) => this.calculate(arg));
    const values = parts.map(({ value }) => value);
    const term = this.terms.apply(
      op,
      parts.map((part) => part.term),
    );
    const redex = this.terms.apply(
      op,
      values.map((value) => this.numeral(value)),
    );
    if (!this.proofs.has(redex)) this.proofs.set(redex, this.derive(name, values[0], values[1], redex));
    const proof = chain(
      congruence(
        term,
        parts.map((part) => part.proof),
      ),
      this.proofs.get(redex),
    );
    return { term, value: evaluate(op.name, values)!, proof };
  }

  /** An axiom at these values, and then the calculation of its right side. */
  private by(
    name: string,
    values: readonly bigint[],
    right?: Expression,
    premises: readonly Expression[] = [],
  ): Proof {
    const instance = byAxiom(
      this.terms.theory.axiom(`Int.${name}`),
      values.map((value) => this.numeral(value)),
      premises.map((premise) => this.calculate(premise)).map(({ term, proof }) => explicit(proof, term)),
    );
    return chain(instance, right === undefined ? undefined : this.calculate(right).proof);
  }

  private derive(name: string, a: bigint, b: bigint, redex: Term): Proof {
    switch (name) {
      case 'even':
        return a === 0n ? this.by('evenZero', []) : undefined;
      case 'odd':
        return a === -1n ? this.by('oddMinusOne', []) : undefined;
      case 'add':
        return this.sum(a, b, redex);
      case 'neg':
        return this.by('negation', [a, -a], undefined, [['add', a, -a]]);
      case 'sub':
        return this.by('difference', [a, b, a - b], undefined, [['add', a - b, b]]);
      case 'mul':
        if (isEnd(a)) return a === 0n ? this.by('mulZero', [b]) : this.by('mulMinusOne', [b], ['neg', b]);
        return isOdd(a)
          ? this.by('mulOdd', [a >> 1n, b], ['add', ['even', ['mul', a >> 1n, b]], b])
          : this.by('mulEven', [a >> 1n, b], ['even', ['mul', a >> 1n, b]]);
      case 'less':
        if (b !== 0n) return this.by('lessByDifference', [a, b], ['less', ['sub', a, b], 0n]);
        if (isEnd(a)) return this.by(a === 0n ? 'lessZero' : 'lessMinusOne', []);
        return this.by(isOdd(a) ? 'lessOdd' : 'lessEven', [a >> 1n], ['less', a >> 1n, 0n]);
      case 'equal':
        return this.by('equality', [a, b], ['sub', 1n, ['add', ['less', a, b], ['less', b, a]]]);
      case 'div': {
        if (b < 0n) return this.by('divNegated', [a, b], ['neg', ['div', a, ['neg', b]]]);
        const r = remainder(a, b);
        const q = (a - r) / b;
        return this.by('quotient', [a, b, q, r], undefined, [
          ['add', ['mul', b, q], r],
          ['less', r, 0n],
          ['less', r, b],
        ]);
      }
      case 'mod':
        return this.by('remainder', [a, b], ['sub', a, ['mul', b, ['div', a, b]]]);
      default:
        return undefined;
    }
  }

  private sum(a: bigint, b: bigint, redex: Term): Proof {
    if (b === 0n) return this.by('addZero', [a]);
    if (a === -1n && (b === -1n || b === 1n)) return this.by(b === 1n ? 'addOpposites' : 'addMinusOnes', []);
    if (a === 0n || (isOdd(a) && !isOdd(b)) || (a === 1n && b === -1n))
      return this.by('addCommutes', [a, b], ['add', b, a]);
    // -1 has no last digit until it is given one.
    const spelled = [a, b].map((value) => (value === -1n ? reverse(this.by('oddMinusOne', [])) : undefined));
    const halves = [a >> 1n, b >> 1n];
    const rest: Expression = ['add', halves[0], halves[1]];
    const step = isOdd(a)
      ? this.by('addOdds', halves, ['even', ['add', rest, 1n]])
      : isOdd(b)
        ? this.by('addEvenOdd', halves, ['odd', rest])
        : this.by('addEvens', halves, ['even', rest]);
    return chain(congruence(redex, spelled), step);
  }
}
