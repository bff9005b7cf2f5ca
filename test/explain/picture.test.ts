import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { graphOf } from '../../src/explain/instance/graph.js';
import { painterOf } from '../../src/explain/instance/picture.js';
import { answerTo } from '../../src/explain/report/answer.js';
import { entryView } from '../../src/explain/report/views.js';

type Point = readonly [number, number];
type Box = readonly [left: number, top: number, width: number, height: number];

const SAMPLES = Array.from({ length: 41 }, (_, i) => i / 40);
const numbersIn = (text: string): number[] => text.match(/-?[\d.]+/g)!.map(Number);

/** Points all along a path, by de Casteljau's algorithm. */
function along(path: string): Point[] {
  const blend = (points: readonly Point[], t: number): Point =>
    points.length === 1
      ? points[0]
      : blend(
          points
            .slice(1)
            .map(([x, y], i) => [t * x + (1 - t) * points[i][0], t * y + (1 - t) * points[i][1]]),
          t,
        );
  let pen: Point = [0, 0];
  return [...path.matchAll(/([MLCc])([^MLCc]+)/g)].flatMap(([, command, rest]) => {
    const [dx, dy] = command === 'c' ? pen : [0, 0];
    const points = numbersIn(rest).flatMap((x, i, all): Point[] =>
      i % 2 ? [] : [[x + dx, all[i + 1] + dy]],
    );
    const controls = command === 'M' ? points : [pen, ...points];
    pen = points.at(-1)!;
    return SAMPLES.map((t) => blend(controls, t));
  });
}

const within = ([x, y]: Point, [left, top, width, height]: Box, margin: number): boolean =>
  x > left - margin && x < left + width + margin && y > top - margin && y < top + height + margin;

/** Reads the SVG as it is drawn, and returns how many arrows it has. */
function assertClear(svg: string): number {
  const frame = numbersIn(/viewBox="([^"]+)"/.exec(svg)![1]) as unknown as Box;
  const boxes = [...svg.matchAll(/<rect transform="([^"]+)" width="([^"]+)" height="([^"]+)"/g)].map(
    ([, ...parts]) => numbersIn(parts.join(' ')) as unknown as Box,
  );
  const arrows = [...svg.matchAll(/<path d="([^"]+)".*?<text[^>]* x="([^"]+)" y="([^"]+)">([^<]+)/g)].map(
    ([, path, x, y, name]) => {
      const label: Box = [Number(x) - 3.6 * name.length, Number(y) - 10, 7.2 * name.length, 12];
      return { name, points: along(path), label };
    },
  );
  for (const arrow of arrows) {
    const { name, points } = arrow;
    const ends = [points[0], points.at(-1)!].map((end) => boxes.find((box) => within(end, box, 9)));
    assert.ok(ends.every(Boolean), `${name} has a loose end`);
    const meets = (box: Box, margin: number): boolean => points.some((point) => within(point, box, margin));
    assert.not(
      boxes.some((box) => meets(box, ends.includes(box) ? -1 : 3)),
      `${name} crosses a box`,
    );
    assert.not(
      arrows.some((other) => other !== arrow && meets(other.label, 0)),
      `${name} crosses a label`,
    );
    assert.ok(
      points.every((point) => within(point, frame, 0)),
      `${name} leaves the picture`,
    );
  }
  return arrows.length;
}

test('in no state of a broken protocol does an arrow cross a box or a label', () => {
  let arrows = 0;
  for (const name of readdirSync('test/protocols/broken').filter((one) => !one.includes('paxos'))) {
    const model = loadModel(name, readFileSync(`test/protocols/broken/${name}`, 'utf8'));
    const check = model.commands.find(({ kind }) => kind === 'check')!;
    for (const [svg] of entryView(answerTo(model, check).entry).matchAll(/<svg .*?<\/svg>/g))
      arrows += assertClear(svg);
  }
  assert.ok(arrows > 100, `${arrows} arrows`);
});

test('nor in a random instance, with loops, parallel arrows, circles and boxes of any height', () => {
  const atom = fc.constantFrom(
    ...['A', 'LongerName'].flatMap((kind) => [0, 1, 2, 3].map((i) => `${kind}$${i}`)),
  );
  const relation = (arity: number): fc.Arbitrary<string[][]> =>
    fc.uniqueArray(fc.array(atom, { minLength: arity, maxLength: arity }), {
      selector: String,
      maxLength: 8,
    });
  const tables = fc.record({
    A: fc.constant([['A$0']]),
    Marked: relation(1),
    Ready: relation(1),
    f: relation(2),
    successor: relation(2),
    g: relation(3),
  });
  const isClear = (states: readonly Record<string, string[][]>[]): void => {
    const graphs = states.map((state) => graphOf(state, () => true));
    const paint = painterOf(graphs)!;
    graphs.forEach((graph, i) => assertClear(paint(graph, graphs[i - 1])));
  };
  fc.assert(fc.property(fc.array(tables, { minLength: 1, maxLength: 2 }), isClear), {
    seed: 1,
    numRuns: 100,
  });
});

test.run();
