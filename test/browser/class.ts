// The grading page of a small class, in which two students give one answer on different lines.
import { join } from 'node:path';
import { folderWith, slotcert } from '../cli/folder.js';

const exercise = (body: string, helpers = ''): string =>
  `sig Node { adj: set Node }\n${helpers}pred inv {\n${body}\n}\npred invc { no adj & iden }\ncheck correct { inv <=> invc }\n`;

const folder = folderWith({
  'class/ada.als': exercise('all n: Node | n not in n.adj'),
  'class/bob.als': exercise('all n: Node | n in n.adj'),
  'class/cy <i>#1.als': exercise('// mine\n\nall other: Node |\n  other in other.adj'),
  'class/di.als': exercise('all n: Node | fine[n]', 'pred fine[n: Node] {\n  some n.adj\n}\n\n'),
  'class/ed.als': exercise('// A long remark, which would fill the whole of a folded line.\nno adj'),
  'class/flo.als': exercise('no adj & Nod'),
});
slotcert(folder, 'grade', 'class', '--repairs', '--html', 'grades.html');

export const GRADES = join(folder, 'grades.html');
