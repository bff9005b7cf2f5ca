// Gives the same bundles, and mutants of them, to both checkers.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { verify, type Theory } from '../../src/checker/index.js';
import { readTheoryFile } from '../../src/cli/bundle-input.js';
import { writeAtomically } from '../../src/cli/files.js';
import { fieldOf } from '../../src/documents/fields.js';
import { readJson } from '../../src/documents/json.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { mutantOf } from '../../src/mutate/campaign.js';
import { Random } from '../../src/support/random.js';
import { filesIn } from './files.js';
import { recheck, type Rechecked } from './lean.js';

/** Only so many disagreements are shown and saved. */
const SHOWN = 20;

interface Sample {
  readonly name: string;
  readonly text: string;
}

/** Bundles that are checked against the same theories: the shipped ones, or one that lies among the inputs. */
interface Group {
  readonly files: readonly string[];
  readonly theories: readonly Theory[];
  readonly bundles: (Sample & { readonly theory?: Theory })[];
}

function ours(text: string, theories: readonly Theory[]): Rechecked & { code?: string } {
  const read = readJson(text);
  const result = 'refusal' in read ? read.refusal : verify(read.document, theories);
  return result.verdict === 'verified'
    ? { verdict: 'verified', statement: result.statement.digest }
    : {
        verdict: result.verdict,
        statement: null,
        code: result.code,
        message: `${result.at}: ${result.message}`,
      };
}

export async function groupsIn(paths: readonly string[]): Promise<Group[]> {
  const found = [...filesIn(paths)];
  const shipped = (await Promise.all(['alloy', 'arithmetic', 'example'].map(shippedTheory))) as Theory[];
  const groups: Group[] = [{ files: [], theories: shipped, bundles: [] }];
  for (const { file, companion } of found)
    if (companion === 'theory')
      groups.push({ files: [file], theories: [await readTheoryFile(file)], bundles: [] });
  for (const { file, text } of found.filter(({ companion }) => companion === undefined)) {
    const name = fieldOf(fieldOf(fieldOf(readJson(text), 'document'), 'theory'), 'name');
    const theoryIn = ({ theories }: Group) => theories.find((theory) => theory.name === name);
    const group = groups.find(theoryIn) ?? groups[0];
    group.bundles.push({ name: file, text, theory: theoryIn(group) });
  }
  return groups;
}

/** This many mutants in all, spread evenly over the bundles that are well formed. */
export function mutants(groups: readonly Group[], count: number, seed: number) {
  const victims = groups.flatMap((group) =>
    group.bundles.filter(({ text, theory }) => theory && ours(text, group.theories).code !== 'malformed'),
  );
  const positions = new Map(victims.map((victim, i) => [victim, i]));
  const share = (i: number) => Math.floor((count * i) / victims.length);
  return function* ({ bundles }: Group): Generator<Sample> {
    for (const victim of bundles) {
      const i = positions.get(victim);
      if (i === undefined || share(i) === share(i + 1)) continue;
      const text = JSON.stringify(JSON.parse(victim.text));
      const random = new Random(`${seed} ${text}`);
      for (let n = share(i); n < share(i + 1); n++) {
        const mutant = mutantOf(text, victim.theory!, random);
        yield { name: `${victim.name} (${mutant.kind})`, text: mutant.text };
      }
    }
  };
}

/** Prints a line of totals, and each disagreement. Returns whether there was none. */
export function compare(
  what: string,
  groups: readonly Group[],
  samples: (group: Group) => Iterable<Sample>,
  out: string,
): boolean {
  const agreed = { verified: 0, rejected: 0, uncheckable: 0 };
  const clock = { ms: 0 };
  let [disagreed, ourMs] = [0, 0];
  for (const group of groups) {
    for (const [{ name, text }, lean] of recheck(samples(group), group.files, clock)) {
      const start = performance.now();
      const own = ours(text, group.theories);
      ourMs += performance.now() - start;
      if (own.verdict === lean.verdict && own.statement === lean.statement) agreed[own.verdict]++;
      else if (++disagreed <= SHOWN) {
        const saved = join(out, `${what}-${disagreed}.json`);
        mkdirSync(out, { recursive: true });
        writeAtomically(saved, text);
        console.log(
          `${name}, saved as ${saved}\n  ours: ${JSON.stringify(own)}\n  Lean: ${JSON.stringify(lean)}`,
        );
      }
    }
  }
  const counts = Object.entries(agreed).map(([verdict, count]) => `${count} ${verdict}`);
  const ratio = ourMs > 0 ? `; Lean took ${(clock.ms / ourMs).toFixed(1)} times our time` : '';
  console.log(`${what}: ${disagreed} disagreements; agreed on ${counts.join(', ')}${ratio}`);
  return disagreed === 0;
}
