// Writes axioms of the Alloy theory as `check` commands, so that another tool can test them.
import { OVERFLOWING, PRELUDE, TEMPORAL, WRITERS } from './analyzer-operators.js';
import { familyOf, IllFormed, NoMeaning } from './evaluate.js';
import { admits, arityOf, isRest, sidesOf, vocabularyOf, withBinders } from './schema.js';
import type { Axiom, Operator, Pattern, Port } from './schema.js';

type Operators = ReadonlyMap<string, Operator>;
/** The text of each bound variable. */
type Scope = ReadonlyMap<string, string>;

// The lengths of an axiom's rest patterns, in turn.
const LENGTHS = [[0], [1], [2], [0, 1], [1, 0]];

// Longer sums and products take the solver minutes.
const INTEGER_LENGTHS = [[0], [0, 1], [1, 0]];

const identifier = (name: string): string => name.replace(/[^A-Za-z0-9_]/g, '_').replace(/^[^A-Za-z]*/, '');
const isAtomic = (type: string): boolean => type === 'Atom' || type === 'Time';

class Check {
  private readonly declared = new Map<string, string>();
  private readonly assumed = new Set<string>();
  private readonly families: ReadonlySet<string>;
  private readonly types: ReadonlySet<string>;
  private readonly atoms: string;
  private readonly temporal: boolean;
  readonly marks = new Set<string>();
  private lengths = LENGTHS[0];
  private bound = 0;

  constructor(
    private readonly axiom: Axiom,
    private readonly operators: Operators,
  ) {
    const { names, types } = vocabularyOf(axiom, operators);
    this.families = new Set([...names].map(familyOf));
    this.types = types;
    const integral = this.uses('Int', 'intNext', 'toAtom', 'toInteger');
    const own = integral ? '(Thing + Range)' : 'Thing';
    this.atoms = this.uses('univ', 'iden', 'reflexiveClosure') ? 'univ' : own;
    this.temporal = this.uses(...TEMPORAL, 'at', 'relationAt', 'integerAt');
    if (types.has('Time')) this.marks.add('clock');
    if (this.uses('at', 'relationAt', 'integerAt')) this.assumed.add('clock');
    if (this.uses(...OVERFLOWING)) this.marks.add('open');
    if (this.uses(...OVERFLOWING)) this.declared.set('Overflow', 'Int -> one Range');
    if (this.uses('anyAtom')) this.declared.set('anyAtom', this.atoms);
  }

  private uses(...families: string[]): boolean {
    return families.some((family) => this.families.has(family));
  }

  private domain(type: string): string {
    return type === 'Atom' ? this.atoms : 'State';
  }

  /** The relation that a quantified State stands for. */
  private member(index: string, type: string): string {
    this.marks.add('family');
    this.declared.set(`Family${type}`, ['State', ...Array(arityOf(type)).fill(this.atoms)].join(' -> '));
    return `(${index}.Family${type})`;
  }

  private equal(type: string, a: string, b: string): string {
    return `(${a} ${type === 'Formula' ? 'iff' : '='} ${b})`;
  }

  /** Any function of the arguments, which are given with their types. */
  private unknown(name: string, args: readonly (readonly [string, string])[], type: string): string {
    const large = args.findIndex(([, of]) => !isAtomic(of));
    if (large >= 0) {
      this.marks.add('cases');
      const [[argument, of], others] = [args[large], args.toSpliced(large, 1)];
      const [yes, no] = ['then', 'else'].map((branch) => this.unknown(`${name}_${branch}`, others, type));
      return `(${this.equal(of, argument, this.unknown(`${name}_if`, [], of))} implies ${yes} else ${no})`;
    }
    const rigid = isAtomic(type) || type.startsWith('Value');
    const keys = [...(this.temporal && !rigid ? [['Now', 'Time']] : []), ...args];
    const quantified = this.types.has(`Value${arityOf(type)}`) && this.uses('forall', 'exists');
    const single =
      { Integer: 'Small', Atom: this.atoms, Time: '(State - states/last)' }[type] ?? (quantified && 'State');
    const result = single
      ? [`one ${single}`]
      : type === 'Formula'
        ? ['states/first']
        : Array(arityOf(type)).fill(this.atoms);
    // Counting all 32 tuples would overflow, and so would adding 16 to 16.
    const excess = arityOf(type) - (this.uses('exactPlus') ? 3 : 4);
    if (excess > 0 && !single && this.uses('count')) {
      this.marks.add('narrow');
      const same = `(${this.atoms} <: iden)`;
      result.splice(0, excess + 1, excess === 1 ? same : `{a_, b_, c_: ${this.atoms} | a_ = b_ and b_ = c_}`);
    }
    const columns = [...keys.map(([, of]) => this.domain(of)), ...result];
    this.declared.set(name, columns.length === 1 && !single ? `set ${columns[0]}` : columns.join(' -> '));
    const value = keys.reduce((table, [key]) => `(${key}.${table})`, name);
    return quantified
      ? this.member(value, `Value${arityOf(type)}`)
      : type === 'Formula'
        ? `(some ${value})`
        : value;
  }

  /** One text, or one for each item if the metavariable gives a list. */
  private metavariable(name: string, port: Port, args: readonly string[]): string[] {
    const binder = typeof port === 'object' && 'types' in port;
    const typed = args.map((arg, i) => [arg, binder ? port.types[i] : ''] as const);
    const result = binder ? port.of : port;
    // The mark keeps a metavariable from hiding a keyword or a name of the prelude.
    const base = /^\?[A-Za-z]\d*$/.test(name) ? identifier(name) : `m_${identifier(name)}`;
    if (typeof result === 'string') return [this.unknown(base, typed, result)];
    const { of } = result;
    if ('types' in result || typeof of !== 'string') throw new NoMeaning(`${name} has a nested port`);
    const position = this.axiom.variables.findIndex((variable) => variable.name === name);
    const wanted = (result.min ?? 0) + this.lengths[position % this.lengths.length];
    const length = Math.min(wanted, result.max ?? Infinity);
    return Array.from({ length }, (_, i) => this.unknown(`${base}_${i + 1}`, typed, of));
  }

  private binding(family: string, first: string | undefined, binder: Pattern, scope: Scope): string {
    if (typeof binder !== 'object' || !('bind' in binder))
      throw new NoMeaning('a metavariable is a block of any size');
    const names = binder.bind.map(() => `v${++this.bound}_`);
    const inner = new Map(scope);
    binder.bind.forEach(({ name, type }, i) =>
      inner.set(name, type.startsWith('Value') ? this.member(names[i], type) : names[i]),
    );
    const [body] = this.write(binder.in, inner);
    // The body of a sum over `none` would have no type.
    const given = family === 'sum' && first === '(none)' ? `${this.atoms} - ${this.atoms}` : first;
    const declarations = binder.bind
      .map(({ type }, i) => `${names[i]}: ${given ?? this.domain(type)}`)
      .join(', ');
    if (family === 'let') return `(let ${names[0]} = ${first} | ${body})`;
    if (family === 'comprehension') return `{${declarations} | ${body}}`;
    const keyword = { forall: 'all', exists: 'some', all: 'all', some: 'some', no: 'no', sum: 'sum' }[family];
    if (!keyword) throw new NoMeaning(`the binder ${family} has no counterpart`);
    return `(${keyword} ${declarations} | ${body})`;
  }

  private write(pattern: Pattern, scope: Scope): string[] {
    if (typeof pattern === 'string')
      return scope.has(pattern) ? [scope.get(pattern)!] : this.write({ apply: pattern, to: [] }, scope);
    if ('list' in pattern)
      return pattern.list.flatMap((item) => this.write(isRest(item) ? item.rest : item, scope));
    if ('bind' in pattern) throw new NoMeaning('a binder stands where Alloy has none');
    const { apply: name, to } = pattern;
    const written = (args: readonly Pattern[]): string[] => args.flatMap((arg) => this.write(arg, scope));
    const variable = this.axiom.variables.find((candidate) => candidate.name === name);
    if (variable) return this.metavariable(name, variable.port, written(to));
    const port = this.operators.get(name)?.ports.at(-1);
    if (typeof port === 'object' && 'types' in port)
      return [this.binding(familyOf(name), written(to.slice(0, -1))[0], to[to.length - 1], scope)];
    const writer = WRITERS.get(familyOf(name));
    if (!writer) throw new NoMeaning(`the operator ${name} has no counterpart`);
    const args = written(to);
    if (typeof port === 'object' && !admits(port, args.length)) throw new IllFormed();
    return [writer(args, arityOf(this.operators.get(name)?.type ?? ''))];
  }

  private typeOf(side: Pattern): string {
    const name = typeof side === 'object' && 'apply' in side ? side.apply : String(side);
    const port = this.axiom.variables.find((variable) => variable.name === name)?.port;
    return typeof port === 'object' ? String(port.of) : (port ?? this.operators.get(name)?.type ?? '');
  }

  private instance(lengths: number[]): string[] {
    [this.lengths, this.bound] = [lengths, 0];
    const sides = sidesOf(this.axiom);
    const equations = [];
    try {
      for (let i = 0; i < sides.length; i += 2) {
        const [left, right] = [i, i + 1].map(
          (k) => this.write(withBinders(sides[k], this.axiom), new Map())[0],
        );
        equations.push(`${this.temporal ? 'always ' : ''}${this.equal(this.typeOf(sides[i]), left, right)}`);
      }
    } catch (error) {
      if (error instanceof IllFormed) return [];
      throw error;
    }
    const conclusion = equations.pop()!;
    return [equations.length === 0 ? conclusion : `(${equations.join(' and ')}) implies ${conclusion}`];
  }

  private scope(): string {
    const widest = Math.max(...[...this.types].map(arityOf));
    const integers = this.types.has('Integer') || this.atoms.includes('Range');
    const states = this.types.has('Time') ? 4 : this.temporal ? 3 : this.marks.has('family') ? 2 : 1;
    const things = widest > (integers ? 2 : 3) ? 2 : widest > 2 || this.temporal || integers ? 3 : 4;
    return `${things} Thing, ${states} State, ${integers ? 6 : 0} Int, ${this.temporal ? 4 : 1} steps`;
  }

  text(): string {
    const choices = this.types.has('Integer') ? INTEGER_LENGTHS : LENGTHS;
    const instances = [...new Set(choices.flatMap((lengths) => this.instance(lengths)))];
    if (instances.length === 0) throw new NoMeaning('no instance with short lists is well formed');
    const declarations = [...this.declared].map(([name, bound]) => `${name}: ${bound}`).join(', ');
    const heading = [
      declarations && `all ${declarations} |`,
      this.assumed.size > 0 && `(${[...this.assumed].join(' and ')}) implies`,
    ];
    return [
      ...(this.marks.size > 0 ? [`// ${[...this.marks].map((mark) => `[${mark}]`).join(' ')}`] : []),
      `check check_${identifier(this.axiom.name)} {`,
      `  ${[...heading, '{'].filter(Boolean).join(' ')}`,
      ...instances.map((instance) => `    ${instance}`),
      '  }',
      `} for ${this.scope()} expect 0`,
    ].join('\n');
  }
}

export interface AnalyzerModel {
  readonly text: string;
  /** Each axiom that has no check, with the reason. */
  readonly omitted: readonly string[];
}

/** `describe` gives the lines of the comment above an axiom's check. */
export const analyzerModel = (
  axioms: readonly Axiom[],
  operators: Operators,
  describe: (axiom: Axiom) => string[],
): AnalyzerModel => {
  const omitted: string[] = [];
  const checks = axioms.flatMap((axiom) => {
    try {
      const comment = describe(axiom).map((line) => `// ${line}`);
      return [...comment, new Check(axiom, operators).text()].join('\n');
    } catch (error) {
      if (!(error instanceof NoMeaning)) throw error;
      omitted.push(`${axiom.name}: ${error.message}`);
      return [];
    }
  });
  const notes = omitted.map((reason) => `// Not expressed: ${reason}`);
  return { text: [PRELUDE, ...notes, ...checks].join('\n\n'), omitted };
};
