// Files that are dropped anywhere on a window.
export function onDrop(take: (files: File[]) => void): void {
  for (const type of ['dragenter', 'dragover'] as const)
    addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  // Before the editor, which would paste the file's text.
  addEventListener(
    'drop',
    (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      take([...event.dataTransfer.files]);
    },
    { capture: true },
  );
}
