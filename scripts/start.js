// The demonstration behind `npm start`: prove, verify, tamper, and see the copy rejected.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const source = 'bundles/social-media.als';
const bundle = 'out/social-media.equivalent.json';
const tampered = 'out/social-media.tampered.json';

function show(heading, expected, ...args) {
  console.log(`\n${heading}\n$ slotcert ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
  if (status === expected) return;
  console.error(`The exit status was ${status}, not ${expected}.`);
  process.exit(1);
}

show('1. Prove that two predicates are equivalent, at every scope.', 0, 'prove', source, '--out', 'out');
show(
  '2. Replay the bundle in another process, and match it with the source.',
  0,
  'verify',
  bundle,
  '--source',
  source,
);

const forged = JSON.parse(readFileSync(bundle, 'utf8'));
forged.claim.right = forged.terms.push({ op: 'not', ports: [forged.claim.right] }) - 1;
writeFileSync(tampered, JSON.stringify(forged));
show('3. Negate one side of the claim, keep the proof, and replay that.', 1, 'verify', tampered);
console.log('\nThe bundle was verified, and its tampered copy rejected.');
