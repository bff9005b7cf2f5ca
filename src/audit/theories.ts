// The shipped theories, as the checker reads them. Each is loaded when it is first asked for.
import { readTheory, type Theory } from '../checker/index.js';

const documents = new Map<unknown, () => Promise<{ default: unknown }>>([
  ['alloy', () => import('../../schemas/theories/alloy.json', { with: { type: 'json' } })],
  ['example', () => import('../../schemas/theories/example.json', { with: { type: 'json' } })],
]);

const theories = new Map<unknown, Theory>();

export async function shippedTheory(name: unknown): Promise<Theory | undefined> {
  const load = documents.get(name);
  if (load === undefined || theories.has(name)) return theories.get(name);
  const read = readTheory((await load()).default);
  if (read._tag === 'Left') throw new Error(`the shipped theory ${name} is damaged: ${read.left.message}`);
  theories.set(name, read.right);
  return read.right;
}
