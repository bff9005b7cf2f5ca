// An instance in the Alloy Analyzer's own XML, which its visualizer and evaluator open.
import type { Column, Command, Field, Model, Relation, Signature } from '../../alloy/frontend/model.js';
import { is } from '../../alloy/expressions/build.js';
import type { Instance, Tables, Tuple } from '../../alloy/refute/instance.js';
import { escapeMarkup } from '../../support/text.js';

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A flag is `yes`, or absent. */
function element(tag: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    // A reader turns bare white space in an attribute into blanks.
    const text = escapeMarkup(value === true ? 'yes' : `${value}`).replace(
      /[\n\t]/g,
      (c) => `&#${c.charCodeAt(0)};`,
    );
    return ` ${name}="${text}"`;
  });
  const [head, gap] = [tag + written.join(''), tag === 'tuple' || tag === 'types' ? '' : '\n'];
  return children.length === 0 ? `<${head}/>` : [`<${head}>`, ...children, `</${tag}>`].join(gap);
}

interface Order {
  readonly holder: Signature;
  readonly elements: Signature;
  readonly first: Relation;
  readonly next: Relation;
}

/** The Analyzer keeps an order in two fields of the module's one `Ord` atom. */
function ordersOf({ declarations, signatures }: Model): Order[] {
  const bounded = declarations.flatMap(({ label, formula }) =>
    label.startsWith('util/ordering[') && is(formula, 'in') && formula.args[0].kind === 'relation'
      ? formula.args[0].relation
      : [],
  );
  const holders = signatures.filter(({ name }) => name.endsWith('/Ord')).sort((a, b) => a.rank - b.rank);
  // A module that was opened under no name is not in the names of its relations.
  const nameless = holders.filter(({ name }) => name.includes('$'));
  return bounded.flatMap((next, i) => {
    if (next.kind !== 'field') return [];
    const named = holders.find(
      ({ name }) => !name.includes('$') && name === next.name.replace(/next$/, 'Ord'),
    );
    const holder = named ?? nameless.shift();
    return holder ? { holder, elements: next.owner, first: bounded[i - 1], next } : [];
  });
}

const BUILT_IN = ['seq/Int', 'Int', 'univ', 'String'];

/** The Analyzer reads a text by its own rules, and not by JSON's. */
const atomOf = (name: string): string =>
  element('atom', { label: name.startsWith('"') ? `"${JSON.parse(name)}"` : name });

function stateOf(model: Model, tables: Tables, strings: readonly string[]): string[] {
  const orders = ordersOf(model);
  const isOrder = (relation: Relation): boolean =>
    orders.some(({ first, next }) => [first, next].includes(relation));
  const signatures = model.signatures.filter((one) => !isOrder(one));
  const ids: unknown[] = [...BUILT_IN, ...signatures];
  const idOf = (column: Column): number => ids.indexOf(column);
  const typeOf = (column: Column): string => element('type', { ID: idOf(column) });

  type Written = Pick<Field, 'columns' | 'owner'> & {
    readonly attributes: Attributes;
    readonly tuples: readonly Tuple[];
  };
  const field = ({ attributes, owner, columns, tuples }: Written): string =>
    element('field', { ...attributes, ID: ids.push(attributes) - 1, parentID: idOf(owner) }, [
      ...tuples.map((tuple) => element('tuple', {}, tuple.map(atomOf))),
      ...columns.map((row) => element('types', {}, row.map(typeOf))),
    ]);

  const signature = (one: Signature): string => {
    const { name, parent, subsetOf, multiplicity } = one;
    // An atom stands only under its most specific signature.
    const below = signatures
      .filter((child) => child.parent === one)
      .flatMap((child) => tables[child.name].flat());
    const attributes = {
      label: name.includes('/') ? name : `this/${name}`,
      ID: idOf(one),
      parentID: subsetOf ? undefined : idOf(parent ?? 'univ'),
      abstract: one.abstract,
      ...(multiplicity && { [multiplicity]: true }),
      private: orders.some(({ holder }) => holder === one),
      enum: one.enumeration,
      var: one.variable,
    };
    const own = tables[name].flat().filter((atom) => !below.includes(atom));
    return element('sig', attributes, [...own.map(atomOf), ...(subsetOf ?? []).map(typeOf)]);
  };

  return [
    element('sig', { label: 'seq/Int', ID: 0, parentID: 1, builtin: true }),
    element('sig', { label: 'Int', ID: 1, parentID: 2, builtin: true }),
    element('sig', { label: 'univ', ID: 2, builtin: true }),
    element('sig', { label: 'String', ID: 3, parentID: 2, builtin: true }, strings.map(atomOf)),
    ...signatures.map(signature),
    ...model.fields
      .filter((one) => !isOrder(one))
      .map(({ name, owner, columns, variable }) =>
        field({
          attributes: { label: name.replace(/.*(<:|\/)/, ''), var: variable },
          owner,
          columns,
          tuples: tables[name],
        }),
      ),
    ...orders.flatMap(({ holder, elements, first, next }) =>
      [first, next].map(({ name, arity }) =>
        field({
          attributes: { label: arity === 1 ? 'First' : 'Next', private: true },
          owner: holder,
          columns: [[holder, ...Array<Column>(arity).fill(elements)]],
          tuples: tables[name].map((tuple) => [...tables[holder.name][0], ...tuple]),
        }),
      ),
    ),
  ];
}

/** `pathOf` gives the absolute path of a source, by which the Analyzer finds the modules that the model opens. */
export function instanceXml(
  model: Model,
  command: Command,
  instance: Instance,
  pathOf: (file: string) => string,
): string {
  const { relations, trace, strings, bitWidth, sequenceLength } = instance;
  const { states, loop } = trace ?? { states: [{}], loop: 0 };
  const [root] = model.sources.keys();
  const attributes = {
    bitwidth: bitWidth,
    maxseq: sequenceLength,
    mintrace: trace ? 1 : -1,
    maxtrace: trace ? states.length : -1,
    command: `${command.kind === 'run' ? 'Run' : 'Check'} ${command.name}`,
    filename: pathOf(root),
    tracelength: states.length,
    looplength: states.length - loop,
  };
  // The Analyzer has its own text of the util modules.
  const sources = [...model.sources].filter(([file]) => file === root || !/^util\/\w+$/.test(file));
  return `${element('alloy', { builddate: 'unknown' }, [
    ...states.map((state) =>
      element('instance', attributes, stateOf(model, { ...relations, ...state }, strings)),
    ),
    ...sources.map(([file, content]) => element('source', { filename: pathOf(file), content })),
  ])}\n`;
}
