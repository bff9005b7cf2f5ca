// What a theory's author writes, and the document and rules that it means.
import { readTheory, type Theory as CheckedTheory } from '../../checker/index.js';
import { arithmetic } from '../../documents/arithmetic-theory.js';
import type { Rewrite } from '../../egraph/instances.js';
import { readAxiom, type Vocabulary } from '../../terms/notation.js';
import { compile, variablesOf } from '../../terms/pattern.js';
import {
  Theory as Signature,
  type Axiom,
  type Operator,
  type Port,
  type TheoryDocument,
} from '../../terms/theory.js';
import { InputError, pointer, reading } from './errors.js';
import { choicesFor, instanceName, operatorAt, textAt, typesOf, type Choice } from './parameters.js';
import { obstacle } from './rules.js';
import type { Computed, Graph, Match } from './user-code.js';

export interface OperatorDeclaration {
  /** A constant has none. */
  readonly ports?: readonly Port[];
  readonly type: string;
  /** It has an instance, such as `if<Int>`, for each choice of types at which it mentions only declared ones. */
  readonly parameters?: readonly string[];
  /** It takes an `Int`, and an integer that stands where its type is wanted means this operator on that integer. */
  readonly literal?: boolean;
  readonly about?: string;
}

export interface Sides {
  readonly left: string;
  readonly right: string;
}

export interface RuleDeclaration {
  readonly left: string;
  /** A function makes no axiom. Text that it returns may mention the metavariables. */
  readonly right: string | ((match: Match, graph: Graph) => Computed);
  /** Equations that the graph must know first. Their proofs go into the bundle. They may bind more metavariables. */
  readonly premises?: readonly Sides[];
  /** Holds the rule back where the graph knows one of these equations. It is no part of the axiom. */
  readonly unless?: readonly Sides[];
  /** Holds the rule back where it returns false. It is no part of the axiom. */
  readonly when?: (match: Match, graph: Graph) => boolean;
  /**
   * How saturation uses it: `forward`, the default, matches the left side. `premises` matches those alone, and adds
   * both sides. `none` leaves it to proofs by hand.
   */
  readonly direction?: 'forward' | 'backward' | 'both' | 'premises' | 'none';
  /** It has an instance for each choice of types at which it is well typed. */
  readonly parameters?: readonly string[];
  readonly about?: string;
}

export interface TheoryDeclaration {
  readonly name: string;
  readonly about?: string;
  /** `arithmetic` brings the type `Int`, its operators and axioms, integers in the notation, and constant folding. */
  readonly include?: readonly 'arithmetic'[];
  readonly types: readonly string[];
  readonly operators: Readonly<Record<string, OperatorDeclaration>>;
  readonly rules?: Readonly<Record<string, RuleDeclaration>>;
}

/** @internal One instance of a rule, in one direction. */
export interface Directed {
  readonly rule: Rewrite;
  /** The name in the declaration. */
  readonly family: string;
  readonly when?: RuleDeclaration['when'];
  readonly right?: Exclude<RuleDeclaration['right'], string>;
}

/** @internal */
export interface Declared {
  readonly signature: Signature;
  readonly checked: CheckedTheory;
  readonly vocabulary: Vocabulary;
  readonly rules: readonly Directed[];
}

const reversals = new Map([
  ['forward', [false]],
  ['backward', [true]],
  ['both', [false, true]],
  ['premises', [false]],
  ['none', []],
]);

const described = (about: string | undefined): { about?: string } => (about === undefined ? {} : { about });

/** The checker's pointers count operators and axioms, and a declaration names them. */
const wellFormed = (document: TheoryDocument, families: ReadonlyMap<object, string>): CheckedTheory => {
  const read = readTheory(document);
  if (read._tag === 'Right') return read.right;
  const named = (item: Operator | Axiom): string => families.get(item) ?? item.name;
  const at = read.left.at
    .replace(/^\/operators\/(\d+)(\/name$)?/, (_, i) => pointer('operators', named(document.operators[i])))
    .replace(/^\/axioms\/(\d+).*/, (_, i) => pointer('rules', named(document.axioms[i])));
  throw new InputError(read.left.message, at);
};

/** @internal An operator answers to its own name, and to that of its family. */
export const vocabularyOf = (
  operators: readonly Operator[],
  literals: readonly Operator[] | undefined,
  families: ReadonlyMap<object, string> = new Map(),
): Vocabulary => {
  const meanings = new Map<string, Operator[]>();
  for (const op of operators)
    for (const word of new Set([op.name, families.get(op) ?? op.name]))
      meanings.set(word, [...(meanings.get(word) ?? []), op]);
  return { operators: (word) => meanings.get(word) ?? [], literals };
};

const instancesOf = (
  name: string,
  all: TheoryDeclaration['operators'],
  types: readonly string[],
): Operator[] => {
  const { parameters = [], ...declared } = all[name] ?? {};
  const op = structuredClone({ name, ports: [], ...declared });
  delete op.literal;
  const generic = (unit: string): boolean => all[unit]?.parameters !== undefined;
  const instances = choicesFor(parameters, types, pointer('operators', name, 'parameters')).map((choice) =>
    operatorAt(op, choice, generic),
  );
  const mentions = (port: Port): boolean =>
    typeof port === 'string'
      ? types.includes(port)
      : Boolean(port?.of) && mentions(port.of) && (!('types' in port) || port.types.every(mentions));
  const known =
    parameters.length > 0 ? instances.filter(({ ports, type }) => [ports, type].flat().every(mentions)) : [];
  // With none, the checker names the fault of the first.
  return known.length > 0 ? known : instances.slice(0, 1);
};

const literalsAmong = (operators: readonly Operator[], at: (op: Operator) => string): readonly Operator[] => {
  operators.forEach((op, i) => {
    if (op.ports.length !== 1 || op.ports[0] !== 'Int' || op.type === 'Int')
      throw new InputError('an operator for literals takes one Int, and gives another type', at(op));
    if (operators.findIndex(({ type }) => type === op.type) < i)
      throw new InputError(`${op.type} has an operator for literals already`, at(op));
  });
  return operators;
};

/** The rule's `unless` follow its premises. A computed right side is read as a copy of the left. */
const axiomOf = (
  vocabulary: Vocabulary,
  types: readonly string[],
  name: string,
  rule: RuleDeclaration,
  choice: Choice,
): Axiom => {
  const lists = (['premises', 'unless'] as const).flatMap((field) =>
    (rule[field] ?? []).map((sides, i) => ({ sides, path: [field, i] })),
  );
  const { left, right } = rule;
  const equations = [
    { sides: { left, right: typeof right === 'function' ? left : right }, path: [] },
    ...lists,
  ].map(({ sides, path }) =>
    (['left', 'right'] as const).map((side) => {
      const at = pointer('rules', name, ...path, side);
      if (typeof sides[side] !== 'string') throw new InputError('expected a pattern, as text', at);
      return { text: textAt(sides[side], choice), at };
    }),
  );
  const [conclusion, ...given] = equations.map(([a, b]) => [a.text, b.text] as const);
  const axiom = reading(
    () => readAxiom(vocabulary, instanceName(name, choice), conclusion, given),
    (bad) => equations.flat().find(({ text }) => text === bad)!.at,
  );
  const stranger = axiom.variables.flatMap(({ port }) => typesOf(port)).find((type) => !types.includes(type));
  if (stranger !== undefined) throw new InputError(`${stranger} is not a type`, pointer('rules', name));
  return { ...axiom, ...described(rule.about) };
};

const wellTypedInstances = (choices: readonly Choice[], read: (choice: Choice) => Axiom): Axiom[] => {
  const faults: InputError[] = [];
  const axioms = choices.flatMap((choice) => {
    try {
      return read(choice);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (axioms.length === 0 && faults.length > 0) throw faults[0];
  return axioms;
};

/** The axiom that the checker sees. */
const withoutUnless = (axiom: Axiom, { premises = [], unless = [] }: RuleDeclaration): Axiom => {
  if (unless.length === 0) return axiom;
  const { premises: all = [], ...rest } = axiom;
  return premises.length > 0 ? { ...rest, premises: all.slice(0, premises.length) } : rest;
};

const directionsOf = (
  signature: Signature,
  family: string,
  declared: RuleDeclaration,
  read: Axiom,
  axiom: Axiom,
): Directed[] => {
  const { direction = 'forward', when, right } = declared;
  const at = (...path: string[]): string => pointer('rules', family, ...path);
  const ways = reversals.get(direction);
  if (ways === undefined)
    throw new InputError('expected forward, backward, both, premises or none', at('direction'));
  if (typeof right === 'function' && ways.includes(true))
    throw new InputError('a computed right side cannot be matched', at('direction'));
  if (when !== undefined && typeof when !== 'function')
    throw new InputError('expected a function', at('when'));
  return ways.map((reversed) => {
    const rule = { ...compile(signature, axiom, reversed), byPremises: direction === 'premises' };
    const unless = compile(signature, read, reversed).premises.slice(rule.premises.length);
    const used = new Set([rule.from, rule.to, ...rule.premises.flat()].flatMap(variablesOf));
    const stray = axiom.variables.find((_, i) => !used.has(i));
    if (stray) throw new InputError(`${stray.name} is unbound: it occurs only here`, at('unless'));
    const problem = obstacle(rule);
    if (problem !== undefined) throw new InputError(problem, at());
    return {
      rule: { ...rule, unless },
      family,
      when,
      right: typeof right === 'function' ? right : undefined,
    };
  });
};

/** @internal */
export const declare = (declaration: TheoryDeclaration): Declared => {
  const { name, about, include = [], operators = {}, rules = {} } = declaration;
  if (!Array.isArray(include) || include.some((theory) => theory !== arithmetic.name))
    throw new InputError('only arithmetic can be included', pointer('include'));
  const included = include.length > 0 ? arithmetic : undefined;
  const families = new Map<object, string>();
  const empty = { format: 'slotcert-theory', version: 1, name, ...described(about) } as const;
  wellFormed({ ...empty, types: declaration.types, operators: [], axioms: [] }, families);
  const types = [
    ...declaration.types,
    ...(included?.types ?? []).filter((type) => !declaration.types.includes(type)),
  ];

  const own = Object.keys(operators).flatMap((family) =>
    instancesOf(family, operators, types).map((op) => families.set(op, family) && op),
  );
  const bare: TheoryDocument = {
    ...empty,
    types,
    operators: [...(included?.operators ?? []), ...own],
    axioms: [],
  };
  wellFormed(bare, families);
  const place = (op: Operator): string => pointer('operators', families.get(op)!, 'literal');
  const marked = own.filter((op) => operators[families.get(op)!].literal);
  if (marked.length > 0 && !included)
    throw new InputError('literals need arithmetic: include it', place(marked[0]));
  const vocabulary = vocabularyOf(bare.operators, included && literalsAmong(marked, place), families);

  const instances = Object.entries(rules).flatMap(([family, rule]) => {
    const choices = choicesFor(rule.parameters ?? [], types, pointer('rules', family, 'parameters'));
    return wellTypedInstances(choices, (choice) => axiomOf(vocabulary, types, family, rule, choice)).map(
      (read) => {
        const axiom = withoutUnless(read, rule);
        families.set(axiom, family);
        return { family, rule, read, axiom };
      },
    );
  });
  const axioms = instances.filter(({ rule }) => typeof rule.right === 'string').map(({ axiom }) => axiom);
  const signature = new Signature({ ...bare, axioms: [...(included?.axioms ?? []), ...axioms] });
  return {
    signature,
    checked: wellFormed(signature.document, families),
    vocabulary,
    rules: instances.flatMap(({ family, rule, read, axiom }) =>
      directionsOf(signature, family, rule, read, axiom),
    ),
  };
};
