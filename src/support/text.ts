// Text that is safe to show to people.

/** As `\u202e`. */
export const spelledOut = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Spells out control characters and direction overrides, so that no input can redraw or reorder what is shown. */
export const terminalSafe = (text: string): string =>
  text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, spelledOut);

/** For HTML and XML, which has no way to write half a surrogate pair, U+FFFE or U+FFFF. */
export const escapeMarkup = (text: string): string =>
  terminalSafe(text.replace(/\r\n?/g, '\n'))
    .replace(/[\p{Cs}\ufffe\uffff]/gu, spelledOut)
    .replace(
      /[&<>"']/g,
      (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[character] ?? '#39'};`,
    );

/** For a name within a line, which must not be able to start a line of its own. */
export const oneLine = (text: string): string => text.replaceAll('\n', '\\n');

export const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most)} …` : text;

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
