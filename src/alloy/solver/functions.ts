// The fields and signatures that are declared to be functions of their other columns, and formulas that apply them.
import { transport, type Derivation } from '../../terms/proof.js';
import { zip, type Term } from '../../terms/terms.js';
import { lazily } from './deduction.js';
import type { Form, Forms } from './forms.js';
import { familyOf, itemsOf } from './logic.js';
import type { Problem } from './problem.js';

/** `one` gives each tuple of its domain an image. */
export type Multiplicity = 'one' | 'lone';

/** The relation of which the declaration says `one` or `lone`, at every tuple of its other columns. */
function declaredBy({ relations }: Problem, declaration: Term): readonly [Term, Multiplicity] | undefined {
  const domains = new Map<Term, Term>();
  for (; declaration.op.name === 'all'; declaration = declaration.args[1].args[0])
    domains.set(declaration.args[1].bound[0], declaration.args[0]);
  const { name } = declaration.op;
  if (name !== 'one1' && name !== 'lone1') return undefined;
  const columns: unknown[] = [];
  let [symbol] = declaration.args;
  for (; symbol.op.name.startsWith('join1_'); symbol = symbol.args[1]) {
    const [key] = symbol.args;
    columns.unshift(relations.get(key.op.name === 'atom' ? domains.get(key.args[0])! : key));
  }
  const relation = relations.get(symbol);
  const products = relation?.kind === 'field' ? relation.columns : [[]];
  const isWhole = products.every((product) => columns.every((column, i) => column === product[i]));
  return relation && isWhole && domains.size <= columns.length
    ? [symbol, name === 'one1' ? 'one' : 'lone']
    : undefined;
}

export class Functions {
  private readonly declared = new Map<Term, Multiplicity>();
  private readonly proofs = new Map<string, { readonly other: Term; readonly proof: Derivation }>();

  constructor(
    problem: Problem,
    private readonly forms: Forms,
    /** Shows `true = goal` from the declarations. */
    private readonly derive: (goal: Term) => Derivation,
  ) {
    for (const { left } of problem.declarations) {
      const declared = declaredBy(problem, left);
      if (declared) this.declared.set(...declared);
    }
  }

  /** Of an atom's last element. */
  multiplicityOf({ term }: Pick<Form, 'term'>): Multiplicity | undefined {
    const atom = term.op.name === 'at' ? term.args[1] : term;
    return familyOf(atom)[0] === 'has' ? this.declared.get(atom.args[0]) : undefined;
  }

  /** If at most one y makes the formula true, since it is the image of a function, or of one after another. */
  imageIn(formula: Term, y: Term): Multiplicity | undefined {
    if (this.declared.size === 0 || !formula.free.includes(y)) return undefined;
    const { term } = this.forms.read(formula).core;
    if (term.op.name !== 'exists') {
      const { args } = term.op.name === 'at' ? term.args[1] : term;
      return args.indexOf(y) === args.length - 1 ? this.multiplicityOf({ term }) : undefined;
    }
    const { bound, args } = term.args[0];
    const body = this.forms.read(args[0]).core.term;
    const [first, second] = body.op.name === 'and' ? itemsOf(body) : [];
    const inner = first && !first.free.includes(y) ? this.imageIn(first, bound[0]) : undefined;
    const outer = inner && this.imageIn(second, y);
    return outer && (inner === 'one' ? outer : 'lone');
  }

  /** `true = or(not F(z), not F(y), z = y)`, for the name of such a formula. It is proved once for each form. */
  uniqueness(F: Term, y: Term, z: Term): Derivation {
    const { logic } = this.forms;
    const { form, elements } = this.forms.split(F);
    const own = form.slots[elements.indexOf(y)];
    const key = `${form.id} ${own.id}`;
    if (!this.proofs.has(key)) {
      const other = logic.terms.slot('Atom');
      const twin = logic.terms.substitute(form.term, zip([own], [other]));
      const goal = logic.over('or', [
        logic.not(twin),
        logic.not(form.term),
        logic.over('sameAtom', [other, own]),
      ]);
      this.proofs.set(key, { other, proof: lazily(() => this.derive(goal)) });
    }
    const { other, proof } = this.proofs.get(key)!;
    return transport(proof, zip([other, ...form.slots], [z, ...elements]))!;
  }
}
