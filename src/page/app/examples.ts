// The list of examples. It is no <select>, which would choose at each arrow key.
import { add, byId } from '../dom.js';

export const examples: Record<string, string> = JSON.parse(byId('models').textContent!);

const MOVES: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

export function offerExamples(open: (text: string) => void): void {
  const dialog = byId('example-list').closest('dialog')!;
  const buttons = Object.entries(examples).map(([name, text]) =>
    Object.assign(add(byId('example-list'), 'button', name), { onclick: () => open(text) }),
  );
  byId('examples').onclick = () => {
    dialog.showModal();
    buttons[0].focus();
  };
  dialog.onkeydown = (event) => {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const now = buttons.findIndex((button) => button === document.activeElement);
    buttons.at((now + move) % buttons.length)!.focus();
  };
}
