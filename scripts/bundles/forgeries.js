// The bundles of bundles/rejected. The producer records whatever proof it is given, so most are the real trace of
// a false equation; the others are a good bundle with one edit.
import { byAxiom, byHypothesis, byLaw, chain, explicit } from '../../src/terms/proof.js';
import { table } from '../../src/terms/statement.js';
import { Problem } from './problems.js';

export const bundleText = (bundle) => {
  const fields = Object.entries(bundle).map(([key, value]) =>
    Array.isArray(value)
      ? table(
          key,
          value.map((entry) => JSON.stringify(entry)),
        )
      : `"${key}":${JSON.stringify(value)}`,
  );
  return `{${fields.join(',\n')}}\n`;
};

/** `good` gives the text of a bundle of bundles/example by its name. */
export function forgeries(example, good) {
  const forged = (symbols, claim, proofOf) => {
    const problem = new Problem(example, symbols.map((symbol) => `symbol ${symbol}`).join('\n'));
    const { left, right } = problem.equation(claim);
    const assumed = (text) => byHypothesis(problem.equation(text));
    const itself = explicit(undefined, left);
    problem.graph.union(left, right, proofOf({ problem, assumed, itself }));
    return problem.graph.certify(left, right);
  };
  const edited = (name, edit) => {
    const bundle = JSON.parse(good(name));
    edit(bundle);
    return bundleText(bundle);
  };
  const ofKind = ({ steps }, kind) => steps.filter((step) => step.kind === kind);
  /** An edit of a kernel trace whose kernel has lost one of the source's two slots. */
  const shrunk = (edit) =>
    edited('kernel', (bundle) => {
      const entry = bundle.kernelTraces.find(({ trace }) => trace.length > 0);
      const slot = (type) => bundle.terms.push({ slot: type }) - 1;
      edit({ bundle, entry, slot, step: ofKind(bundle, 'insertion').at(-1) });
    });

  return {
    'inclusion-outside-source': shrunk(({ entry, slot }) => (entry.inclusion = [slot('Number')])),
    'inclusion-beyond-kernel': shrunk(({ bundle, entry }) => {
      entry.inclusion = bundle.terms[bundle.terms[entry.source].ports[0]].args;
    }),
    'renaming-not-a-bijection': edited('kernel', ({ kernelTraces }) => {
      const { renaming } = kernelTraces.find(({ inclusion }) => inclusion.length === 2);
      renaming[1][1] = renaming[0][1];
    }),
    'renaming-changes-type': shrunk(({ entry, slot }) => (entry.renaming[0][0] = entry.shape = slot('Node'))),
    'shape-beyond-kernel': shrunk(({ entry }) => (entry.shape = entry.source)),
    'trace-stops-short': shrunk(({ entry }) => (entry.trace = [])),
    'kernel-not-over-leaders': shrunk(({ bundle, entry, step }) => {
      const { source } = entry;
      const inclusion = bundle.terms[bundle.terms[source].ports[0]].args;
      const renaming = inclusion.map((slot) => [slot, slot]);
      const unmoved = { source, trace: [], kernel: source, inclusion, shape: source, renaming };
      step.cites = [bundle.kernelTraces.push(unmoved) - 1];
      step.gives.left = source;
    }),
    'embedding-inverted': edited('kernel.full-trace', (bundle) => {
      // The case over the wider kernel is rekeyed in place, where the graph gave its new shape a class of its own.
      const step = ofKind(bundle, 'insertion').find(
        ({ cites }) => bundle.kernelTraces[cites[0]].trace.length > 0,
      );
      const { source } = bundle.kernelTraces[step.cites[0]];
      const { id, right } = bundle.steps.find(({ gives }) => gives?.left === source).gives;
      Object.assign(step, { kind: 'canonicalization', takes: [{ id }], bridges: [null, null] });
      step.gives.right = right;
    }),
    'collision-of-other-shapes': edited(
      'congruence',
      (bundle) => (ofKind(bundle, 'collision')[0].cites[1] = 0),
    ),
    'embedding-as-renaming': edited('symmetry', (bundle) => {
      const { gives } = ofKind(bundle, 'symmetry')[0];
      const { class: symmetric, args } = bundle.terms[gives.right];
      const outside = bundle.terms.push({ slot: 'Node' }) - 1;
      gives.right = bundle.terms.push({ class: symmetric, args: [args[0], outside] }) - 1;
    }),
    'embedding-as-independence': forged(
      ['@f Number Number : Number'],
      '(@f ?x ?y) = (@f ?x ?z)',
      ({ itself }) => itself,
    ),
    'child-symmetry-from-parents': forged(
      ['@child Node Node : Number', '@parent Number : Number'],
      '(@child ?x ?y) = (@child ?y ?x)',
      ({ assumed }) => assumed('(@parent (@child ?x ?y)) = (@parent (@child ?y ?x))'),
    ),
    'law-from-carrier': forged(
      [],
      '(distance one (distance one zero)) = (distance (distance one one) zero)',
      ({ itself }) => byLaw(itself, 'A', [0], [1]),
    ),
    'law-from-label': forged([], '(add one one) = (add one)', ({ itself }) => byLaw(itself, 'I', [0], [0])),
    'block-permutation-not-admitted': forged(
      ['@area Node Node Node : Number'],
      '(triangles {$a $b $c (@area $a $b $c)}) = (triangles {$a $b $c (@area $b $a $c)})',
      ({ itself }) => byLaw(itself, 'Aut', [0], [1]),
    ),
    'slot-dropped': forged(['@f Node : Number'], 'zero = one', ({ assumed }) =>
      chain(assumed('zero = (@f ?x)'), assumed('(@f ?x) = one')),
    ),
    'variable-captured': forged(['@f Number : Number'], '(let one {$x (@f $x)}) = (@f ?x)', ({ problem }) => {
      const { left: one, right: body } = problem.equation('one = (@f ?x)');
      return byAxiom(problem.terms.theory.axiom('unusedLet'), [one, body]);
    }),
    'class-defined-twice': edited('congruence', (bundle) => {
      const [first, second] = ofKind(bundle, 'insertion');
      second.gives.right = first.gives.right;
    }),
    'class-defined-through-itself': edited('congruence', ({ classes, terms }) => {
      classes[0].body = terms.findIndex((entry) => entry.class === 0);
    }),
    'obligation-retired': edited('congruence', ({ steps, conclusion }) => {
      steps.push({ kind: 'noninferentialUnion', takes: [{ id: conclusion.left.case }], bridges: [] });
    }),
  };
}
