// Relations over at most 31 atoms. Each tuple of all columns but the last has a row: a bit mask of the last.
export type Masks = readonly number[];

export const countBits = (mask: number): number => (mask === 0 ? 0 : 1 + countBits(mask & (mask - 1)));

const lowest = (mask: number): number => 31 - Math.clz32(mask & -mask);

export function zeros(length: number): number[] {
  const rows = [];
  while (rows.length < length) rows.push(0);
  return rows;
}

export function join(a: Masks, b: Masks, atoms: number, rightIsSet: boolean): Masks {
  if (rightIsSet) {
    const rows = zeros(a.length / atoms);
    for (let i = 0; i < a.length; i++) if (a[i] & b[0]) rows[Math.floor(i / atoms)] |= 1 << (i % atoms);
    return rows;
  }
  const width = b.length / atoms;
  const rows = zeros(a.length * width);
  for (let i = 0; i < a.length; i++) {
    for (let rest = a[i]; rest !== 0; rest &= rest - 1) {
      const from = lowest(rest) * width;
      for (let j = 0; j < width; j++) rows[i * width + j] |= b[from + j];
    }
  }
  return rows;
}

export function product(a: Masks, b: Masks, atoms: number): Masks {
  const rows = zeros(a.length * atoms * b.length);
  for (let i = 0; i < a.length; i++) {
    for (let rest = a[i]; rest !== 0; rest &= rest - 1) {
      const to = (i * atoms + lowest(rest)) * b.length;
      for (let j = 0; j < b.length; j++) rows[to + j] = b[j];
    }
  }
  return rows;
}

export const transpose = (a: Masks): Masks =>
  a.map((_, x) => a.reduce((row, mask, y) => row | (((mask >> x) & 1) << y), 0));

export function closure(a: Masks): Masks {
  const rows = [...a];
  for (let via = 0; via < rows.length; via++)
    for (let x = 0; x < rows.length; x++) if ((rows[x] >> via) & 1) rows[x] |= rows[via];
  return rows;
}

export const restrictDomain = (set: number, a: Masks, atoms: number): Masks =>
  a.map((mask, i) =>
    a.length === 1 ? mask & set : (set >> Math.floor((i * atoms) / a.length)) & 1 ? mask : 0,
  );
