// Changes to the multiplicities on an arrow, as in `r in A one -> B`. Typing has spelled these out, so there is
// no tree to change: each is judged by reading its text.
import type { Token } from '../../frontend/syntax/scanner.js';
import type { Change, Splice } from './patch.js';

const MARKS = ['set', 'one', 'lone', 'some'];
/** The last of these before an arrow tells whether it stands on the right of an `in`. */
const BOUNDARIES = new Set('in !in = != and or implies iff else not | {'.split(' '));

function remark(arrow: Token, beside: Token, mark: string): Splice[] {
  const isLeft = beside.start < arrow.start;
  if (MARKS.includes(beside.kind))
    return beside.kind === mark ? [] : [{ start: beside.start, end: beside.end, text: mark }];
  const at = isLeft ? arrow.start : arrow.end;
  return mark === 'set' ? [] : [{ start: at, end: at, text: isLeft ? `${mark} ` : ` ${mark}` }];
}

export function arrowChanges(file: string, tokens: readonly Token[]): Change[] {
  let boundary = '';
  return tokens
    .flatMap((token, at) => {
      if (BOUNDARIES.has(token.kind)) boundary = token.kind;
      return token.kind === '->' && boundary === 'in' ? [tokens.slice(at - 1, at + 2)] : [];
    })
    .flatMap(([before, arrow, after], n) =>
      MARKS.flatMap((left) =>
        MARKS.flatMap((right): Change | [] => {
          const splices = [...remark(arrow, before, left), ...remark(arrow, after, right)];
          if (splices.length === 0) return [];
          return {
            id: `arrow ${n} ${left} ${right}`,
            kind: splices[0].start === splices[0].end ? 'insert' : 'replace',
            subject: 'literal',
            span: { file, start: before.start, end: after.end },
            cost: splices.length === 1 ? 1 : 2,
            path: [],
            splices,
            operands: [],
          };
        }),
      ),
    );
}
