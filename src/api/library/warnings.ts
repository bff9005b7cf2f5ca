// Signs that rules are unsound. The checker believes them, so only the graph can notice.
import { leaderOf } from '../../egraph/eclass.js';
import type { Layers } from '../../egraph/layers.js';
import type { Equation } from '../../terms/proof.js';
import type { Language } from './language.js';

/** What the proof of a known equation rests on. */
const causesOf = (layers: Layers, { left, right }: Equation): string => {
  const bundle = layers.knowing(left, right).certify(left, right);
  const { theory, hypotheses }: { theory: { axioms: string[] }; hypotheses: unknown[] } = JSON.parse(bundle!);
  const rules = theory.axioms.filter((name) => !name.startsWith('Int.'));
  const count = hypotheses.length;
  return [
    ...(rules.length > 0 ? [`the rule${rules.length > 1 ? 's' : ''} ${rules.join(', ')}`] : []),
    ...(count > 0 ? [count > 1 ? `${count} hypotheses` : 'a hypothesis'] : []),
  ].join(' and ');
};

/** `clashes` are between two integers. */
export const warningsOf = (layers: Layers, language: Language, clashes: Iterable<Equation>): string[] => {
  const { terms, state } = layers.slotted;
  const { types, operators } = terms.theory.document;
  const collapsed = new Set(
    state.classes
      .filter((eclass) => eclass.body.kind === 'slot' && leaderOf(eclass).slots.length === 0)
      .map(({ type }) => type),
  );
  const suspects = [...collapsed].map((type): [string, Equation] => [
    `all terms of the type ${type} are equal`,
    { left: terms.slot(type), right: terms.slot(type) },
  ]);
  // With no slot in the graph, the sign is a type that has come down to one class, with two constants in it.
  const classes = new Map(
    types.map((type) => [
      type,
      { owners: new Set<number>(), constants: new Set<(typeof operators)[number]>() },
    ]),
  );
  if (operators.filter(({ ports }) => ports.length === 0).length > 1) {
    layers.visit(new Set([...operators, ...terms.symbols.values()]), (op, owner) => {
      const { owners, constants } = classes.get(op.type)!;
      if (owners.size < 2) owners.add(owner);
      if (op.ports.length === 0 && op.name[0] !== '@') constants.add(op);
    });
  }
  for (const [type, { owners, constants }] of classes) {
    const hasSlot = state.classes.some(({ body }) => body.kind === 'slot' && body.type === type);
    if (owners.size > 1 || constants.size < 2 || hasSlot) continue;
    const [left, right] = [...constants].map((op) => terms.apply(op, []));
    suspects.push([
      `all terms of the type ${type} in the graph are equal, ${left.op.name} and ${right.op.name} among them`,
      { left, right },
    ]);
  }
  for (const clash of clashes)
    suspects.push([`${language.print(clash.left)} and ${language.print(clash.right)} are equal`, clash]);
  return suspects
    .filter(([, { left, right }]) => layers.equal(left, right))
    .map(([text, equation]) => `${text}, by ${causesOf(layers, equation)}`);
};
