// The runs remember what they have said of an expression, so one that is asked about again must be the same object.
import type { Expr } from '../../frontend/model.js';

export function noted<Key extends object = Expr, Value = Expr>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key)!;
  };
}
