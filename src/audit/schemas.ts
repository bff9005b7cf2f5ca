// The published JSON Schemas. They only word messages: whether a document is well formed is the checker's say.
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import bundle from '../../schemas/bundle.schema.json' with { type: 'json' };
import theory from '../../schemas/theory.schema.json' with { type: 'json' };

const schemas = { bundle, theory };
const validators: Partial<Record<keyof typeof schemas, ValidateFunction>> = {};

function detail({ keyword, params, parentSchema, message }: ErrorObject): string {
  if (keyword === 'additionalProperties')
    return `has the unknown field ${JSON.stringify(params.additionalProperty.slice(0, 100))}`;
  if (keyword === 'enum') return `must be one of ${params.allowedValues.join(', ')}`;
  if (keyword === 'const') return `must be ${JSON.stringify(params.allowedValue)}`;
  return keyword === 'pattern' ? `is no valid name here. ${parentSchema?.description}` : `${message}`;
}

/** The first way in which the document departs from its schema, if it does. */
export function schemaFault(kind: keyof typeof schemas, document: unknown): string | undefined {
  const validate = (validators[kind] ??= new Ajv({ verbose: true, validateSchema: false }).compile(
    schemas[kind],
  ));
  const error = validate(document) ? undefined : validate.errors?.[0];
  return error && `${error.instancePath.slice(0, 200) || `the ${kind}`} ${detail(error)}`;
}
