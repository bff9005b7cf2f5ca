// The best pairing of two lists of children: in order for sequences, in any order for sets and bags.

/** What pairing item `i` of the one list with item `j` of the other saves. Never negative. */
export type Gain = (i: number, j: number) => number;

/** Both give the total gain, and add the pairs to `pairs` if there is such a list. */
export type Pairing = (rows: number, columns: number, gain: Gain, pairs?: [number, number][]) => number;

export const alignSequences: Pairing = (rows, columns, gain, pairs) => {
  const width = columns + 1;
  const best = new Array<number>((rows + 1) * width).fill(0);
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = columns - 1; j >= 0; j--) {
      const at = i * width + j;
      best[at] = Math.max(gain(i, j) + best[at + width + 1], best[at + width], best[at + 1]);
    }
  }
  for (let i = 0, j = 0; pairs && i < rows && j < columns;) {
    const at = i * width + j;
    if (best[at] === gain(i, j) + best[at + width + 1]) pairs.push([i++, j++]);
    else if (best[at] === best[at + width]) i++;
    else j++;
  }
  return best[0];
};

/** The Hungarian method, by shortest augmenting paths. */
export const assign: Pairing = (rows, columns, gain, pairs) => {
  if (rows > columns) {
    const flipped: typeof pairs = pairs && [];
    const total = assign(columns, rows, (j, i) => gain(i, j), flipped);
    for (const [j, i] of flipped ?? []) pairs?.push([i, j]);
    return total;
  }
  const rowPrice = new Array<number>(rows).fill(0);
  const price = new Array<number>(columns + 1).fill(0);
  // The column past the last holds the row that is being placed.
  const owner = new Array<number>(columns + 1).fill(-1);
  const previous = new Array<number>(columns).fill(0);
  for (let row = 0; row < rows; row++) {
    const slack = new Array<number>(columns).fill(2 ** 29);
    const seen = new Array<boolean>(columns + 1).fill(false);
    let column = columns;
    for (owner[column] = row; owner[column] >= 0;) {
      seen[column] = true;
      const i = owner[column];
      let next = -1;
      for (let j = 0; j < columns; j++) {
        if (seen[j]) continue;
        const reduced = 0 - gain(i, j) - rowPrice[i] - price[j];
        if (reduced < slack[j]) {
          slack[j] = reduced;
          previous[j] = column;
        }
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= columns; j++) {
        if (seen[j]) {
          rowPrice[owner[j]] += step;
          price[j] -= step;
        } else slack[j] -= step;
      }
      column = next;
    }
    for (; column !== columns; column = previous[column]) owner[column] = owner[previous[column]];
  }
  let total = 0;
  for (let j = 0; j < columns; j++) {
    if (owner[j] < 0) continue;
    total += gain(owner[j], j);
    pairs?.push([owner[j], j]);
  }
  return total;
};
