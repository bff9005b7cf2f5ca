// Listing very many files would make the main thread's young generation as large as a worker's, for the whole run.
// The engine can be told to stop that only for all threads at once, so workers must then start at their full size.
import { setFlagsFromString } from 'node:v8';

let held = false;

export function holdYoungGenerations(): void {
  held = true;
  setFlagsFromString('--semi-space-growth-factor=1');
}

/** Before a worker starts. A semi-space is a third of its young generation. */
export function prepareYoungGeneration(megabytes: number): void {
  if (held) setFlagsFromString(`--min-semi-space-size=${megabytes / 3}`);
}

/** The engine lets them grow again whenever it starts a thread. */
export function holdAgain(): void {
  if (held) holdYoungGenerations();
}
