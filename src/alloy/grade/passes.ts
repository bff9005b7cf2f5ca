// Runs the passes of grading, and gathers their results by file, by cluster and by group.
import { advise, type Advice, type AdviceOptions, type Advised, type Lot } from './advice.js';
import type { Cluster, Group, Report, Row } from './report.js';
import {
  compare,
  judge,
  survey,
  type Fault,
  type Judged,
  type Listing,
  type Survey,
  type Surveyed,
} from './stages.js';
import { originalsOf } from './variants.js';

/** One piece of a pass, as data, so that another thread can do it. */
export type Job = { readonly file: string } & (
  | { readonly pass: 'survey' | 'judge' }
  | { readonly pass: 'compare'; readonly original: string }
  | ({ readonly pass: 'advise' } & Lot)
);

export function work(job: Job, options: AdviceOptions): object {
  if (job.pass === 'advise') return advise(job, options);
  if (job.pass === 'compare') return compare(job.file, job.original, options.desk);
  return (job.pass === 'judge' ? judge : survey)(job.file, options.desk);
}

/** Gives the result of `work` for each job, or why there is none. */
export type RunPass = <Result>(
  jobs: readonly Job[],
  truths?: AdviceOptions['truths'],
) => Promise<(Result | Fault)[]>;

/** A file, with its place among the inputs. */
interface Entry extends Surveyed {
  readonly file: string;
  readonly index: number;
}

/** The files of one distinct answer. */
interface Distinct {
  readonly entries: readonly Entry[];
  readonly judged: Judged;
  readonly advice?: readonly Advice[];
}

interface Gathered {
  readonly answers: readonly Distinct[];
  readonly kind?: Cluster['kind'];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

const firstEntry = ({ entries }: Distinct): Entry => entries[0];
const exerciseOf = (answer: Distinct): string => firstEntry(answer).group;
const sizeOf = ({ answers }: Gathered): number =>
  answers.reduce((sum, { entries }) => sum + entries.length, 0);

const errorRow = (file: string, fault: Fault): Row => ({
  file,
  verdict: 'error',
  kind: null,
  group: null,
  cluster: null,
  nearest: null,
  distance: null,
  hint:
    fault.line === undefined ? fault.message : `Line ${fault.line}, column ${fault.column}: ${fault.message}`,
  ...fault,
});

const isRight = ({ judged }: Distinct): boolean =>
  judged.verdict === 'proved' || judged.verdict === 'differs';

/** Without `--reference`: how each file differs from the commonest of its exercise. An edit to the check is a fault. */
async function editsIn(entries: readonly Entry[], runPass: RunPass): Promise<Map<Entry, Fault | string>> {
  const parties = groupBy(entries, ({ variant: v }) =>
    [v.predicate, v.referenceName, v.model, v.reference, v.bitWidth].join(),
  ).map((same) => ({ same, variant: same[0].variant, files: same.length }));
  const edits = new Map<Entry, Fault | string>();
  const unlike: (Job & { readonly entry: Entry })[] = [];
  for (const [{ same, variant }, { original, tied }] of originalsOf(parties)) {
    const { file } = original.same[0];
    const what =
      variant.reference !== original.variant.reference
        ? `its reference ${variant.referenceName} is not that of ${file}`
        : variant.bitWidth !== original.variant.bitWidth &&
          `its integers have ${variant.bitWidth} bits, and those of ${file} ${original.variant.bitWidth}`;
    for (const entry of same) {
      if (what) edits.set(entry, tied ? what : { message: `the check was edited: ${what}` });
      else if (variant.model !== original.variant.model)
        unlike.push({ pass: 'compare', file: entry.file, original: file, entry });
    }
  }
  const results = unlike.length > 0 ? await runPass<{ difference: string }>(unlike) : [];
  results.forEach((result, i) =>
    edits.set(unlike[i].entry, 'message' in result ? result : result.difference),
  );
  return edits;
}

/** Proved answers are one cluster, as each is proved equal to the reference. */
async function gather(answers: readonly Distinct[], runPass: RunPass): Promise<Gathered[]> {
  const proved = groupBy(answers.filter(isRight), exerciseOf);
  const truths = Object.fromEntries(
    proved.map((same) => [exerciseOf(same[0]), same.map((answer) => firstEntry(answer).file)]),
  );
  const lots = groupBy(
    answers.filter((answer) => !isRight(answer)),
    exerciseOf,
  ).flatMap((same) => groupBy(same, ({ judged }) => `${judged.verdict} ${judged.fingerprint}`));
  const inputs = lots.map((lot): Job => ({
    pass: 'advise',
    file: firstEntry(lot[0]).file,
    group: exerciseOf(lot[0]),
    refuted: lot[0].judged.verdict === 'refuted',
    answers: lot.map(({ entries }) => entries.map(({ file }) => file)),
  }));
  const results = await runPass<Advised>(inputs, truths);
  const others = results.flatMap((result, i): Gathered[] => {
    if ('message' in result) {
      const advice = { hint: `No hint: ${result.message}.` };
      return lots[i].map((answer) => ({
        answers: [{ ...answer, advice: answer.entries.map(() => advice) }],
      }));
    }
    return result.clusters.map(({ kind, answers: members }) => ({
      kind,
      answers: members.map(({ index, advice }) => ({ ...lots[i][index], advice })),
    }));
  });
  return [...proved.map((same) => ({ answers: same })), ...others];
}

function rowOf(
  entry: Entry,
  judged: Judged,
  advice: Advice | undefined,
  cluster: Cluster,
  group: Group,
  reference: string | undefined,
): Row {
  const { file, difference } = entry;
  const { predicate, referenceName } = entry.variant;
  const nearest = advice ? advice.nearest : file;
  return {
    file,
    verdict: judged.verdict,
    kind: cluster.kind ?? null,
    group: group.name,
    cluster: cluster.name,
    nearest: nearest === null ? (reference ?? file) : (nearest ?? null),
    distance: advice ? (advice.distance ?? null) : 0,
    hint: advice?.hint ?? null,
    predicate,
    nearestIsReference: nearest === null || undefined,
    reference: referenceName,
    counterexample: judged.counterexample,
    reason: judged.reason,
    difference,
    warnings: difference === undefined ? undefined : [difference],
    repair: advice?.repair,
  };
}

/** `reference` is the teacher's file, if there is one apart from the submissions. */
export async function grade(
  inputs: readonly { readonly file: string }[],
  runPass: RunPass,
  reference?: string,
): Promise<Report> {
  const rows = new Array<Row>(inputs.length);
  const listings = new Map<string, Listing>();
  const surveys: Survey[] = await runPass<Survey>(inputs.map((input) => ({ ...input, pass: 'survey' })));
  const entries = surveys.flatMap((result, index) => {
    const { file } = inputs[index];
    const { listing, ...rest } = result;
    if (listing) listings.set(file, listing);
    if (!('message' in rest)) return { ...rest, file, index };
    rows[index] = errorRow(file, rest);
    return [];
  });

  const distinct = groupBy(entries, ({ group, answer }) => group + answer);
  const verdicts = await runPass<Judged>(distinct.map(([{ file }]) => ({ file, pass: 'judge' })));
  const judgedAnswers = verdicts.flatMap((judged, i): Distinct[] => {
    if (!('message' in judged)) return [{ entries: distinct[i], judged }];
    for (const { file, index } of distinct[i]) rows[index] = errorRow(file, judged);
    return [];
  });

  const sound = judgedAnswers.flatMap(({ entries }) => entries).sort((a, b) => a.index - b.index);
  const edits = reference === undefined ? await editsIn(sound, runPass) : new Map<Entry, Fault | string>();
  const answers = judgedAnswers.flatMap(({ entries: all, judged }): Distinct[] => {
    const kept = all.flatMap((entry): Entry[] => {
      const edit = edits.get(entry);
      if (typeof edit === 'object') rows[entry.index] = errorRow(entry.file, edit);
      return typeof edit === 'object' ? [] : [edit === undefined ? entry : { ...entry, difference: edit }];
    });
    const differs = judged.verdict === 'proved' && kept.some(({ difference }) => difference !== undefined);
    return kept.length === 0
      ? []
      : [{ entries: kept, judged: differs ? { ...judged, verdict: 'differs' } : judged }];
  });

  const start = ({ answers: [first] }: Gathered): number => firstEntry(first).index;
  const gathered = (await gather(answers, runPass)).sort((a, b) => start(a) - start(b));
  const groups = groupBy(gathered, ({ answers: [first] }) => exerciseOf(first)).map((same): Group => {
    const [first] = same[0].answers;
    const { variant, group: digest, difference } = firstEntry(first);
    const clusters: Cluster[] = [];
    const title = `${variant.referenceName}-${digest.slice(0, 8)}`;
    const group = { name: title, reference: first.judged.referenceText, difference, clusters };
    for (const { answers: members, kind } of same.sort((a, b) => sizeOf(b) - sizeOf(a))) {
      const commonest = members.toSorted((a, b) => b.entries.length - a.entries.length);
      const { verdict, counterexample, reason } = commonest[0].judged;
      const name = `${title}/${clusters.length + 1}`;
      const texts: Cluster['answers'][number][] = [];
      const cluster = { name, verdict, kind, counterexample, reason, answers: texts };
      for (const { entries: files, judged, advice } of commonest) {
        const own = files.map(
          (entry, i) => (rows[entry.index] = rowOf(entry, judged, advice?.[i], cluster, group, reference)),
        );
        texts.push({ text: judged.text, rows: own });
      }
      clusters.push(cluster);
    }
    return group;
  });
  return { rows, groups, listings };
}
