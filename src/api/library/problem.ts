// A problem file: a theory, with goals to prove and terms to simplify.
import { departure } from '../../documents/schemas.js';
import { InputError, pointer } from './errors.js';
import { EGraph, type Certificate, type Cost, type Limits, type Report } from './graph.js';
import { Theory, type TheoryDeclaration } from './theory.js';

interface Sides {
  readonly left: string;
  readonly right: string;
}

interface ProblemDocument {
  readonly theory: TheoryDeclaration;
  readonly symbols?: Readonly<Record<string, { readonly ports?: readonly string[]; readonly type: string }>>;
  readonly hypotheses?: readonly Sides[];
  readonly goals?: readonly (Sides & { readonly name: string })[];
  readonly simplify?: readonly { readonly name: string; readonly term: string }[];
  readonly costs?: Readonly<Record<string, number>>;
  readonly limits?: Limits;
}

export interface Solution extends Report {
  readonly certificate: Certificate | undefined;
  readonly simplest?: { readonly term: string; readonly cost: number };
}

export interface Problem {
  readonly theory: Theory;
  /** The goals, then the terms. Each has a graph and a budget of its own. */
  readonly claims: readonly { readonly name: string; solve(fullTrace?: boolean): Solution }[];
  readonly warnings: readonly string[];
}

const within = <A>(at: string, read: () => A): A => {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problem, at + error.at) : error;
  }
};

/** Throws an `InputError` for the first fault, before anything is solved. */
export const readProblem = (read: unknown): Problem => {
  const fault = departure('problem', read);
  if (fault)
    throw new InputError(`${fault.at === '' ? 'not a problem file: it ' : ''}${fault.detail}`, fault.at);
  const document = read as ProblemDocument;
  const { symbols = {}, hypotheses = [], goals = [], simplify = [], limits } = document;
  const theory = within('/theory', () => Theory.declare(document.theory));
  const costs = new Map(Object.entries(document.costs ?? {}));
  const cost: Cost = (operator, children) => children.reduce((a, b) => a + b, costs.get(operator) ?? 1);
  for (const name of costs.keys()) {
    if (name !== '$' && !theory.checked.operators.has(name) && !Object.hasOwn(symbols, name))
      throw new InputError(`there is no operator ${name}`, pointer('costs', name));
  }

  const warnings = new Set<string>();
  const start = (): EGraph => {
    const graph = new EGraph(theory);
    for (const [name, symbol] of Object.entries(symbols))
      within(pointer('symbols', name), () => graph.declare(name, symbol));
    hypotheses.forEach(({ left, right }, i) => {
      const at = pointer('hypotheses', i);
      if (!within(at, () => graph.assume(left, right)))
        warnings.add(`${at} is not used: it drops a slot whose type may be empty`);
    });
    return graph;
  };
  const reader = start();
  const proofs = goals.map(({ name, left, right }, i) => {
    within(pointer('goals', i), () => reader.hypothesis(left, right));
    const solve = (fullTrace?: boolean): Solution => {
      const graph = start();
      const report = graph.saturate({ goal: [left, right], limits });
      return { ...report, certificate: graph.certify(left, right, { fullTrace }) };
    };
    return { name, solve };
  });
  const simplifications = simplify.map(({ name, term: text }, i) => {
    within(pointer('simplify', i, 'term'), () => reader.add(text, { opaque: true }));
    const solve = (fullTrace?: boolean): Solution => {
      const graph = start();
      const term = graph.add(text);
      const report = graph.saturate({ limits });
      const best = graph.extract(term, cost);
      const simplest = { term: String(best.term), cost: best.cost };
      return { ...report, simplest, certificate: graph.certify(term, best.term, { fullTrace }) };
    };
    return { name, solve };
  });
  const claims = [...proofs, ...simplifications];
  const names = new Set<string>();
  claims.forEach(({ name }, i) => {
    const at = i < goals.length ? pointer('goals', i) : pointer('simplify', i - goals.length);
    if (names.add(name).size <= i) throw new InputError(`the name ${name} is used twice`, `${at}/name`);
  });
  return { theory, claims, warnings: [...warnings] };
};
