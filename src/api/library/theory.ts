import { readTheory, type Theory as CheckedTheory } from '../../checker/index.js';
import { readAxiom } from '../../terms/notation.js';
import { ruleOf, type Rule } from '../../terms/pattern.js';
import { Theory as Signature, type Axiom, type Port, type TheoryDocument } from '../../terms/theory.js';
import { InputError, pointer, reading } from './errors.js';
import { obstacle } from './rules.js';

export interface OperatorDeclaration {
  /** A constant has none. */
  readonly ports?: readonly Port[];
  readonly type: string;
  readonly about?: string;
}

export interface RuleDeclaration {
  readonly left: string;
  readonly right: string;
  /** Equations that the graph must know before the rule applies. Their proofs go into the bundle. */
  readonly premises?: readonly { readonly left: string; readonly right: string }[];
  /** How saturation uses it: `forward`, the default, matches the left side. `none` leaves it to proofs by hand. */
  readonly direction?: 'forward' | 'backward' | 'both' | 'none';
  readonly about?: string;
}

export interface TheoryDeclaration {
  readonly name: string;
  readonly about?: string;
  readonly types: readonly string[];
  readonly operators: Readonly<Record<string, OperatorDeclaration>>;
  readonly rules?: Readonly<Record<string, RuleDeclaration>>;
}

const reversals = new Map([
  ['forward', [false]],
  ['backward', [true]],
  ['both', [false, true]],
  ['none', []],
]);

const described = (about: string | undefined): { about?: string } => (about === undefined ? {} : { about });

/** The checker's pointers count operators and axioms, and a declaration names them. */
const wellFormed = (document: TheoryDocument): CheckedTheory => {
  const read = readTheory(document);
  if (read._tag === 'Right') return read.right;
  const at = read.left.at
    .replace(/^\/operators\/(\d+)(\/name$)?/, (_, i) => pointer('operators', document.operators[i].name))
    .replace(/^\/axioms\/(\d+).*/, (_, i) => pointer('rules', document.axioms[i].name));
  throw new InputError(read.left.message, at);
};

const typesOf = (port: Port): readonly string[] =>
  typeof port === 'string' ? [port] : [...('types' in port ? port.types : []), ...typesOf(port.of)];

const axiomOf = (known: TheoryDocument, name: string, rule: RuleDeclaration): Axiom => {
  const premises = rule.premises ?? [];
  const texts = [rule, ...premises].flatMap((sides, i) =>
    (['left', 'right'] as const).map((side) => ({
      text: sides[side],
      at: pointer('rules', name, ...(i > 0 ? ['premises', i - 1] : []), side),
    })),
  );
  const missing = texts.find(({ text }) => typeof text !== 'string');
  if (missing) throw new InputError('expected a pattern, as text', missing.at);
  const axiom = reading(
    () =>
      readAxiom(
        (wanted) => known.operators.find((operator) => operator.name === wanted),
        name,
        [rule.left, rule.right],
        premises.map(({ left, right }) => [left, right]),
      ),
    (bad) => texts.find(({ text }) => text === bad)!.at,
  );
  const stranger = axiom.variables.flatMap(({ port }) => typesOf(port)).find((t) => !known.types.includes(t));
  if (stranger !== undefined) throw new InputError(`${stranger} is not a type`, pointer('rules', name));
  return { ...axiom, ...described(rule.about) };
};

/** Types, operators and rules. It never changes, and any number of graphs can share it. */
export class Theory {
  /** @internal */
  readonly signature: Signature;
  /** @internal */
  readonly checked: CheckedTheory;
  /** @internal */
  readonly rules: readonly Rule[];

  private constructor(signature: Signature, checked: CheckedTheory, rules: readonly Rule[]) {
    this.signature = signature;
    this.checked = checked;
    this.rules = rules;
  }

  /** Throws an `InputError` for an ill-typed rule, an unbound metavariable, or a law that its port does not admit. */
  static declare(declaration: TheoryDeclaration): Theory {
    const { name, about, types, operators = {}, rules = {} } = structuredClone(declaration);
    const bare: TheoryDocument = {
      format: 'slotcert-theory',
      version: 1,
      name,
      ...described(about),
      types,
      operators: Object.entries(operators).map(([name, operator]) => ({ name, ports: [], ...operator })),
      axioms: [],
    };
    wellFormed(bare);
    const entries = Object.entries(rules);
    const signature = new Signature({ ...bare, axioms: entries.map((entry) => axiomOf(bare, ...entry)) });
    const checked = wellFormed(signature.document);
    const directed = entries.flatMap(([name, { direction = 'forward' }]) => {
      const ways = reversals.get(direction);
      if (ways === undefined)
        throw new InputError('expected forward, backward, both or none', pointer('rules', name, 'direction'));
      return ways.map((reversed) => ruleOf(signature, name, reversed));
    });
    for (const rule of directed) {
      const problem = obstacle(rule);
      if (problem !== undefined) throw new InputError(problem, pointer('rules', rule.axiom.name));
    }
    return new Theory(signature, checked, directed);
  }

  /** From a theory document. It records no directions: each axiom that can run forward does. */
  static fromJSON(document: unknown): Theory {
    const copy = structuredClone(document);
    const read = readTheory(copy);
    if (read._tag === 'Left') throw new InputError(read.left.message, read.left.at);
    const signature = new Signature(copy as TheoryDocument);
    const rules = signature.document.axioms.map(({ name }, i) => {
      try {
        return ruleOf(signature, name);
      } catch (error) {
        throw new InputError((error as Error).message, pointer('axioms', i));
      }
    });
    const runnable = rules.filter((rule) => obstacle(rule) === undefined);
    return new Theory(signature, read.right, runnable);
  }

  get name(): string {
    return this.checked.name;
  }

  /** The theory document, which `verify --theory` and the checker's `readTheory` take. */
  toJSON(): object {
    return structuredClone(this.signature.document);
  }
}
