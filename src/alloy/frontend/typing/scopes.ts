// A command's scope: what it says, what the Analyzer refuses when it reads it, and what when it runs it.
import type { Model, Scope, Signature } from '../model.js';
import { deriveScopes, isMutable } from '../scope.js';
import { Fault } from '../syntax/error.js';
import type { CommandTree } from '../syntax/tree.js';
import { signatureNamed } from './modules.js';
import type { Module } from './symbols.js';

const DEFAULT_BIT_WIDTH = 4;
const DEFAULT_SEQUENCE_LENGTH = 4;
const MAX_BIT_WIDTH = 30;

const longestSequence = (bitWidth: number): number => Math.max(0, 2 ** (bitWidth - 1) - 1);

export const defaultScope = (bitWidth = DEFAULT_BIT_WIDTH): Scope => ({
  signatures: [],
  bitWidth,
  sequenceLength: Math.min(DEFAULT_SEQUENCE_LENGTH, longestSequence(bitWidth)),
});

export function scopeOf(root: Module, { overall, scopes }: CommandTree): Scope {
  const signatures: { signature: Signature; size: number; exact: boolean }[] = [];
  let bitWidth = DEFAULT_BIT_WIDTH;
  let sequenceLength = overall ?? DEFAULT_SEQUENCE_LENGTH;
  let strings, minSteps, maxSteps;
  for (const { target, exact, from, to: size } of scopes) {
    if (target.text === 'steps') [minSteps, maxSteps] = [from ?? (exact ? size : undefined), size];
    else if (target.text === 'seq') sequenceLength = size;
    else {
      const found = signatureNamed(root, target);
      if (found === 'Int') bitWidth = size;
      else if (found === 'String') strings = size;
      else if (typeof found !== 'string') {
        const { signature } = found;
        const fault = (why: string): Fault =>
          new Fault('syntax', target.span, `${signature.name} is var${why}`);
        if (isMutable(signature) && (signature.parent || signature.subsetOf))
          throw fault(' and not top-level, so it takes no scope');
        if (isMutable(signature) && exact) throw fault(', so its scope cannot be exact');
        signatures.push({ signature, size, exact });
      }
    }
  }
  sequenceLength = Math.min(sequenceLength, longestSequence(bitWidth));
  return { overall, signatures, bitWidth, sequenceLength, strings, minSteps, maxSteps };
}

function faultOf(
  { signature, size }: Scope['signatures'][number],
  { signatures }: Scope,
): string | undefined {
  const { name, multiplicity } = signature;
  if (signature.subsetOf) return `${name} is a subset signature, which takes no scope`;
  if (signature.enumeration) return `${name} is an enum, which takes no scope`;
  const tooFew = size < 1 && (multiplicity === 'one' || multiplicity === 'some');
  const tooMany = size > 1 && (multiplicity === 'one' || multiplicity === 'lone') && !isMutable(signature);
  if (tooFew || tooMany) return `${name} is a "${multiplicity}" signature, so its scope cannot be ${size}`;
  const twice = signatures.some((other) => other.signature === signature && other.size !== size);
  return twice ? `${name} has two scopes` : undefined;
}

/** Why the Analyzer will not run the command. `isTemporal` says whether it takes the command for a temporal one. */
export function scopeFaults(
  model: Pick<Model, 'signatures'>,
  { scopes }: CommandTree,
  scope: Scope,
  isTemporal: () => boolean,
): string[] {
  const on = (text: string): typeof scopes => scopes.filter(({ target }) => target.text === text);
  const faults = scope.signatures.flatMap((entry) => faultOf(entry, scope) ?? []);
  if (on('String').some(({ exact }) => !exact)) faults.push('the scope of String must be exact');
  if (on('String').length > 1) faults.push('String has two scopes');
  if (scope.bitWidth > MAX_BIT_WIDTH) faults.push(`integers have at most ${MAX_BIT_WIDTH} bits`);
  const longest = longestSequence(scope.bitWidth);
  if (on('seq').some(({ to }) => to > longest))
    faults.push(`with integers of ${scope.bitWidth} bits, a sequence has at most ${longest} elements`);
  if (on('steps').length > 0 && !isTemporal()) faults.push('a static model takes no scope on steps');
  if (scope.overall === undefined && (scope.signatures.length > 0 || scope.strings !== undefined)) {
    const names = deriveScopes(model, scope).defaulted.map(({ name }) => name);
    if (names.length > 0) faults.push(`it gives no scope for ${names.join(', ')}`);
  }
  return [...new Set(faults)].map((fault) => `the Analyzer will not run this command: ${fault}`);
}
