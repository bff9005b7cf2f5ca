// Builds checked terms. An array is a list.
import { emptyStore, freshSlot, list } from '../../src/checker/kernel/terms.js';
import { apply, bind, defineClass, operatorHead } from '../../src/checker/kernel/typing.js';
import { checkedAlloyTheory } from '../../src/documents/alloy-theory.js';

export const builder = (theory = checkedAlloyTheory()) => {
  const store = emptyStore(5000, Infinity, Infinity);
  const checked = (result) => {
    if (result._tag === 'Left') throw new Error(result.left.message);
    return result.right;
  };
  const call = (head, ...args) =>
    checked(
      apply(
        store,
        head,
        args.map((arg) => (Array.isArray(arg) ? list(store, arg) : arg)),
      ),
    );
  const slot = (type) => freshSlot(store, type);
  return {
    slot,
    call,
    op: (name, ...args) => call(theory.operators.get(name), ...args),
    symbol: (name, type) => call(operatorHead({ name, ports: [], type })),
    bind: (type, body) => {
      const variable = slot(type);
      return checked(bind(store, [variable], body(variable)));
    },
    define: (slots, body) => checked(defineClass(store, slots, body)),
  };
};
