// A module's header and paragraphs.
import { Fault } from './error.js';
import { asBound, ExpressionParser } from './expressions.js';
import { commentsAbove, isHint, readHints } from './hints.js';
import { LIMITS } from './limits.js';
import { hasHeader, withoutProse } from './markdown.js';
import type {
  CommandTree,
  DeclarationTree,
  FormulaTree,
  ModuleTree,
  Name,
  ScopeTree,
  SignatureTree,
  Tree,
} from './tree.js';

const QUALIFIERS = new Set(['abstract', 'var', 'private', 'one', 'lone', 'some']);

class ModuleParser extends ExpressionParser {
  private readonly module: ModuleTree = {
    name: undefined,
    usesMeta: this.hasName((text) => text.includes('$')),
    parameters: [],
    opens: [],
    signatures: [],
    functions: new Map(),
    macros: new Map(),
    assertions: [],
    facts: [],
    commands: [],
  };
  /** Those that no command has come to yet. */
  private hints = this.comments.filter(isHint);

  parse(): ModuleTree {
    this.opens();
    if (this.accept('module')) this.header();
    this.opens();
    while (this.token.kind !== 'end') this.paragraph();
    const span = this.sequenceUse;
    if (span) this.module.opens.push({ path: 'util/sequniv', args: [], alias: 'seq', private: false, span });
    return this.module;
  }

  private header(): void {
    this.module.name = this.name().text;
    if (!this.accept('[')) return;
    this.commaSeparated(() =>
      this.module.parameters.push({ exact: this.accept('exactly'), name: this.newName() }),
    );
    this.expect(']', '"," or "]"');
  }

  private opens(): void {
    while (this.peek(this.peek() === 'private' ? 1 : 0) === 'open') this.open();
  }

  private open(): void {
    const { start } = this.token;
    const hidden = this.accept('private');
    this.advance();
    const path = this.name().text;
    const args = this.accept('[') ? this.listUntil(']', () => this.signatureName()) : [];
    const alias = this.accept('as') ? this.newName().text : undefined;
    this.module.opens.push({ path, args, alias, private: hidden, span: this.spanFrom(start) });
  }

  private listUntil<T>(close: string, item: () => T): T[] {
    const items = this.token.kind === close ? [] : this.commaSeparated(item);
    this.expect(close, `"," or "${close}"`);
    return items;
  }

  private paragraph(): void {
    const { start } = this.token;
    const hidden = this.peek() === 'private';
    const kind = this.peek(hidden ? 1 : 0);
    if (kind === 'pred' || kind === 'fun' || kind === 'let' || kind === 'enum') {
      this.accept('private');
      this.advance();
      if (kind === 'let') this.macro(hidden);
      else if (kind === 'enum') this.enumeration(hidden, start);
      else this.callable(kind === 'fun', hidden, start);
    } else if (kind === 'open' || kind === 'module') {
      throw this.fault(
        `"${kind}" must come before every paragraph${kind === 'open' ? '' : ', and only once'}`,
      );
    } else if (hidden || kind === 'sig' || QUALIFIERS.has(kind)) this.signatures();
    else if (this.accept('fact')) this.module.facts.push(this.formula());
    else if (this.accept('assert')) this.module.assertions.push(this.formula());
    else if (this.atCommand()) this.command();
    else throw this.unexpected('a paragraph (sig, enum, fact, pred, fun, let, assert, check or run)');
  }

  private formula(): FormulaTree {
    if (this.token.kind !== 'string')
      return { name: this.atName() ? this.newName() : undefined, body: this.block() };
    const { text, start } = this.advance();
    return { name: { text: JSON.stringify(text), span: this.spanFrom(start) }, body: this.block() };
  }

  private signatures(): void {
    const qualifiers = new Set<string>();
    const first = this.token;
    while (QUALIFIERS.has(this.token.kind)) {
      if (qualifiers.has(this.token.kind)) throw this.fault(`"${this.token.kind}" is given twice`);
      qualifiers.add(this.advance().kind);
    }
    this.expect('sig');
    const names = this.commaSeparated(() => this.newName());
    const { kind } = this.token;
    const relation = kind === 'extends' || kind === 'in' || kind === '=' ? kind : undefined;
    const parents: Name[] = [];
    if (relation) {
      this.advance();
      do parents.push(this.signatureName());
      while (relation !== 'extends' && this.accept('+'));
    }
    this.expect('{', relation ? '"{"' : '",", "extends", "in" or "{"');
    const fields = this.declarationsUntil('}');
    const fact = this.token.kind === '{' ? this.block() : undefined;
    if (['one', 'lone', 'some'].filter((word) => qualifiers.has(word)).length > 1) {
      throw this.fault('a signature takes at most one of "one", "lone" and "some"', first);
    }
    if (qualifiers.has('abstract') && relation && relation !== 'extends') {
      throw this.fault('a subset signature cannot be abstract', first);
    }
    for (const name of names)
      this.module.signatures.push({ name, qualifiers, relation, parents, fields, fact });
  }

  /** Spare commas are allowed. */
  private declarationsUntil(close: string): DeclarationTree[] {
    const declarations: DeclarationTree[] = [];
    while (!this.accept(close)) {
      if (this.accept(',')) continue;
      declarations.push(this.declaration(true));
      if (this.token.kind !== close) this.expect(',', `an operator, "," or "${close}"`);
    }
    return declarations;
  }

  /** An abstract signature, a `one` signature for each name, and an ordering. */
  private enumeration(hidden: boolean, start: number): void {
    const name = this.newName();
    this.expect('{');
    const members = this.listUntil('}', () => this.newName());
    const span = this.spanFrom(start);
    if (members.length === 0) throw this.fault('an enum needs at least one name', span);
    const declare = (name: Name, words: string[], parents: Name[]): SignatureTree => ({
      name,
      qualifiers: new Set(hidden ? [...words, 'private'] : words),
      relation: parents.length > 0 ? 'extends' : undefined,
      parents,
      fields: [],
    });
    this.module.signatures.push(declare(name, ['abstract', 'enum'], []));
    for (const member of members) this.module.signatures.push(declare(member, ['one'], [name]));
    this.module.opens.push({ path: 'util/ordering', args: [name], private: false, span });
  }

  private callable(isFunction: boolean, hidden: boolean, start: number): void {
    const receiver = this.receiver();
    const name = this.newName();
    const declared = this.accept('[')
      ? this.declarationsUntil(']')
      : this.accept('(')
        ? this.declarationsUntil(')')
        : [];
    if (isFunction) this.expect(':', '":" and the type of the result');
    const result = isFunction ? asBound(this.expression()) : undefined;
    const body = this.block();
    const parameters = receiver ? [receiver, ...declared] : declared;
    const overloads = this.module.functions.get(name.text) ?? [];
    overloads.push({ name, private: hidden, parameters, result, body, span: this.spanFrom(start) });
    this.module.functions.set(name.text, overloads);
  }

  /** The `A.` of `pred A.p`, as the parameter `this: A`. */
  private receiver(): DeclarationTree | undefined {
    if (this.peek() === 'name' && this.peek(1) !== '.' && this.peek(1) !== '/') return undefined;
    const { text, span } = this.signatureName();
    this.expect('.');
    const flags = { variable: false, private: false, disjoint: false, disjointValues: false };
    return { names: [{ text: 'this', span }], bound: { kind: 'name', text, span }, ...flags, span };
  }

  private macro(hidden: boolean): void {
    const name = this.newName();
    const close = this.accept('[') ? ']' : this.accept('(') ? ')' : undefined;
    const parameters = close ? this.listUntil(close, () => this.newName()) : [];
    const body = this.accept('=') ? this.expression() : this.block();
    if (this.module.macros.has(name.text))
      throw this.fault(`there is already a macro "${name.text}"`, name.span);
    if (new Set(parameters.map(({ text }) => text)).size < parameters.length) {
      throw this.fault('two parameters of this macro have the same name', name.span);
    }
    this.module.macros.set(name.text, { name, private: hidden, parameters, body });
  }

  private atCommand(): boolean {
    const kind = this.peek(this.peek() === 'name' && this.peek(1) === ':' ? 2 : 0);
    return kind === 'run' || kind === 'check';
  }

  private command(): void {
    const { start } = this.token;
    let label = this.peek() === 'name' ? this.newName() : undefined;
    this.accept(':');
    const kind = this.advance().kind === 'run' ? 'run' : 'check';
    let named = this.atName() ? this.name() : undefined;
    // `check label assertion` is `label: check assertion`.
    if (named && !label && this.atName() && !this.atCommand()) [label, named] = [named, this.name()];
    if (named && label && this.token.kind === '{') throw this.fault('this command has two names', named.span);
    const target: Name | Tree = named && this.token.kind !== '{' ? named : this.block();
    let overall: number | undefined;
    let scopes: ScopeTree[] = [];
    if (this.accept('for')) {
      if (!this.atScope()) overall = this.count();
      if (overall === undefined || this.accept('but')) scopes = this.commaSeparated(() => this.scope());
    }
    for (const text of ['Int', 'seq', 'steps']) {
      const [, again] = scopes.filter((scope) => scope.target.text === text);
      if (again) throw this.fault(`the scope of ${text} is given twice`, again.target.span);
    }
    const expect = this.accept('expect') ? this.count() : undefined;
    // The Analyzer gives such a chain one answer, and lets each command seed the search of the next.
    if (this.token.kind === 'implies')
      throw this.fault('slotcert does not read commands that are chained with "=>"; write each by itself');
    const { commands } = this.module;
    const name = (label ?? named)?.text ?? `${kind}$${commands.length + 1}`;
    const span = this.spanFrom(start);
    commands.push({ kind, name, target, overall, scopes, expect, ...this.hintsBefore(start), span });
  }

  private hintsBefore(start: number): Pick<CommandTree, 'hints' | 'strayHints'> {
    const { file } = this;
    const passed = this.hints.filter(({ end }) => end <= start);
    this.hints = this.hints.slice(passed.length);
    const own = passed.length > 0 ? commentsAbove(this.text, this.comments, start).filter(isHint) : [];
    const stray = passed.slice(0, passed.length - own.length);
    return { hints: readHints(file, own), strayHints: stray.map(({ start, end }) => ({ file, start, end })) };
  }

  /** Tells `for 3 A` from `for 3`, which the label of the next command may follow. */
  private atScope(): boolean {
    if (this.peek() === 'exactly') return true;
    if (this.peek(1) === 'name') return this.peek(2) !== ':';
    return ['.', ':', 'Int', 'int', 'seq', 'steps', 'String', 'univ', 'none', 'this'].includes(this.peek(1));
  }

  private count(): number {
    if (this.token.text.startsWith('-')) throw this.unexpected('a number that is not negative');
    return Number(this.expect('number', 'a number').text);
  }

  private scope(): ScopeTree {
    const first = this.token;
    const exactly = this.accept('exactly');
    let from: number | undefined;
    let to = this.count();
    if (this.accept('.')) {
      this.expect('.', '".."');
      from = to;
      to = this.token.kind === 'number' ? this.count() : Infinity;
      if (to < from) throw this.fault('this range ends before it starts', first);
    }
    const exact = exactly || from === to;
    // With these the Analyzer runs the command at one scope after another, or drops the end of the range.
    if (this.token.kind === ':') throw this.fault('slotcert does not read a scope with an increment', first);
    const target = this.scopeTarget();
    if (target.text === 'univ' || target.text === 'none' || target.text === 'seq/Int')
      throw this.fault(`${target.text} takes no scope`, first);
    if ((target.text === 'Int' || target.text === 'seq') && (exact || from !== undefined)) {
      throw this.fault(
        `the scope of ${target.text} is a plain number, with no "exactly" and no range`,
        first,
      );
    }
    if ((from ?? to) < to && (exactly || target.text !== 'steps'))
      throw this.fault('slotcert reads a range only for steps, without "exactly"; give one number', first);
    if (target.text === 'steps') {
      if ((from ?? to) < 1) throw this.fault('a trace has at least one step', first);
      if (to === Infinity && from !== 1) throw this.fault('an unbounded range of steps starts at 1', first);
    }
    return { target, exact, from, to };
  }

  private scopeTarget(): Name {
    const { kind, start } = this.token;
    if (kind !== 'int' && kind !== 'steps' && (kind !== 'seq' || this.atName())) return this.signatureName();
    this.advance();
    return { text: kind === 'int' ? 'Int' : kind, span: this.spanFrom(start) };
  }
}

export function parseModule(file: string, text: string): ModuleTree {
  if (text.length > LIMITS.characters) {
    const message = `the file has more than ${LIMITS.characters} characters`;
    throw new Fault('syntax', { file, start: 0, end: 0 }, message);
  }
  return new ModuleParser(file, hasHeader(text) ? withoutProse(text) : text).parse();
}
