// Prints checked terms as s-expressions. Shared terms can be astronomically large, so the text is cut off.
import type { Term } from './kernel/terms.js';

export const show = (root: Term, maxLength = 10_000): string => {
  let text = '';
  const visit = ({ head, args }: Term, level: number): void => {
    if (head.kind === 'bound') return void (text += `$x${level - head.outward}.${head.position}`);
    const brackets = head.kind === 'list' ? '[]' : args.length > 0 ? '()' : ['', ''];
    text += brackets[0];
    if (head.kind === 'binder')
      text += `bind ${head.types.map((type, i) => `$x${level + 1}.${i}:${type}`).join(' ')}`;
    else if (head.kind !== 'list') text += head.key;
    for (let i = 0; i < args.length && text.length <= maxLength; i++) {
      if (i > 0 || head.kind !== 'list') text += ' ';
      visit(args[i], head.kind === 'binder' ? level + 1 : level);
    }
    text += brackets[1];
  };
  visit(root, 0);
  return text.length > maxLength ? `${text.slice(0, maxLength)} … (cut off)` : text;
};
