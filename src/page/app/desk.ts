// The work in the editor: where it comes from, and the way back to the one that it replaced.
import { byId } from '../dom.js';
import { listDrafts } from './draft-list.js';
import { allDrafts, refusedDrafts } from './drafts.js';
import { Editor, type Edit, type Hooks } from './editor.js';
import { isLink, workIn } from './link.js';
import { noteEdit, noteShown, remembered } from './tab.js';
import { same, type Work } from './work.js';

export class Desk {
  readonly editor: Editor;
  /** The setting of each text that was replaced, for an undo that brings the text back. */
  private readonly settings = new Map<string, Work['ints']>();
  private wayBack: Work | undefined;
  private used = false;

  constructor(private readonly hooks: Hooks & { readonly prove: () => void }) {
    const changed = (edit: Edit): void => {
      this.keep(edit);
      hooks.changed(edit);
    };
    this.editor = new Editor(byId('editor'), { ...hooks, changed });
    byId('ints').onchange = () => {
      this.keep({ whole: false, undone: false });
      hooks.prove();
    };
    byId('back').onclick = () => this.open(this.wayBack!);
    byId('drafts').onclick = () => listDrafts(this.work, (draft) => this.open(draft));
    byId('draft-list').onclick = warnIfUnstored;
  }

  get work(): Work {
    return { text: this.editor.text, ints: (byId('ints').value || undefined) as Work['ints'] };
  }

  open(work: Work): void {
    this.show(work, true);
    this.hooks.prove();
  }

  /** Shows what the address and the history stand for. False if that is a damaged link. */
  async arrive(example: Work): Promise<boolean> {
    const { hash } = location;
    const linked = isLink(hash) ? await workIn(hash).catch(() => null) : undefined;
    if (location.hash !== hash) return true;
    // The verdicts of another model would pass for those of the link.
    const damaged = linked === null;
    const first = damaged || this.used ? this.work : (allDrafts()[0] ?? example);
    this.show(linked ?? remembered() ?? first, false);
    if (!damaged) this.hooks.prove();
    return !damaged;
  }

  private show({ text, ints }: Work, chose: boolean): void {
    const [before, drafts] = [this.work, allDrafts()];
    const draftOf = (work: Work): Work | undefined => drafts.find((draft) => same(draft, work));
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    this.settings.set(before.text, before.ints);
    this.editor.load(text, this.used);
    this.used = true;
    byId('ints').value = ints ?? '';
    noteShown(this.work, chose);
    this.wayBack = draftOf(before) ?? draftOf(this.wayBack ?? before) ?? drafts[0];
    byId('kept').hidden = !this.wayBack || !!draftOf(this.work);
    warnIfUnstored();
  }

  private keep({ whole, undone }: Edit): void {
    const { text } = this.editor;
    if (whole && undone && this.settings.has(text)) byId('ints').value = this.settings.get(text) ?? '';
    noteEdit(this.work, whole);
    byId('kept').hidden = true;
    warnIfUnstored();
  }
}

function warnIfUnstored(): void {
  byId('unstored').hidden = refusedDrafts().length === 0;
}
