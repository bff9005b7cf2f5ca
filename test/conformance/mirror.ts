// Checks made from our own reading of a model: that its hypotheses and sizes hold, and that a claim means what we spell it out
// as. Both are true to us, so the Analyzer has a counterexample to them wherever it reads the model otherwise.
import { AlloyError, loadModel } from '../../src/alloy/frontend/load.js';
import { sizesOf } from '../../src/alloy/frontend/scope.js';
import { printExpr } from '../../src/alloy/expressions/print.js';

const SCOPES = 3;
const CLAIMS = 4;

function tryLoad(text: string) {
  try {
    return loadModel('m.als', text);
  } catch (error) {
    if (error instanceof AlloyError) return undefined;
    throw error;
  }
}

/** Private names cannot be written, and a plain `pred/totalOrder` is never valid in the Analyzer. */
const spelled = (constraints): string[] =>
  constraints
    .map(({ formula }) => `(${printExpr(formula)})`)
    .filter((text) => !/\bOrd\b|\/ord(ering)?\/|pred\/totalOrder/.test(text));

const distinct = (count: number, name: string): string =>
  `(some disj ${Array.from({ length: count }, (_, i) => `v${i}`).join(', ')}: ${name} | {})`;

/** What the scope says of each signature's size. Counting with integers would wrap. */
const sizes = (model, { scope }): string[] =>
  [...sizesOf(model, scope)]
    .filter(([{ name }, { atoms }]) => atoms < 4 && !/Ord|\$/.test(name))
    .map(([{ name, variable, drifts }, { atoms, exact }]) => {
      const least = exact && atoms > 0 ? ` and ${distinct(atoms, name)}` : '';
      return `${variable && !drifts ? 'always ' : ''}(not ${distinct(atoms + 1, name)}${least})`;
    });

/** `text` has each check on a line of its own. */
export function withMirrors(text: string): string {
  const model = tryLoad(text);
  if (!model) return text;
  const written = [...text.matchAll(/^check \{ (.*) \} (for .*)$/gm)];
  const temporal = [...model.signatures, ...model.fields].some(({ variable }) => variable);
  const hypotheses = written.slice(0, SCOPES).map(([, , scope], i) => {
    const declarations = spelled([...model.declarations, ...(model.commands[i].declarations ?? [])]);
    const parts = [
      `${temporal ? 'always ' : ''}{ ${declarations.join(' and ')} }`,
      ...spelled(model.facts),
      ...sizes(model, model.commands[i]),
    ];
    return `check { ${parts.join(' and ')} } ${scope}`;
  });
  // Those that we spell out at the greatest length are likely to have the most sugar.
  const claims = written
    .flatMap(([, claim, scope], i) => spelled([model.commands[i]]).map((ours) => ({ claim, scope, ours })))
    .sort((a, b) => b.ours.length - a.ours.length)
    .slice(0, CLAIMS)
    .map(({ claim, scope, ours }) => `check { (${claim}) iff ${ours} } ${scope}`);
  return [...hypotheses, ...claims].reduce(
    (longer, check) => (tryLoad(`${longer}${check}\n`) ? `${longer}${check}\n` : longer),
    text,
  );
}
