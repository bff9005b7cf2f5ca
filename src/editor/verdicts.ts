// Gets each open command its answer, the cheapest first, and remembers it for as long as the command's terms stay.
// One thread takes each new task briefly, and another those that outlast that, so a long search holds up no short one.
// With nothing new to do, the first takes a long one too, and drops it when there is.
import type { Command } from '../alloy/frontend/model.js';
import type { Answer, Result } from '../explain/report/answer.js';
import type { Entry } from '../explain/report/entry.js';
import { keysOf, type Keys } from './keys.js';
import { Thread } from './thread.js';
import type { Open, Workspace } from './workspace.js';

const BRIEF_MS = 2000;
/** Of the bundles that are remembered. */
const ROOM = 256 * 2 ** 20;
const ENTRY_BYTES = 20_000;

/** One command of one version of a text. */
export interface Task {
  readonly open: Open;
  readonly command: Command;
  readonly keys: Keys;
  /** With the lines of this version. */
  answer?: Answer;
}

/** Of an earlier version perhaps, so the entry's lines may be wrong. It has no result if the search broke down. */
export interface Known {
  readonly entry: Entry;
  readonly result?: Result;
}

interface Lane {
  readonly thread: Thread;
  task?: Task;
  /** The task only tells a known result anew. */
  isRetold?: boolean;
  timer?: NodeJS.Timeout;
}

const bytesOf = ({ result }: Known): number =>
  ENTRY_BYTES +
  (result && 'decision' in result && 'bundle' in result.decision ? result.decision.bundle.length : 0);

export class Verdicts {
  private readonly tasks = new WeakMap<Open, readonly Task[]>();
  /** The least recently used first. */
  private readonly known = new Map<string, Known>();
  /** The searches and retellings that were not brief. */
  private readonly slow = new Set<string>();
  private brief: Lane = { thread: new Thread() };
  private long: Lane = { thread: new Thread() };

  constructor(
    private readonly workspace: Workspace,
    private readonly changed: (uri: string) => void,
    private readonly log: (message: string) => void,
  ) {}

  tasksOf(open: Open): readonly Task[] {
    const { model } = open.analysis;
    const tasks =
      this.tasks.get(open) ??
      (model ? keysOf(model).map((keys, i) => ({ open, command: model.commands[i], keys })) : []);
    this.tasks.set(open, tasks);
    return tasks;
  }

  knownOf({ keys, answer }: Task): Known | undefined {
    return answer ?? this.known.get(keys.claim) ?? this.known.get(keys.search);
  }

  isRunning({ keys }: Task): boolean {
    return [this.brief, this.long].some(({ task, isRetold }) => !isRetold && task?.keys.claim === keys.claim);
  }

  /** Cancels what no open text needs any more, and gives idle threads their next task. */
  advance(): void {
    const { workspace } = this;
    const all = workspace.documents
      .keys()
      .flatMap((uri) => workspace.open(uri) ?? [])
      .flatMap((open) => this.tasksOf(open));
    for (const lane of [this.brief, this.long]) {
      const { task, isRetold } = lane;
      // A search goes on through an edit that leaves its terms alone.
      if (task && !all.some((one) => (isRetold ? one === task : one.keys.search === task.keys.search)))
        this.cancel(lane);
    }
    const isSlow = (task: Task): boolean => this.slow.has(this.workOf(task));
    const cost = (task: Task): number => (this.knownOf(task) ? 0 : task.keys.size);
    const next = (slow: boolean): Task | undefined =>
      all.filter((task) => this.isDue(task) && isSlow(task) === slow).sort((a, b) => cost(a) - cost(b))[0];
    if (this.brief.task && isSlow(this.brief.task)) {
      // The threads change places if the other is idle, and then no work is lost.
      if (!this.long.task) [this.brief, this.long] = [this.long, this.brief];
      else if (next(false)) this.cancel(this.brief);
    }
    const waiting = this.long.task ? undefined : next(true);
    if (waiting) this.start(this.long, waiting);
    const other = this.brief.task ? undefined : (next(false) ?? next(true));
    if (other) this.start(this.brief, other);
  }

  stop(): void {
    for (const lane of [this.brief, this.long]) this.cancel(lane);
  }

  private workOf(task: Task): string {
    return `${task.keys.claim} ${this.knownOf(task) ? 'told' : 'sought'}`;
  }

  private isDue(task: Task): boolean {
    const known = this.knownOf(task);
    if (task.answer || [this.brief.task, this.long.task].includes(task)) return false;
    return known ? known.result !== undefined : !this.isRunning(task);
  }

  private start(lane: Lane, task: Task): void {
    const { open, command } = task;
    const known = this.knownOf(task)?.result;
    Object.assign(lane, { task, isRetold: known !== undefined });
    if (!known) this.log(`${command.kind} ${command.name}: searching`);
    if (lane === this.brief) lane.timer = setTimeout(() => this.outlast(task), BRIEF_MS);
    const job = { reading: open.reading, index: open.analysis.model!.commands.indexOf(command), known };
    lane.thread.run(job, (answer) => {
      clearTimeout(lane.timer);
      lane.task = undefined;
      this.remember(task, answer);
      this.advance();
      this.changed(open.document.uri);
    });
    if (!known) this.changed(open.document.uri);
  }

  private outlast(task: Task): void {
    this.slow.add(this.workOf(task));
    this.advance();
    this.changed(task.open.document.uri);
  }

  private cancel(lane: Lane): void {
    if (lane.task && !lane.isRetold)
      this.log(`${lane.task.command.kind} ${lane.task.command.name}: cancelled`);
    clearTimeout(lane.timer);
    lane.thread.cancel();
    lane.task = undefined;
  }

  private remember(task: Task, answer: Answer | Error): void {
    const { keys, command } = task;
    const known: Known =
      answer instanceof Error
        ? { entry: { claim: command.name, verdict: 'error', notes: [answer.message] } }
        : answer;
    if (!(answer instanceof Error)) task.answer = answer;
    const isOpen = ['unknown', 'bounded', 'error'].includes(known.entry.verdict);
    this.known.delete(keys.claim);
    this.known.delete(keys.search);
    this.known.set(isOpen ? keys.search : keys.claim, known);
    let bytes = [...this.known.values()].reduce((sum, one) => sum + bytesOf(one), 0);
    for (const [key, oldest] of this.known) {
      if (bytes <= ROOM || oldest === known) break;
      this.known.delete(key);
      bytes -= bytesOf(oldest);
    }
  }
}
