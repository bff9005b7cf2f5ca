// The shipped theories, as the checker reads them. Each is loaded when it is first asked for.
import type { Theory } from '../checker/index.js';
import { checkedTheory } from './checked-theory.js';

const documents = new Map<unknown, () => Promise<{ default: { axioms: readonly { name: string }[] } }>>([
  ['alloy', () => import('../../schemas/theories/alloy.json', { with: { type: 'json' } })],
  ['arithmetic', () => import('../../schemas/theories/arithmetic.json', { with: { type: 'json' } })],
  ['example', () => import('../../schemas/theories/example.json', { with: { type: 'json' } })],
]);

const theories = new Map<unknown, Theory>();

export async function shippedTheory(name: unknown): Promise<Theory | undefined> {
  const load = documents.get(name);
  if (load !== undefined && !theories.has(name)) theories.set(name, checkedTheory((await load()).default));
  return theories.get(name);
}

/** The same with only the axioms named. For a single bundle, reading the others would take longer than its proof. */
export async function shippedExcerpt(name: unknown, cited: readonly unknown[]): Promise<Theory | undefined> {
  const document = (await documents.get(name)?.())?.default;
  const names = new Set(cited);
  return (
    document &&
    checkedTheory({ ...document, axioms: document.axioms.filter((axiom) => names.has(axiom.name)) })
  );
}
