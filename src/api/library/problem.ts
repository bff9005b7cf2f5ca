// A problem file: a theory, with goals to prove and terms to simplify.
import { departure } from '../../documents/schemas.js';
import { answer, type Answer } from './answer.js';
import type { Cost } from './costs.js';
import type { Sides, TheoryDeclaration } from './declaration.js';
import { InputError, pointer } from './errors.js';
import { EGraph } from './graph.js';
import type { Limits, Report } from './saturation.js';
import type { Certificate } from './term.js';
import { Theory } from './theory.js';

interface ProblemDocument {
  readonly theory: TheoryDeclaration;
  readonly symbols?: Readonly<Record<string, { readonly ports?: readonly string[]; readonly type: string }>>;
  readonly hypotheses?: readonly Sides[];
  readonly distinct?: readonly Sides[];
  readonly goals?: readonly (Sides & { readonly name: string })[];
  readonly simplify?: readonly { readonly name: string; readonly term: string; readonly shared?: boolean }[];
  readonly queries?: readonly {
    readonly name: string;
    readonly pattern: string;
    readonly premises?: readonly Sides[];
  }[];
  readonly costs?: Readonly<Record<string, number>>;
  readonly prune?: readonly string[];
  readonly limits?: Limits;
}

export interface Solution extends Report {
  readonly certificate: Certificate | undefined;
  /** `optimal` is false if a longer run or search might have found a cheaper term. */
  readonly simplest?: { readonly term: string; readonly cost: number; readonly optimal: boolean };
}

export interface Problem {
  readonly theory: Theory;
  /** The goals, then the terms. Each has a graph and a budget of its own. */
  readonly claims: readonly { readonly name: string; solve(fullTrace?: boolean): Solution }[];
  readonly queries: readonly { readonly name: string; answer(): Answer }[];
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
  const {
    symbols = {},
    hypotheses = [],
    distinct = [],
    goals = [],
    simplify = [],
    queries = [],
    prune,
    limits,
  } = document;
  const theory = within('/theory', () => Theory.declare(document.theory));
  const costs = new Map<string, number>();
  for (const [name, price] of Object.entries(document.costs ?? {})) {
    const instances = theory.vocabulary.operators(name);
    if (name !== '$' && instances.length === 0 && !Object.hasOwn(symbols, name))
      throw new InputError(`there is no operator ${name}`, pointer('costs', name));
    for (const instance of instances) if (!costs.has(instance.name)) costs.set(instance.name, price);
    costs.set(name, price);
  }
  const cost: Cost = (operator, children) => children.reduce((a, b) => a + b, costs.get(operator) ?? 1);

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
    distinct.forEach(({ left, right }, i) =>
      within(pointer('distinct', i), () => graph.distinguish(left, right)),
    );
    return graph;
  };
  const reader = start();
  prune?.forEach((name, i) => {
    if (theory.vocabulary.operators(name).length === 0 && !Object.hasOwn(symbols, name))
      throw new InputError(`there is no operator ${name}`, pointer('prune', i));
  });
  const proofs = goals.map(({ name, left, right }, i) => {
    within(pointer('goals', i), () => reader.hypothesis(left, right));
    const solve = (fullTrace?: boolean): Solution => {
      const graph = start();
      const report = graph.saturate({ goal: [left, right], prune, limits });
      return {
        ...report,
        certificate: report.contradiction ? undefined : graph.certify(left, right, { fullTrace }),
      };
    };
    return { name, solve };
  });
  const simplifications = simplify.map(({ name, term: text, shared }, i) => {
    within(pointer('simplify', i, 'term'), () => reader.hypothesis(text, text));
    const solve = (fullTrace?: boolean): Solution => {
      const graph = start();
      const term = graph.add(text);
      const report = graph.saturate({ prune, limits });
      if (report.contradiction) return { ...report, certificate: undefined };
      const best = graph.extract(term, cost, { shared });
      // Whatever the run left out, nothing undercuts the cheapest of all terms.
      const isLeast = best.cost <= (shared ? 0 : graph.leastCost(term, cost));
      const optimal = isLeast || (best.optimal && report.stopped === 'saturated');
      const simplest = { term: String(best.term), cost: best.cost, optimal };
      return { ...report, simplest, certificate: graph.certify(term, best.term, { fullTrace }) };
    };
    return { name, solve };
  });
  const questions = queries.map(({ name, pattern, premises }, i) => {
    within(pointer('queries', i), () => reader.search(pattern, premises));
    const ask = (): Answer => {
      const graph = start();
      for (const { left, right } of goals) graph.equal(left, right);
      for (const { term } of simplify) graph.add(term);
      return answer(graph, pattern, premises, { prune, limits });
    };
    return { name, answer: ask };
  });
  const names = new Set<string>();
  for (const [field, items] of Object.entries({ goals, simplify, queries })) {
    items.forEach(({ name }, i) => {
      if (names.has(name)) throw new InputError(`the name ${name} is used twice`, pointer(field, i, 'name'));
      names.add(name);
    });
  }
  return { theory, claims: [...proofs, ...simplifications], queries: questions, warnings: [...warnings] };
};
