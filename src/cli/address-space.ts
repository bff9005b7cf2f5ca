// How many threads fit under `ulimit -v`. One too many aborts the whole process, so it cannot just be tried.
import { readFileSync } from 'node:fs';

/** For a thread's code, stack and heap, and for the main thread to grow by. */
const [THREAD_BYTES, SPARE_BYTES] = [512 * 2 ** 20, 256 * 2 ** 20];

/** Infinite where there is no limit, or no /proc to tell of one. */
export function roomForThreads(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'));
    const used = limit && /^VmSize:\s+(\d+) kB/m.exec(readFileSync('/proc/self/status', 'utf8'));
    if (!limit || !used) return Infinity;
    return Math.max(0, Math.floor((Number(limit[1]) - 1024 * Number(used[1]) - SPARE_BYTES) / THREAD_BYTES));
  } catch {
    return Infinity;
  }
}
