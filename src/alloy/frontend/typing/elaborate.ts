// Types all paragraphs, in the order in which the Analyzer reports their faults, and assembles the model.
import type { Command, Constraint, Expr, Model } from '../model.js';
import { placeOf } from '../places.js';
import { Fault } from '../syntax/error.js';
import { meterAt } from '../syntax/limits.js';
import { hasHeader, isLiterate } from '../syntax/markdown.js';
import { apply } from './build.js';
import { elaborateCommand, typeFormula } from './commands.js';
import { allApart, Declarations } from './declarations.js';
import { Emitter } from './emit.js';
import { declareMeta } from './meta.js';
import { markCountsOfNumbers } from './numbers.js';
import { declareOrders } from './orders.js';
import { doubtOf, quirksOf } from './quirks.js';
import { Relations } from './relations.js';
import { defaultScope, scopeFaults } from './scopes.js';
import { resolveFields, resolveSignatures } from './signatures.js';
import { Survey } from './survey.js';
import type { FunctionSymbol, Module } from './symbols.js';

/** A library's functions are typed when a model names them. */
const ownFunctions = (module: Module): FunctionSymbol[] =>
  module.library ? [] : [...module.tree.functions.keys()].flatMap((name) => module.functions(name));

function declareAssertions(module: Module): void {
  for (const assertion of module.tree.assertions) {
    if (!assertion.name) continue;
    const { text, span } = assertion.name;
    if (module.assertions.has(text))
      throw new Fault('syntax', span, `there is already an assertion "${text}"`);
    module.assertions.set(text, assertion);
  }
}

const formulasOf = (items: readonly { formula: Expr }[]): Expr[] => items.map(({ formula }) => formula);

/** Each of the literals that are not `known` is one atom of `String`, and all differ. */
function stringConstraints(
  literals: ReadonlyMap<string, Expr>,
  known: ReadonlyMap<string, Expr>,
): Constraint[] {
  const added = [...literals].filter(([value]) => !known.has(value)).map(([, literal]) => literal);
  if (added.length === 0) return [];
  const { span } = added[0];
  const formulas = [
    ...added.flatMap((literal) => [
      apply('one', [literal], span),
      apply('in', [literal, apply('String', [], span)], span),
    ]),
    ...allApart([...known.values(), ...added], span),
  ];
  return formulas.map((formula) => ({ label: 'string literals', formula }));
}

/** The Analyzer takes a module that starts with `---` for Markdown, where its author may have meant a comment. */
const unread = (sources: ReadonlyMap<string, string>): string[] =>
  [...sources]
    .filter(([, text]) => hasHeader(text) && !isLiterate(text))
    .map(
      ([file]) =>
        `nothing of ${file} is read: its first line "---" makes it Markdown, and it has no alloy block`,
    );

const NOTHING = new Survey([]);

export function elaborate(modules: readonly Module[], sources: ReadonlyMap<string, string>): Model {
  const [root] = modules;
  const functions = modules.map(ownFunctions);
  modules.forEach(declareAssertions);
  const signatures = resolveSignatures(modules);
  for (const signature of signatures) resolveFields(signature, false);
  for (const symbol of functions.flat()) {
    meterAt(symbol.tree.span);
    void symbol.header;
  }
  for (const signature of signatures) resolveFields(signature, true);
  if (modules.some(({ tree }) => tree.usesMeta)) signatures.push(...declareMeta(modules, signatures));

  const relations = new Relations(modules, signatures);
  const emitter = new Emitter(relations);
  const declarations = new Declarations(emitter, relations);
  const callables = functions[0].map((symbol) => emitter.callable(symbol));
  for (const signature of signatures) declarations.signature(signature);
  const ordersAt = declarations.constraints.length;

  const facts = [...declarations.facts];
  for (const [place, module] of modules.entries()) {
    for (const symbol of functions[place]) emitter.callable(symbol);
    emitter.finish();
    for (const { body } of module.library ? [] : module.tree.assertions) typeFormula(module, body);
    for (const [i, { name, body }] of module.tree.facts.entries()) {
      const label = `fact ${module.prefix}${name?.text ?? `fact$${i + 1}`}`;
      facts.push({ label, formula: emitter.set(typeFormula(module, body)) });
    }
    for (const signature of module.signatures.values()) declarations.signatureFact(signature);
  }
  const commands = root.tree.commands.map((tree) => elaborateCommand(root, tree, emitter));

  const survey = new Survey(
    formulasOf([...declarations.constraints, ...facts, ...commands]),
    emitter.finish(),
  );
  const usesStrings = survey.usesStrings || commands.some(({ scope }) => scope.strings !== undefined);
  declarations.topLevel(signatures, usesStrings ? ['Int', 'String'] : ['Int'], {
    file: root.file,
    start: 0,
    end: 0,
  });
  const orders = [...relations.orders.values()];
  const hierarchy = {
    signatures: [...signatures.map(({ signature }) => signature), ...orders.map(({ first }) => first)],
  };
  // An equivalence of two predicates has the default scope.
  const ordering = declareOrders(orders, hierarchy, [defaultScope(), ...commands.map(({ scope }) => scope)]);

  // Few models need a second look at what each command reaches. `String` holds only the literals that it does.
  const marked = markCountsOfNumbers(survey);
  const fields = [...relations.fields.values(), ...orders.map(({ next }) => next)];
  const changes = [...hierarchy.signatures, ...fields].some(({ variable }) => variable);
  const isTemporal = (command: Command): boolean =>
    changes || new Survey(formulasOf([...facts, command])).usesTime;
  const hidden =
    survey.fragile.length > 0 && !commands.every(isTemporal)
      ? new Survey(formulasOf(declarations.constraints), emitter.finish()).fragile
      : [];
  for (const expr of hidden)
    Object.assign(expr, {
      unclear: 'a temporal operator behind a call or in a signature, in a model with no var',
    });
  const isPlain =
    !marked && hidden.length + survey.literals.size + survey.ordered.length + survey.unclear.size === 0;
  const reach = (items: readonly { formula: Expr }[]): Survey =>
    isPlain ? NOTHING : new Survey(formulasOf(items));
  const common = reach([...declarations.constraints, ...facts]);
  const model: Model = {
    sources,
    signatures: hierarchy.signatures,
    fields,
    declarations: [
      ...declarations.constraints.slice(0, ordersAt),
      ...ordering.shared,
      ...declarations.constraints.slice(ordersAt),
      ...stringConstraints(common.literals, new Map()),
    ],
    facts,
    callables,
    commands,
  };
  const quirks = quirksOf(model, orders, emitter.ordered);
  const skipped = unread(sources);
  const complete = (command: Command, i: number): Command => {
    const own = reach([command]);
    const further = [...ordering.further(command), ...stringConstraints(own.literals, common.literals)];
    const tree = root.tree.commands[i];
    const ordered = [...common.ordered, ...own.ordered];
    const unclear = [...new Set([...common.unclear, ...own.unclear])];
    const warnings = [
      ...skipped,
      ...tree.strayHints.map(
        (span) =>
          `the hint on line ${placeOf(model, span).line} does nothing: it needs a line of its own, directly above a command`,
      ),
      ...scopeFaults(model, tree, command.scope, () => isTemporal(command)),
      ...quirks(command.scope, ordered),
      ...unclear.map((what) => `the Analyzer may give another meaning to ${what}`),
    ];
    const doubt =
      unclear.length > 0
        ? `it may give another meaning to ${unclear[0]}`
        : doubtOf(model, command.scope, ordered);
    return { ...command, declarations: further.length > 0 ? further : undefined, warnings, doubt };
  };
  return { ...model, commands: commands.map(complete) };
}
