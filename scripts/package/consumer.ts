// A user's program, which install.js compiles and runs against the installed package.
import { EGraph, InputError, Theory, type Certificate, type Proof, type Term } from 'slotcert';
import { AlloyError, decide, matchSource, parse, type Model } from 'slotcert/alloy';
import { alloyTheory, readTheory, verify, type Verdict } from 'slotcert/checker';

const demand = (holds: boolean, what: string): void => {
  if (!holds) throw new Error(`failed: ${what}`);
};

const theory = Theory.declare({
  name: 'involution',
  types: ['N'],
  operators: { f: { ports: ['N'], type: 'N' } },
  rules: { twice: { left: '(f (f ?x))', right: '?x' } },
});
const graph = new EGraph(theory);
const term: Term = graph.add('(f (f $x))');
const step: Proof | undefined = graph.rewrite('twice', term);
demand(step !== undefined && graph.union(step), 'rewriting');
const certificate: Certificate | undefined = graph.certify(term, '$x');
const read = readTheory(theory.toJSON());
const verdict: Verdict = verify(
  JSON.parse(certificate?.bundle ?? 'null'),
  read._tag === 'Right' ? [read.right] : [],
);
demand(verdict.verdict === 'verified', 'the checker');
// @ts-expect-error What is internal is not declared.
void term.node;

const model: Model = parse('sig A { r: set A } check twice { ~~r = r }');
const [decision] = decide(model);
const bundle: unknown = decision.verdict === 'proved' && JSON.parse(decision.bundle);
demand(verify(bundle, [alloyTheory()]).verdict === 'verified', 'the shipped theory');
demand(matchSource(model, bundle).matches, 'the source');
demand(
  [InputError, AlloyError].every((kind) => kind.prototype instanceof Error),
  'the errors',
);
