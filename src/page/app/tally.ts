/** As in "2 proved, 1 refuted". */
export const tally = (verdicts: readonly string[]): string =>
  [...new Set(verdicts)]
    .map((one) => `${verdicts.filter((other) => other === one).length} ${one}`)
    .join(', ');
