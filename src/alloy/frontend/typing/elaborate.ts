// Types all paragraphs, in the order in which the Analyzer reports their faults, and assembles the model.
import type { Command, Constraint, Expr, Model } from '../model.js';
import { Fault } from '../syntax/error.js';
import { meterAt } from '../syntax/limits.js';
import { apply } from './build.js';
import { elaborateCommand, typeFormula } from './commands.js';
import { allApart, Declarations } from './declarations.js';
import { Emitter } from './emit.js';
import { Relations } from './relations.js';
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

/** `String` holds only the literals that the facts, the declarations or the command at hand mention. */
function withStrings(model: Model): Model {
  const { literals } = new Survey(formulasOf([...model.declarations, ...model.facts]));
  const commands = model.commands.map((command): Command => {
    const declarations = stringConstraints(new Survey([command.formula]).literals, literals);
    return declarations.length > 0 ? { ...command, declarations } : command;
  });
  return {
    ...model,
    declarations: [...model.declarations, ...stringConstraints(literals, new Map())],
    commands,
  };
}

export function elaborate(modules: readonly Module[], sources: ReadonlyMap<string, string>): Model {
  const [root] = modules;
  modules.forEach(declareAssertions);
  const signatures = resolveSignatures(modules);
  for (const signature of signatures) resolveFields(signature, false);
  for (const symbol of modules.flatMap(ownFunctions)) {
    meterAt(symbol.tree.span);
    void symbol.header;
  }
  for (const signature of signatures) resolveFields(signature, true);

  const relations = new Relations(modules, signatures);
  const emitter = new Emitter(relations);
  const declarations = new Declarations(emitter, relations);
  const callables = ownFunctions(root).map((symbol) => emitter.callable(symbol));
  for (const signature of signatures) declarations.signature(signature);
  for (const order of relations.orders.values()) declarations.order(order);

  const facts = [...declarations.facts];
  for (const module of modules) {
    for (const symbol of ownFunctions(module)) emitter.callable(symbol);
    emitter.finish();
    for (const { body } of module.tree.assertions) typeFormula(module, body);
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
  const model: Model = {
    sources,
    signatures: [...signatures.map(({ signature }) => signature), ...orders.map(({ first }) => first)],
    fields: [...relations.fields.values(), ...orders.map(({ next }) => next)],
    declarations: declarations.constraints,
    facts,
    callables,
    commands,
  };
  return survey.literals.size > 0 ? withStrings(model) : model;
}
