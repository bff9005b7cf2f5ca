// The producer's view of a theory document. The checker reads the same JSON with code of its own.

export type Law = 'A' | 'C' | 'I' | 'U';

export interface ContainerPort {
  readonly form: 'seq' | 'bag' | 'set';
  readonly of: Port;
  readonly min?: number;
  readonly max?: number;
  readonly laws?: readonly Law[];
  readonly unit?: string;
}

export interface BinderPort {
  readonly form: 'bind' | 'block';
  readonly of: Port;
  readonly types: readonly string[];
  readonly flexible?: boolean;
  readonly laws?: readonly Law[];
  readonly automorphisms?: readonly (readonly number[])[];
}

/** A type name stands for the single port of that type. */
export type Port = string | ContainerPort | BinderPort;

/** An operator of the theory, or an uninterpreted symbol, whose name starts with `@`. */
export interface Operator {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly type: string;
  readonly about?: string;
}

export type Pattern =
  | string
  | { readonly apply: string; readonly to: readonly Pattern[] }
  | { readonly list: readonly (Pattern | { readonly rest: Pattern })[] }
  | { readonly bind: readonly { readonly name: string; readonly type: string }[]; readonly in: Pattern };

export interface Axiom {
  readonly name: string;
  readonly about?: string;
  readonly variables: readonly { readonly name: string; readonly port: Port }[];
  readonly premises?: readonly { readonly left: Pattern; readonly right: Pattern }[];
  readonly left: Pattern;
  readonly right: Pattern;
}

export interface TheoryDocument {
  readonly format: 'slotcert-theory';
  readonly version: 1;
  readonly name: string;
  readonly about?: string;
  readonly types: readonly string[];
  readonly operators: readonly Operator[];
  readonly axioms: readonly Axiom[];
}

export const hasLaw = (port: Port | undefined, law: Law): boolean =>
  typeof port === 'object' && port.laws !== undefined && port.laws.includes(law);

export class Theory {
  private readonly operators: ReadonlyMap<string, Operator>;
  private readonly axioms: ReadonlyMap<string, Axiom>;

  constructor(readonly document: TheoryDocument) {
    this.operators = new Map(document.operators.map((operator) => [operator.name, operator]));
    this.axioms = new Map(document.axioms.map((axiom) => [axiom.name, axiom]));
  }

  operator(name: string): Operator {
    return this.operators.get(name) ?? this.missing('operator', name);
  }

  axiom(name: string): Axiom {
    return this.axioms.get(name) ?? this.missing('axiom', name);
  }

  private missing(what: string, name: string): never {
    throw new Error(`the theory ${this.document.name} has no ${what} ${name}`);
  }
}
