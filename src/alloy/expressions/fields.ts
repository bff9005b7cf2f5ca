// What the declarations say of a field.
import type { Field, Model } from '../frontend/model.js';
import { is } from './build.js';

/** Whether it is binary, and declared with one of these multiplicities. */
export const isDeclared = (
  { declarations }: Model,
  field: Field,
  ...multiplicities: ('one' | 'lone')[]
): boolean =>
  field.arity === 2 &&
  declarations.some(({ formula }) => {
    const image =
      formula.kind === 'quantified' && is(formula.body, ...multiplicities) && formula.body.args[0];
    return (
      image && is(image, 'join') && image.args[1].kind === 'relation' && image.args[1].relation === field
    );
  });
