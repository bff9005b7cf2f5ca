// The paragraphs of a file by name, for an editor's outline.
import type { Span } from '../frontend/model.js';
import type { Name } from '../frontend/syntax/tree.js';
import type { Analysis } from './analysis.js';
import { ofAssertion, ofField, ofFunction, ofMacro, ofSignature, type Declared, type Kind } from './names.js';
import { codeOf, paragraphAt, paragraphsOf } from './paragraphs.js';
import { functionsOf } from './recovery.js';

export interface Item {
  readonly kind: Kind | 'fact' | 'command';
  readonly name: Name;
  readonly heading: string;
  readonly extent: Span;
  readonly fields: readonly Item[];
}

export function symbolsOf({
  file,
  text,
  recovered: {
    modules: [root],
  },
}: Analysis): Item[] {
  if (!root) return [];
  const paragraphs = paragraphsOf(codeOf(text));
  const item = (
    { kind, name, heading }: Pick<Item, 'kind' | 'name' | 'heading'>,
    fields: readonly Declared[] = [],
  ): Item => {
    const { start, tokens } = paragraphAt(paragraphs, name.span.start)!;
    return {
      ...{ kind, name, heading },
      extent: { file, start, end: Math.max(tokens.at(-1)!.end, name.span.end) },
      fields: fields.map((field) => ({ ...field, extent: field.name.span, fields: [] })),
    };
  };
  const { macros, assertions, facts, commands } = root.tree;
  return [
    ...[...root.signatures.values()].map((symbol) => item(ofSignature(symbol), symbol.fields.map(ofField))),
    ...functionsOf(root).map((symbol) => item(ofFunction(symbol))),
    ...[...macros.values()].map((tree) => item(ofMacro({ tree }))),
    ...assertions.flatMap(({ name }) => (name ? item(ofAssertion(name)) : [])),
    ...facts.map(({ name, body }) =>
      item({ kind: 'fact', name: name ?? { text: 'fact', span: body.span }, heading: 'fact' }),
    ),
    ...commands.map(({ kind, name, span }) =>
      item({ kind: 'command', name: { text: name, span }, heading: kind }),
    ),
  ].sort((a, b) => a.name.span.start - b.name.span.start);
}
