// The page's worker: all that may take long, so that the page can end it.
import timeline from 'page:timeline';
import { Analysis } from '../../alloy/assist/analysis.js';
import { completionsAt } from '../../alloy/assist/completion.js';
import { hoverAt } from '../../alloy/assist/hover.js';
import { AlloyError, loadModel } from '../../alloy/frontend/load.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { readJson } from '../../documents/json.js';
import { shippedTheory } from '../../documents/theories.js';
import { explain, type Explanation } from '../../explain/explanation.js';
import { page } from '../../explain/page.js';
import { badgeOf } from '../../explain/report/badge.js';
import { answerTo } from '../../explain/report/answer.js';
import type { Entry } from '../../explain/report/entry.js';
import { entryView } from '../../explain/report/views.js';
import type { Assistance, Reply, Request } from './messages.js';

const FILE = 'model.als';
const EXTENT = { lines: 20_000, steps: 50_000 };
const MAX_BYTES = 256 * 2 ** 20;

const reply = (message: Reply): void => self.postMessage(message);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const show = (index: number, entry: Entry, bundle?: string): void => {
  const { claim, line } = entry;
  reply({ kind: 'check', index, claim, line, verdict: badgeOf(entry).kind, html: entryView(entry), bundle });
};

function prove(model: Model, ints?: IntegerProfile): void {
  const bare = ({ name, span }: Command, verdict: string, ...notes: string[]): Entry => ({
    claim: name,
    line: placeOf(model, span).line,
    verdict,
    notes,
  });
  model.commands.forEach((command, i) => show(i, bare(command, 'waiting')));
  model.commands.forEach((command, i) => {
    show(i, bare(command, 'proving'));
    try {
      const tell = (activity: string, detail?: string): void => reply({ kind: 'progress', activity, detail });
      const { entry, result } = answerTo(model, command, { ints, tell });
      const decision = 'decision' in result ? result.decision : undefined;
      show(i, entry, decision?.verdict === 'proved' ? decision.bundle : undefined);
    } catch (error) {
      show(i, bare(command, 'error', messageOf(error)));
    }
  });
}

/** The bytes are counted as they come, since a small gzip file can hold a vast text. */
async function textOf(bundle: Blob): Promise<string> {
  const [first, second] = new Uint8Array(await bundle.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const bytes = isGzip ? bundle.stream().pipeThrough(new DecompressionStream('gzip')) : bundle.stream();
  const [reader, parts] = [bytes.getReader(), [] as BlobPart[]];
  for (let size = 0; size <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts).text();
    parts.push(value);
    size += value.length;
  }
  throw new Error(`there are more than ${MAX_BYTES} bytes`);
}

async function explanationOf(bundle: Blob): Promise<Explanation> {
  const read = readJson(await textOf(bundle));
  if ('refusal' in read) return read;
  const theory = await shippedTheory((read.document as { theory?: { name?: unknown } } | null)?.theory?.name);
  return explain(read.document, theory ? [theory] : [], EXTENT);
}

function assist({ topic, text, offset }: Request & { kind: 'assist' }): Assistance {
  const analysis = new Analysis(FILE, text);
  if (topic === 'hover') return { hover: hoverAt(analysis, offset) };
  if (topic === 'completions') return { completions: completionsAt(analysis, offset) };
  // A fault within the library is shown at the start of the text.
  const start = { file: FILE, start: 0, end: 0 };
  return {
    diagnostics: analysis.diagnostics.map((one) => (one.span.file === FILE ? one : { ...one, span: start })),
  };
}

async function answer(request: Request): Promise<Reply> {
  if (request.kind === 'explain') {
    const explanation = await explanationOf(request.bundle);
    const verdict = explanation.refusal?.verdict ?? 'verified';
    return { kind: 'done', verdict, html: page(request.name, explanation, timeline) };
  }
  if (request.kind === 'assist') return { kind: 'done', ...assist(request) };
  try {
    prove(loadModel(FILE, request.text), request.ints);
    return { kind: 'done' };
  } catch (error) {
    if (!(error instanceof AlloyError)) throw error;
    const listing = error.render().split('\n');
    return { kind: 'done', html: entryView({ claim: 'the model', verdict: 'error', notes: [], listing }) };
  }
}

self.onmessage = ({ data }: MessageEvent<Request>) =>
  answer(data).then(reply, (error) => reply({ kind: 'failed', message: messageOf(error) }));
