// Adds to the notes of a bundle that has been written. They are no part of its statement, so it needs no second replay.

/** `text` is as `writeBundle` gives it: the origin, if there is one, fills the second line. */
export const withOrigin = (text: string, notes: Readonly<Record<string, string>>): string =>
  text.replace(
    /^(.*\n)(?:"origin":([^\n]*),\n)?/,
    (_, head: string, origin = '{}') =>
      `${head}"origin":${JSON.stringify({ ...JSON.parse(origin), ...notes })},\n`,
  );
