// Candidates for an invariant of a design whose pointers go round a ring: what is in use lies in one arc, from a pointer or up to one.
import type { Expr, Model, Signature } from '../../frontend/model.js';
import { atom, declare, implies, join, make, mention, or, quantify, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { isDeclared } from '../../expressions/fields.js';
import { hasPaths, usesOf } from '../../expressions/uses.js';
import type { System } from './system.js';

const isOne = ({ multiplicity }: Signature): boolean => multiplicity === 'one';

/** What changes of a signature's atoms: the pointers to one of them, and that an atom is in some other relation. */
function marksOn(model: Model, ring: Signature): { pointers: Expr[]; uses: ((x: Expr) => Expr)[] } {
  const { signatures, fields } = model;
  const sets = signatures.filter((one) => one.variable && topOf(one) === topOf(ring));
  const pairs = fields.filter(({ variable, arity }) => variable && arity === 2);
  const [from, to] = [0, 1].map((i) => pairs.filter(({ columns }) => topOf(columns[0][i]) === topOf(ring)));
  const held = to.filter((field) => isOne(field.owner) && isDeclared(model, field, 'one'));
  return {
    pointers: [
      ...sets.filter(isOne).map((one) => mention(one)),
      ...held.map((field) => join(mention(field.owner), mention(field))),
    ],
    uses: [
      ...sets.filter((one) => !isOne(one)).map((one) => (x: Expr) => make('in', [x, mention(one)])),
      ...from.map((field) => (x: Expr) => make('some', [join(x, mention(field))])),
      ...to
        .filter((field) => !held.includes(field))
        .map((field) => (x: Expr) => make('some', [join(mention(field), x)])),
    ],
  };
}

export function arcsOf({ model, rigid }: System): Expr[] {
  const closed = new Set(
    rigid.flatMap(({ formula }) => (hasPaths(formula) ? [...usesOf(formula).relations] : [])),
  );
  const rings = model.fields.filter(
    (field) => closed.has(field) && isDeclared(model, field, 'one') && field.columns[0][1] === field.owner,
  );
  return rings.flatMap((field) => {
    const { pointers, uses } = marksOn(model, field.owner);
    const variables = ['a', 'b'].map(atom);
    const [a, b] = variables.map((variable) => use(variable));
    const neighbours = [
      declare(variables[0], mention(field.owner)),
      declare(variables[1], join(a, mention(field))),
    ];
    return pointers.flatMap((pointer) =>
      uses.flatMap((isUsed) =>
        [
          [a, b],
          [b, a],
        ].map(([one, other]) =>
          quantify('all', neighbours, implies([isUsed(one)], or([isUsed(other), make('in', [b, pointer])]))),
        ),
      ),
    );
  });
}
