// Literate models: Markdown with a header between two lines `---`, and the model in its `alloy` blocks.

/** To the Analyzer such a file is Markdown, whatever its name. */
export const hasHeader = (text: string): boolean => /^---[\r\n]/.test(text);

/** The lines of the `alloy` blocks after the header, by their offsets; and how many blocks there are. */
function blocksOf(text: string): { lines: Set<number>; count: number } {
  const found = { lines: new Set<number>(), count: 0 };
  if (!hasHeader(text)) return found;
  let place: 'header' | 'prose' | 'code' = 'header';
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    if (place === 'header') {
      if (index > 0 && line === '---') place = 'prose';
    } else if (place === 'prose') {
      if (line !== '```alloy') continue;
      place = 'code';
      found.count++;
    } else if (line.startsWith('```')) place = 'prose';
    else found.lines.add(index);
  }
  return found;
}

/** Whether Markdown text is a model. */
export const isLiterate = (text: string): boolean => blocksOf(text).count > 0;

/** The text with all but its Alloy blanked out, so that every position stays as it is in the file. */
export function withoutProse(text: string): string {
  const { lines } = blocksOf(text);
  return text.replace(/[^\r\n]+/g, (line, index: number) =>
    lines.has(index) ? line : ' '.repeat(line.length),
  );
}
