// What a formula changes in the one before it.
import { shortened } from '../support/text.js';

/** What `text` has in common with the formula before it, at its start and its end, and what is new between. */
export const changeIn = (text: string, before: string): [string, string, string] => {
  const words = (formula: string): string[] => formula.match(/[\w$@/]+|[^]/gu) ?? [];
  const [now, then] = [words(text), words(before)];
  const most = Math.min(now.length, then.length);
  let [head, tail] = [0, 0];
  while (head < most && now[head] === then[head]) head++;
  while (head + tail < most && now.at(-1 - tail) === then.at(-1 - tail)) tail++;
  const end = now.length - tail;
  return [now.slice(0, head).join(''), now.slice(head, end).join(''), now.slice(end).join('')];
};

/** If the text is longer than `width`, most of what it has in common with the formula before it is left out. */
export const aroundChange = (text: string, before: string, width: number): string => {
  if (text.length <= width) return text;
  const [head, change, tail] = changeIn(text, before);
  const kept = width / 5;
  return `${head.length > kept ? `… ${head.slice(-kept)}` : head}${change}${shortened(tail, kept)}`;
};
