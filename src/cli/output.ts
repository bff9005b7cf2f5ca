// The two output streams. Everything written through here is safe for a terminal.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { terminalSafe } from '../support/text.js';

export const print = (text: string): void => void process.stdout.write(`${terminalSafe(text)}\n`);

export const printError = (text: string): void => void process.stderr.write(`${terminalSafe(text)}\n`);

const REPORT_MS = 10_000;

/** Prints news of a long search now and then. It writes at once, since a busy thread's stream would not. */
export function reporter(heading: string): (news: string) => void {
  let last = Date.now();
  return (news) => {
    if (Date.now() - last < REPORT_MS) return;
    last = Date.now();
    writeSync(2, `${isatty(2) ? '\r\x1b[K' : ''}${terminalSafe(`${heading}: ${news}`)}\n`);
  };
}

const REDRAW_MS = 100;
const BAR_WIDTH = 12;

/** Lines for standard output, written in blocks, with a line of progress below them if there is a terminal for it. */
export class Progress {
  private readonly onTerminal = isatty(2) && process.env.TERM !== 'dumb';
  private readonly started = Date.now();
  private drawn = this.started;
  private shown = false;
  private lines: string[] = [];
  private done = 0;
  private label?: string;
  private timer?: NodeJS.Timeout;

  constructor(private readonly total: number) {}

  /** `last` counts one file. */
  advance(lines: readonly string[], last: boolean): void {
    this.lines = this.lines.concat(lines);
    if (last) this.done++;
    this.drawSoon();
  }

  /** Names the work under way. */
  announce(label: string | undefined): void {
    if (label === this.label) return;
    this.label = label;
    this.drawSoon();
  }

  /** A line for standard error, in its place among the others. */
  note(text: string): void {
    this.flush();
    printError(text);
  }

  /** Writes what is pending and takes the progress away. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.shown) process.stderr.write('\r\x1b[K');
    this.shown = false;
    if (this.lines.length > 0) print(this.lines.join('\n'));
    this.lines = [];
  }

  draw(): void {
    this.flush();
    this.drawn = Date.now();
    if (!this.onTerminal) return;
    const share = this.done / this.total;
    const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    const left = Math.ceil(((this.drawn - this.started) * (1 / share - 1)) / 1000);
    const count = `[${bar}] ${this.done}/${this.total} files${share > 0 ? `, ${left} s left` : ''}  `;
    const width = (process.stderr.columns || 80) - 1;
    const head = this.total > 1 ? count.slice(0, width) : '';
    // The end of a label has the check's name.
    const label = this.label === undefined ? '' : terminalSafe(`${this.label} ...`);
    process.stderr.write(head + label.slice(Math.max(0, head.length + label.length - width)));
    this.shown = true;
  }

  private drawSoon(): void {
    // The timer cannot fire while the main thread does the work itself.
    if (Date.now() - this.drawn > REDRAW_MS) this.draw();
    else this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }
}
