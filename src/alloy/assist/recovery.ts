// Reads the declarations of a model that has faults, by blanking the paragraphs at fault. No verdict rests on it.
import type { Files } from '../frontend/load.js';
import type { Span } from '../frontend/model.js';
import { Fault } from '../frontend/syntax/error.js';
import { startMeter } from '../frontend/syntax/limits.js';
import { parseModule } from '../frontend/syntax/paragraphs.js';
import { declareMeta } from '../frontend/typing/meta.js';
import { loadModules } from '../frontend/typing/modules.js';
import { resolveFields, resolveSignatures } from '../frontend/typing/signatures.js';
import type { FunctionSymbol, Module } from '../frontend/typing/symbols.js';
import { blanked, codeOf, paragraphAt, paragraphsOf, type Paragraph } from './paragraphs.js';

const MAX_FAULTS = 25;

export interface Recovered {
  /** The root first. None, if too little could be read. */
  readonly modules: readonly Module[];
  /** With the root's text as it was given. */
  readonly sources: ReadonlyMap<string, string>;
  readonly faults: readonly Fault[];
  /** Whether a later fault may just follow from what was blanked, by the names in it or `around` it. */
  isEcho(fault: Fault, around?: Span): boolean;
}

/** Any failure of the front end is about the text, as is a stack that runs out. */
export function attempt<T>(span: Span, work: () => T): T | Fault {
  try {
    startMeter(span);
    return work();
  } catch (error) {
    if (error instanceof RangeError)
      return new Fault('syntax', span, 'the model is too large or too deeply nested');
    if (error instanceof Fault) return error;
    throw error;
  }
}

export const functionsOf = (module: Module): FunctionSymbol[] =>
  [...module.tree.functions.keys()].flatMap((name) => module.functions(name));

/** The front end's first steps, in its order. */
function declare(modules: Module[]): Module[] {
  const signatures = resolveSignatures(modules);
  for (const signature of signatures) resolveFields(signature, false);
  for (const symbol of modules.filter(({ library }) => !library).flatMap(functionsOf)) void symbol.header;
  for (const signature of signatures) resolveFields(signature, true);
  if (modules.some(({ tree }) => tree.usesMeta)) declareMeta(modules, signatures);
  for (const { tree, assertions } of modules)
    for (const assertion of tree.assertions)
      if (assertion.name) assertions.set(assertion.name.text, assertion);
  return modules;
}

/** The `open` that most likely leads to another file. */
export function openOf(paragraphs: readonly Paragraph[], file: string): Paragraph | undefined {
  const opens = paragraphs.filter(({ kind }) => kind === 'open');
  const has = (name: string, { tokens }: Paragraph): boolean => tokens.some(({ text }) => text === name);
  const base = file.replace(/^.*[/\\]|\.\w+$/g, '');
  return opens.find((open) => has(base, open)) ?? opens.find((open) => !has('util', open));
}

/** A brace that is never closed is noticed only at the keyword of the next paragraph. */
function culpritOf({ span }: Fault, file: string, code: string): Paragraph | undefined {
  const paragraphs = paragraphsOf(code);
  if (span.file !== file) return openOf(paragraphs, span.file);
  const own = paragraphAt(paragraphs, span.start);
  const previous = own && paragraphAt(paragraphs, own.start - 1);
  const alone =
    previous && attempt(span, () => parseModule(file, ` ${code.slice(previous.start, previous.end)}`));
  return alone instanceof Fault ? previous : own;
}

/** The brace that opens the paragraph's last block before this offset. */
function blockBefore({ tokens }: Paragraph, offset: number): number | undefined {
  let [depth, found] = [0, undefined as number | undefined];
  for (const { kind, start } of tokens) {
    if (start >= offset) break;
    if (kind === '{' && depth === 0) found = start;
    depth = Math.max(0, depth + Number('{[('.includes(kind)) - Number('}])'.includes(kind)));
  }
  return found;
}

/** The names that it declares from this offset on. */
function declaredIn({ kind, tokens }: Paragraph, from: number): string[] {
  const body = tokens.findIndex((token) => '{[(:='.includes(token.kind));
  const isDeclared = (i: number): boolean =>
    kind === 'enum' ||
    body < 0 ||
    i < body ||
    (kind === 'sig' && [',', ':', '='].includes(tokens[i + 1]?.kind));
  return tokens.flatMap((token, i) =>
    token.kind === 'name' && token.start >= from && isDeclared(i) ? token.text : [],
  );
}

export function recover(file: string, original: string, files: Files): Recovered {
  const whole = { file, start: 0, end: 0 };
  const faults: Fault[] = [];
  /** The paragraphs that were cut, and the names that went with them. */
  const [cut, lost] = [[] as Paragraph[], new Set<string>()];
  let sources = new Map([[file, original]]);
  const isCut = ({ span }: Fault): boolean =>
    span.file === file && cut.some(({ start, end }) => start <= span.start && span.start < end);
  const isEcho = (fault: Fault, around = fault.span): boolean => {
    const { message } = fault;
    const written = (sources.get(around.file) ?? '').slice(around.start, around.end);
    // The name that a macro lacks is only in the message.
    const words = [...written.split(/[^\p{L}\p{N}_"]+/u), /"(.*?)"/.exec(message)?.[1] ?? ''];
    const lacksModule = cut.some(({ kind }) => kind === 'open' || kind === 'module' || kind === 'stray');
    return (
      isCut(fault) ||
      words.some((word) => lost.has(word)) ||
      (lacksModule && message.includes('cannot be found'))
    );
  };

  for (let text = original; faults.length < MAX_FAULTS && cut.length < 4 * MAX_FAULTS;) {
    sources = new Map([[file, text]]);
    const read = attempt(whole, () => declare(loadModules(file, text, sources, files)));
    sources.set(file, original);
    if (!(read instanceof Fault)) return { modules: read, sources, faults, isEcho };
    if (!isEcho(read)) faults.push(read);
    const code = codeOf(text);
    const culprit = culpritOf(read, file, code);
    if (!culprit) break;
    // At first only a block is emptied, so that what the paragraph declares stays.
    const isFirst = !cut.some(({ start }) => start === culprit.start) && culprit.kind !== 'enum';
    const brace = isFirst ? blockBefore(culprit, read.span.start) : undefined;
    const from = brace === undefined || brace + 1 === culprit.end ? culprit.start : brace + 1;
    const blank = blanked(text, from, culprit.end);
    text =
      text.slice(0, from) + (from === culprit.start ? blank : `}${blank.slice(1)}`) + text.slice(culprit.end);
    for (const name of declaredIn(culprit, from)) lost.add(name);
    cut.push(culprit);
  }
  return { modules: [], sources, faults, isEcho };
}
