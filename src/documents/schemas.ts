// The published JSON Schemas. For bundles and theories they only word messages: the verdict is the checker's.
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import bundle from '../../schemas/bundle.schema.json' with { type: 'json' };
import problem from '../../schemas/problem.schema.json' with { type: 'json' };
import theory from '../../schemas/theory.schema.json' with { type: 'json' };

const schemas = { bundle, problem, theory };
type Kind = keyof typeof schemas;
const validators: Partial<Record<Kind, ValidateFunction>> = {};

function detail({ keyword, params, parentSchema, message, propertyName }: ErrorObject): string {
  const quoted = (name: string): string => JSON.stringify(name.slice(0, 100));
  if (keyword === 'additionalProperties') return `has the unknown field ${quoted(params.additionalProperty)}`;
  if (keyword === 'enum') return `must be one of ${params.allowedValues.join(', ')}`;
  if (keyword === 'const') return `must be ${JSON.stringify(params.allowedValue)}`;
  if (keyword !== 'pattern') return `${message}`;
  return `${propertyName ? `${quoted(propertyName)} ` : ''}is no valid name here. ${parentSchema?.description}`;
}

/** The first way in which the document departs from its schema, if it does. */
export function departure(kind: Kind, document: unknown): { at: string; detail: string } | undefined {
  const validate = (validators[kind] ??= new Ajv({ verbose: true, validateSchema: false }).compile(
    schemas[kind],
  ));
  const error = validate(document) ? undefined : validate.errors?.[0];
  return error && { at: error.instancePath, detail: detail(error) };
}

/** The same as a sentence. */
export function schemaFault(kind: Kind, document: unknown): string | undefined {
  const found = departure(kind, document);
  return found && `${found.at.slice(0, 200) || `the ${kind}`} ${found.detail}`;
}
