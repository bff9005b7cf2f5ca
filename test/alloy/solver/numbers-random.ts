// Random claims that compare sums of fields and counts.
import fc from 'fast-check';

const { comparison } = fc.letrec((tie) => {
  const form = (templates, ...parts) =>
    fc
      .tuple(fc.constantFrom(...templates), ...parts.map(tie))
      .map(([text, a, b]) => `(${text.replace('@', a).replace('@', b)})`);
  return {
    set: fc.constantFrom('S', 'T', '(S + T)', '(S - T)', '(S + x)', "S'"),
    number: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('0', '1', '2', '4', '-1', 'x.v', 'y.v', 'x.w', "x.v'"),
      form(['#@'], 'set'),
      form(['plus[@, 1]', 'mul[@, 2]', 'div[@, 2]', 'negate[@]'], 'number'),
      form(['plus[@, @]', 'minus[@, @]', 'some S implies int[@] else int[@]'], 'number', 'number'),
    ),
    comparison: form(
      ['@ < @', '@ <= @', '@ >= @', 'int[@] = int[@]', 'int[@] != int[@]'],
      'number',
      'number',
    ),
  };
});

/** A model whose first command is the claim, and a profile. */
export const claims = fc
  .tuple(
    comparison,
    comparison,
    comparison,
    fc.boolean(),
    fc.constantFrom('modular', 'no-overflow', 'unbounded'),
  )
  .map(([a, b, c, mutable, ints]) => {
    const text = `sig N { var v: one Int, w: lone Int } var sig S, T in N {}
      check { all x, y: N | ${a} and ${b} implies ${c} } for 2 but 2 steps`;
    return [mutable ? text : text.replaceAll(/var |'/g, ''), ints];
  });
