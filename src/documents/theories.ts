// The shipped theories, as the checker reads them. Each is loaded when it is first asked for.
import type { Theory } from '../checker/index.js';
import { checkedAlloyTheory } from './alloy-theory.js';
import { checkedTheory, type Shipped } from './checked-theory.js';

const documents = new Map<unknown, () => Promise<{ default: Shipped }>>([
  ['arithmetic', () => import('../../schemas/theories/arithmetic.json', { with: { type: 'json' } })],
  ['example', () => import('../../schemas/theories/example.json', { with: { type: 'json' } })],
]);

const theories = new Map<unknown, Theory>();

export async function shippedTheory(name: unknown): Promise<Theory | undefined> {
  if (name === 'alloy') return checkedAlloyTheory();
  const load = documents.get(name);
  if (load !== undefined && !theories.has(name)) theories.set(name, checkedTheory((await load()).default));
  return theories.get(name);
}
