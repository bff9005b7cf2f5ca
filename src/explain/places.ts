// Where in a bundle something stands. On the page, a place is also the fragment of a link.

export type Table = 'step' | 'derivation' | 'kernel-trace' | 'class';

export type Place = `${Table}-${number}` | 'conclusion';

/** As in "kernel trace 3". */
export const nameOfPlace = (place: Place): string =>
  place === 'conclusion' ? 'the conclusion' : place.replaceAll('-', ' ');
