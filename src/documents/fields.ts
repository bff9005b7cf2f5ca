// A look at a document that nothing has checked yet.

export const fieldOf = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;

/** Theories and problems may lie beside bundles in a folder. Any other JSON there is taken for a damaged bundle. */
export function companionKind({ named }: { readonly named: boolean }, document: unknown): string | undefined {
  const format = fieldOf(document, 'format');
  if (named || fieldOf(document, 'steps') !== undefined) return undefined;
  return ['theory', 'problem'].find((kind) => format === `slotcert-${kind}`);
}
