// The two output streams. Everything written through here is safe for a terminal.
import { terminalSafe } from '../support/text.js';

export const print = (text: string): void => void process.stdout.write(`${terminalSafe(text)}\n`);

export const printError = (text: string): void => void process.stderr.write(`${terminalSafe(text)}\n`);

const REDRAW_MS = 100;
const BAR_WIDTH = 24;

/** Lines for standard output, written in blocks, with a progress bar below them if there is a terminal for it. */
export class Progress {
  private readonly hasBar: boolean;
  private readonly started = performance.now();
  private drawn = this.started;
  private lines: string[] = [];
  private done = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly total: number) {
    this.hasBar = total > 1 && process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** Counts one file. */
  advance(lines: readonly string[]): void {
    this.lines = this.lines.concat(lines);
    this.done++;
    // The timer cannot fire while the main thread does the work itself.
    if (performance.now() - this.drawn > REDRAW_MS) this.draw();
    else this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  /** Writes what is pending and takes the bar away. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.hasBar) process.stderr.write('\r\x1b[K');
    if (this.lines.length > 0) print(this.lines.join('\n'));
    this.lines = [];
  }

  private draw(): void {
    this.flush();
    this.drawn = performance.now();
    if (!this.hasBar) return;
    const share = this.done / this.total;
    const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    const left = Math.ceil(((this.drawn - this.started) * (1 / share - 1)) / 1000);
    const line = `[${bar}] ${this.done}/${this.total} files, ${left} s left`;
    process.stderr.write(line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
