import type { Span } from '../model.js';
import { Fault } from './error.js';
import { scan, type Token } from './scanner.js';
import type { Name } from './tree.js';

/** A position in a file's tokens, and the reading of names. */
export class Cursor {
  private readonly tokens: readonly Token[];
  /** Those that start with `--` or `//`. */
  protected readonly comments: readonly Token[];
  protected index = 0;
  /** The next token to be read. */
  protected token: Token;

  constructor(
    protected readonly file: string,
    protected readonly text: string,
  ) {
    ({ tokens: this.tokens, comments: this.comments } = scan(text));
    this.token = this.tokens[0];
  }

  /** The kind of the token `offset` places from the next one. */
  protected peek(offset = 0): string {
    return this.tokens[this.index + offset]?.kind ?? 'end';
  }

  /** The offset after the name at `offset`, and after the primes that older Alloy let it end in. */
  protected pastName(offset: number): number {
    let past = offset + 1;
    while (this.peek(past) === "'") past++;
    return past;
  }

  protected hasName(test: (text: string) => boolean): boolean {
    return this.tokens.some(({ kind, text }) => kind === 'name' && test(text));
  }

  protected advance(): Token {
    const taken = this.token;
    if (this.index + 1 < this.tokens.length) this.token = this.tokens[++this.index];
    return taken;
  }

  protected accept(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  protected expect(kind: string, expected?: string): Token {
    if (this.token.kind !== kind) throw this.unexpected(expected ?? `"${kind}"`);
    return this.advance();
  }

  /** From `start` to the end of the last token read. */
  protected spanFrom(start: number): Span {
    return { file: this.file, start, end: this.tokens[this.index - 1].end };
  }

  protected fault(message: string, { start, end }: Token | Span = this.token): Fault {
    return new Fault('syntax', { file: this.file, start, end }, message);
  }

  protected unexpected(expected: string): Fault {
    const { kind, text } = this.token;
    // A stray character may have cut a phrase such as `one ->` in two.
    const stray = [this.token, this.tokens[this.index + 1]].find((token) => token?.kind === 'invalid');
    if (stray) return this.fault(stray.text, stray);
    const found = kind === 'end' ? 'the end of the file' : kind === 'string' ? 'a string' : `"${text}"`;
    return this.fault(`expected ${expected}, but found ${found}`);
  }

  protected commaSeparated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  protected atName(): boolean {
    const { kind } = this.token;
    return kind === 'name' || ((kind === 'this' || kind === 'seq') && this.peek(1) === '/');
  }

  /** `a`, `a/b/c`, `this/a` or `seq/a`. */
  protected name(): Name {
    if (!this.atName()) throw this.unexpected('a name');
    const { start, text: head } = this.advance();
    let text = head;
    while (this.accept('/')) text += `/${this.expect('name', 'a name after "/"').text}`;
    return { text, span: this.spanFrom(start) };
  }

  /** A name that is being declared. */
  protected newName(): Name {
    const name = this.name();
    if (/[/$]/.test(name.text)) throw this.fault('a declared name cannot contain "/" or "$"', name.span);
    if (this.token.kind === "'") {
      const cure = `rename ${name.text}' everywhere, say to ${name.text}2 or ${name.text}"`;
      throw this.fault(
        `a prime cannot be part of a name in Alloy 6, where it means "in the next state"; ${cure}`,
      );
    }
    return name;
  }

  /** A name, or a built-in signature. */
  protected signatureName(): Name {
    const { kind, start } = this.token;
    if (kind === 'seq' && this.peek(1) === '/' && this.peek(2) === 'Int') {
      for (let i = 0; i < 3; i++) this.advance();
      return { text: 'seq/Int', span: this.spanFrom(start) };
    }
    if (kind !== 'univ' && kind !== 'Int' && kind !== 'String' && kind !== 'none') return this.name();
    this.advance();
    return { text: kind, span: this.spanFrom(start) };
  }
}
