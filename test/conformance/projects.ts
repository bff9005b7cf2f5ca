// Models of several files and folders, with links among them. Each is read from several places, and by several paths.
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { onDisk } from '../../src/cli/models.js';
import { Random } from '../../src/support/random.js';
import type { Analyzer } from './analyzer.js';
import { commandsOf, compare, DISAGREEMENTS, readByBoth, sameCommands, Tally } from './compare.js';

const FOLDERS = ['', 'app/', 'lib/', 'lib/deep/'];

interface Project {
  readonly root: string;
  readonly files: Record<string, string>;
  /** From a link to its target. */
  readonly links: Record<string, string>;
}

/** A module opens only those made before it, and passes on the atoms of each by a function. */
function projectOf(random: Random): Project {
  const chance = (p) => random.next() < p;
  const [files, links] = [{}, { mirror: 'lib' }];
  const modules: { paths: string[]; takes: boolean; sets: string[]; members: string[] }[] = [];
  const count = 3 + random.below(4);
  let root = '';
  for (let i = 0; i < count; i++) {
    const isRoot = i === count - 1;
    const path = `${random.pick(FOLDERS)}m${i}`;
    const takes = !isRoot && chance(0.5);
    const parent = takes ? 'P' : isRoot ? 'E' : undefined;
    const lines = [`module ${path}${takes ? '[P]' : ''}`];
    const [sets, members] = [[`own${i}`], takes ? [`Member${i}`] : []];
    const passed: string[] = [];
    for (let n = 0; n < (isRoot ? 3 : 2) && modules.length > 0; n++) {
      const other = random.pick(modules);
      if ((other.takes && !parent) || (!isRoot && chance(0.3))) continue;
      const argument = other.takes ? `[${chance(0.85) ? parent : `Item${i}`}]` : '';
      lines.push(`open ${random.pick(other.paths)}${argument} as a${n}`);
      passed.push(...other.sets.map((set) => `a${n}/${set}`));
      if (argument === `[${parent}]`) members.push(...other.members.map((member) => `a${n}/${member}`));
    }
    lines.push(`${chance(0.3) ? 'abstract ' : ''}sig Item${i} {}`, `fun own${i}: set univ { this/Item${i} }`);
    if (takes) lines.push(`one sig Member${i} extends P {}`);
    if (takes && chance(0.2) && members.length > 1) lines.push(`sig Early${i} in ${members.at(-1)} {}`);
    if (chance(0.2)) lines.push(`fact { ${random.pick(['some', 'lone'])} this/Item${i} }`);
    if (isRoot) {
      lines.push(chance(0.7) ? 'enum E { Low }' : 'abstract sig E {} sig Low extends E {}');
      const ordered = lines.at(-1)!.startsWith('enum');
      for (let n = 0; n < 5; n++) {
        const [a, b] = [random.pick([...passed, ...sets]), random.pick([...passed, ...sets])];
        const [x, y] = [random.pick([...members, 'Low']), random.pick([...members, 'Low'])];
        const claims = [`no ${a} & ${b}`, `${a} = ${b}`, `lone ${a}`, `${x} = ${y}`];
        if (ordered)
          claims.push(`ordering/last = ${x}`, `ordering/lt[${x}, ${y}]`, `ordering/lte[${x}, ${y}]`);
        lines.push(`check { ${random.pick(claims)} } for ${1 + random.below(3)} but 2 Int`);
      }
    }
    const text = `${lines.join('\n')}\n`;
    const extension = !isRoot && chance(0.15) ? '.md' : '.als';
    files[path + extension] = extension === '.md' ? `---\n---\n\`\`\`alloy\n${text}\`\`\`\n` : text;
    const paths = [path, path, ...(path.startsWith('lib/') ? [path.replace('lib', 'mirror')] : [])];
    if (chance(0.4)) {
      // What a linked Markdown file opens counts from the link, so that one stays beside it.
      const alias = `${extension === '.md' ? path.replace(/m\d$/, '') : random.pick(FOLDERS)}alias${i}`;
      links[alias + extension] = path + extension;
      paths.push(alias);
    }
    if (isRoot) root = `${random.pick(paths)}.als`;
    modules.push({ paths, takes, sets: [...sets, ...passed], members });
  }
  return { root, files, links };
}

function write(folder: string, { files, links }: Project): void {
  rmSync(folder, { recursive: true, force: true });
  for (const inner of FOLDERS) mkdirSync(join(folder, inner), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  for (const [path, target] of Object.entries(links))
    symlinkSync(relative(dirname(path), target), join(folder, path));
}

/** Gives the number of disagreements. */
export async function compareProjects(analyzer: Analyzer, count: number, first: number): Promise<number> {
  const [tally, folder, home] = [new Tally(), join(analyzer.folder, 'project'), process.cwd()];
  for (let seed = first; seed < first + count; seed++) {
    const random = new Random(`project ${seed}`);
    const project = projectOf(random);
    write(folder, project);
    const path = join(folder, project.root);
    const loaders = [...FOLDERS, '..', 'mirror'].map((place) => () => {
      process.chdir(join(folder, place));
      const file = place === '..' ? path : relative('.', path);
      try {
        return loadModel(file, readFileSync(file, 'utf8'), onDisk);
      } finally {
        process.chdir(home);
      }
    });
    const commands = await analyzer.commandsAt(path);
    const readings = loaders.map((load) => readByBoth(load, commands));
    const kinds = compare(random.pick(loaders), await analyzer.outcomesAt(path));
    for (const model of readings) {
      if (typeof model === 'string' ? model in DISAGREEMENTS : !sameCommands(model, commands))
        kinds.push(typeof model === 'string' ? model : 'commands');
    }
    tally.add(kinds);
    const wrong = kinds.find((kind) => kind in DISAGREEMENTS);
    if (wrong === undefined) continue;
    const ours = readings.map((model) => (typeof model === 'string' ? model : commandsOf(model)[0]));
    console.log(`project ${seed}: ${DISAGREEMENTS[wrong]}`, project, { ours, theirs: commands[0] });
  }
  tally.print(`${count} models of several files, from seed ${first}`);
  return tally.of(DISAGREEMENTS);
}
