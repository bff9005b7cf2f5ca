// Damage to a bundle's text. Most of it never gets past the reader.
import type { Random } from '../support/random.js';

const spliced = (text: string, at: number, removed: number, added = ''): string =>
  text.slice(0, at) + added + text.slice(at + removed);

export const damage: Readonly<Record<string, (text: string, random: Random) => string>> = {
  bytes(text, random) {
    const at = random.index(text);
    return random.either(
      () => text.slice(0, at),
      () => spliced(text, at, 1 + random.below(20)),
      () => spliced(text, at, 0, text.slice(at, at + 1 + random.below(80))),
      () => spliced(text, at, 1, String.fromCharCode(random.below(256))),
    );
  },
  number(text, random) {
    const { index, 0: digits } = random.pick([...text.matchAll(/(?<=[:,[]\s*)\d+/g)]);
    const near = [Number(digits) + 1, Number(digits) - 1];
    const other = random.pick([...near, ...near, '1e400', '0.5', 2 ** 32, 2 ** 53, 'null']);
    return spliced(text, index, digits.length, `${other}`);
  },
  field(text, random) {
    const { index, 0: key } = random.pick([...text.matchAll(/"\w+"\s*:/g)]);
    const field = random.pick([`${key}0,`, '"__proto__":{"left":0},', '"verdict":"verified",']);
    return spliced(text, index, 0, field);
  },
};
