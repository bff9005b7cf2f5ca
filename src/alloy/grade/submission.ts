// What a file asks and answers, found from its content alone.
import { createHash } from 'node:crypto';
import { ClaimError, equivalence, predicateNamed } from '../frontend/claims.js';
import type {
  Callable,
  Command,
  Constraint,
  Declaration,
  Expr,
  Model,
  Relation,
  Scope,
} from '../frontend/model.js';
import { reachedFrom } from '../expressions/walk.js';
import { nameOf } from './distance/node.js';
import { structureOf } from '../expressions/structure.js';

export interface Exercise {
  /** Its declarations and facts are all that a proof may assume. */
  readonly model: Model;
  readonly reference: Callable;
  readonly scope?: Scope;
}

export interface Submission {
  readonly exercise: Exercise;
  /** The student's file, into which the answer's spans point. */
  readonly source: Model;
  /** Over the relations of the exercise's model. */
  readonly answer: Callable;
  /** That the answer is equivalent to the reference. */
  readonly claim: Command;
}

/** Of the teacher's file, and the name that the predicate has there and in each student's. */
export interface Reference {
  readonly model: Model;
  readonly predicate: string;
}

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

export const relationsOf = ({ signatures, fields }: Model): Map<string, Relation> =>
  new Map([
    ...signatures.map((s): [string, Relation] => [
      [s.name, s.variable, s.exact, s.parent?.name, s.subsetOf?.map(nameOf)].join(' '),
      s,
    ]),
    ...fields.map((f): [string, Relation] => [[f.name, f.variable, f.arity].join(' '), f]),
  ]);

/** Each with a key that is the same whatever its layout. */
export const constraintsOf = ({ declarations, facts }: Model): [string, Constraint][] => [
  ...declarations.map((one): [string, Constraint] => [structureOf(one.formula).key, one]),
  ...facts.map((one): [string, Constraint] => [`fact ${structureOf(one.formula).key}`, one]),
];

/** Equal for models with the same signatures, fields and facts, in whatever order. */
export const modelKey = (model: Model): string =>
  [...relationsOf(model).keys(), ...constraintsOf(model).map(([key]) => key)].sort().join('\n');

export function referenceKey({ reference: { body, declarations, span } }: Exercise): string {
  const closed: Expr = { kind: 'quantified', quantifier: 'all', declarations, body, sort: 'formula', span };
  return structureOf(closed).key;
}

export const answerOf = ({ body, parameters }: Callable): string => digest(structureOf(body, parameters).key);

/** The predicate, with each signature and field taken to be the one of that name in `model`. */
export function adopt(predicate: Callable, model: Model): Callable {
  const relations = new Map(
    [...model.signatures, ...model.fields].map((r): [string, Relation] => [r.name, r]),
  );
  const adopted = new Map<Callable, Callable>();
  const declaration = (old: Declaration): Declaration => ({
    ...old,
    domain: visit(old.domain),
    constraint: old.constraint && visit(old.constraint),
  });
  const callable = (old: Callable): Callable => {
    if (adopted.has(old)) return adopted.get(old)!;
    const copy = { ...old, declarations: [] };
    adopted.set(old, copy);
    copy.body = visit(old.body);
    return copy;
  };
  const visit = (expr: Expr): Expr => {
    switch (expr.kind) {
      case 'relation': {
        const { name, kind, arity } = expr.relation;
        const relation = relations.get(name);
        if (relation?.kind === kind && relation.arity === arity) return { ...expr, relation };
        throw new ClaimError(
          `the answer uses the ${kind} ${name}, which the reference ${relation ? 'declares otherwise' : 'does not declare'}`,
        );
      }
      case 'apply':
        return { ...expr, args: expr.args.map(visit) };
      case 'call':
        return { ...expr, callee: callable(expr.callee), args: expr.args.map(visit) };
      case 'let':
        return { ...expr, value: visit(expr.value), body: visit(expr.body) };
      case 'quantified':
        return { ...expr, declarations: expr.declarations.map(declaration), body: visit(expr.body) };
      default:
        return expr;
    }
  };
  return callable(predicate);
}

/** `left <=> right` or `left => right`, for all the arguments that the reference admits. */
export function claimOf(
  { model, reference, scope }: Exercise,
  left: Callable,
  op: 'iff' | 'implies',
  right: Callable,
): Command {
  const claim = equivalence(model, { ...left, declarations: reference.declarations }, right);
  const relate = (expr: Expr): Expr => {
    if (expr.kind === 'quantified') return { ...expr, body: relate(expr.body) };
    return expr.kind === 'apply' ? { ...expr, op } : expr;
  };
  return { ...claim, formula: relate(claim.formula), scope: scope ?? claim.scope };
}

function sidesOf({ kind, formula }: Command): Callable[] {
  if (kind !== 'check' || formula.kind !== 'apply' || formula.op !== 'iff') return [];
  return formula.args.flatMap((side) => (side.kind === 'call' && side.args.length === 0 ? side.callee : []));
}

const calls = (caller: Callable, callee: Callable): boolean =>
  [...reachedFrom([caller.body])].some((part) => part.kind === 'call' && part.callee === callee);

function selfContained(model: Model): Submission {
  const checks = model.commands.filter((command) => sidesOf(command).length === 2);
  const named = checks.filter(({ name }) => name === 'correct');
  const [claim, another] = named.length > 0 ? named : checks;
  if (!claim || another) {
    const found = claim ? 'more than one check' : 'no check';
    throw new ClaimError(
      `it has ${found} like \`check correct { answer <=> reference }\`; give --reference and --pred`,
    );
  }
  const [left, right] = sidesOf(claim);
  const [answer, reference] = left.name === `${right.name}c` ? [right, left] : [left, right];
  if (answer === reference)
    throw new ClaimError(`the check was edited: it compares ${answer.name} with itself`);
  if (calls(answer, reference))
    throw new ClaimError(`the answer ${answer.name} calls the reference ${reference.name}`);
  if (calls(reference, answer))
    throw new ClaimError(`the reference ${reference.name} calls the answer ${answer.name}`);
  return { exercise: { model, reference, scope: claim.scope }, source: model, answer, claim };
}

/** Throws a `ClaimError` if the file holds no answer. Against a reference, nothing else of the file is assumed. */
export function submissionOf(source: Model, given?: Reference): Submission {
  if (!given) return selfContained(source);
  const exercise = { model: given.model, reference: predicateNamed(given.model, given.predicate) };
  const answer = adopt(predicateNamed(source, given.predicate), given.model);
  const reference = { ...exercise.reference, name: 'the reference' };
  const claim = claimOf(exercise, { ...answer, name: 'the answer' }, 'iff', reference);
  return {
    exercise: { ...exercise, scope: claim.scope },
    source,
    answer,
    claim: { ...claim, name: given.predicate },
  };
}

/** Where submissions come from, and where repairs go. Paths mean nothing to the grader. */
export interface Desk {
  /** Of the file, or of this text in its place. Throws an `AlloyError` or a `ClaimError`, or if it cannot be read. */
  read(file: string, text?: string): Submission;
  /** Keeps a repaired file and its bundle, and says where, or why it could not. */
  keep?(file: string, text: string, bundle: string): { patched?: string; bundle?: string; message?: string };
}
