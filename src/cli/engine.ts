// Settings of the JavaScript engine for the provers, whose runs are short and whose code is large.
import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // Each thread compiles its own code. Most of that time goes on inlining, which gains little here.
  '--max-inlined-bytecode-size-cumulative=100',
  // With so much room, a heap would grow to four times what is live before it is collected.
  '--heap-growing-percent=25',
  // Little survives a file, so waking other threads to collect costs more than they save.
  '--no-parallel-scavenge',
  // A short run would spend more on optimising lukewarm code than it gets back. Later engines lack the flag.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=500000'] : []),
];

/** Call it late: under other flags, Node compiles its own modules anew. */
export function tuneEngine(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
