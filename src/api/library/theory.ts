import { readTheory, type Theory as CheckedTheory } from '../../checker/index.js';
import { arithmetic } from '../../documents/arithmetic-theory.js';
import { digestOf } from '../../egraph/trace/digest.js';
import type { Vocabulary } from '../../terms/notation.js';
import { ruleOf } from '../../terms/pattern.js';
import { Theory as Signature, type TheoryDocument } from '../../terms/theory.js';
import {
  declare,
  vocabularyOf,
  type Declared,
  type Directed,
  type TheoryDeclaration,
} from './declaration.js';
import { InputError, pointer, withinStack } from './errors.js';
import { obstacle } from './rules.js';

const isShipped = (name: string): boolean => arithmetic.axioms.some((axiom) => axiom.name === name);

/** Types, operators and rules. It never changes, and any number of graphs can share it. */
export class Theory {
  /** @internal */
  readonly signature: Signature;
  /** @internal */
  readonly checked: CheckedTheory;
  /** @internal */
  readonly vocabulary: Vocabulary;
  /** @internal */
  readonly rules: readonly Directed[];

  private constructor({ signature, checked, vocabulary, rules }: Declared) {
    this.signature = signature;
    this.checked = checked;
    this.vocabulary = vocabulary;
    this.rules = rules;
  }

  /** Throws an `InputError` for an ill-typed rule, an unbound metavariable, or a law that its port does not admit. */
  static declare(declaration: TheoryDeclaration): Theory {
    return new Theory(withinStack(() => declare(declaration)));
  }

  /** From a theory document. It records no directions: each axiom whose left side binds every metavariable runs forward. */
  static fromJSON(document: unknown): Theory {
    const copy = structuredClone(document);
    const read = readTheory(copy);
    if (read._tag === 'Left') throw new InputError(read.left.message, read.left.at);
    const signature = new Signature(copy as TheoryDocument);
    const { operators, axioms } = signature.document;
    const rules = axioms.map(({ name }, i) => {
      try {
        return { rule: ruleOf(signature, name), family: name };
      } catch (error) {
        throw new InputError((error as Error).message, pointer('axioms', i));
      }
    });
    const folds = digestOf(axioms.filter(({ name }) => isShipped(name))) === digestOf(arithmetic.axioms);
    return new Theory({
      signature,
      checked: read.right,
      vocabulary: vocabularyOf(operators, folds ? [] : undefined),
      rules: rules.filter(
        ({ rule, family }) => obstacle(rule, true) === undefined && !(folds && isShipped(family)),
      ),
    });
  }

  get name(): string {
    return this.checked.name;
  }

  /** The theory document, which `verify --theory` and the checker's `readTheory` take. */
  toJSON(): object {
    return structuredClone(this.signature.document);
  }
}
