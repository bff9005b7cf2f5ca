// Numbers derivations, and writes each as a line of JSON.
import type { Derivation, Given, KernelTrace } from '../../terms/proof.js';
import { bottomUp, type TermTable } from '../../terms/statement.js';
import type { Axiom } from '../../terms/theory.js';

export class DerivationTable {
  readonly derivations: string[] = [];
  readonly hypotheses: string[] = [];
  readonly axioms = new Set<Axiom>();
  private readonly numbers = new Map<Derivation, number>();
  private readonly byLine = new Map<string, number>();

  constructor(
    private readonly terms: TermTable,
    private readonly idOf: (obligation: Given) => number,
    private readonly kernelTraces: ReadonlyMap<KernelTrace, number>,
  ) {}

  derivation(root: Derivation): number {
    const needs = ({ rule, of }: Derivation): readonly Derivation[] =>
      (rule === 'congruence' || rule === 'binder' || rule === 'list') &&
      of.some((part) => part.rule === 'list')
        ? of.flatMap((part) => (part.rule === 'list' ? part.of : part))
        : of;
    bottomUp(root, this.numbers, needs, (derivation) => {
      const line = `{"rule":"${derivation.rule}",${this.fields(derivation)}}`;
      let number = this.byLine.get(line);
      if (number === undefined) this.byLine.set(line, (number = this.derivations.push(line) - 1));
      this.numbers.set(derivation, number);
    });
    return this.numbers.get(root)!;
  }

  private premises(of: readonly Derivation[]): string {
    return of.map((premise) => this.numbers.get(premise)).join();
  }

  private values(of: readonly Derivation[]): string {
    return of
      .map((part) => (part.rule === 'list' ? `[${this.premises(part.of)}]` : this.numbers.get(part)))
      .join();
  }

  private fields(derivation: Derivation): string {
    const { terms } = this;
    const { of } = derivation;
    switch (derivation.rule) {
      case 'reflexivity':
      case 'unfold':
        return `"term":${terms.term(derivation.term)}`;
      case 'symmetry':
        return `"of":${this.premises(of)}`;
      case 'transitivity':
        return `"of":[${this.premises(of)}]`;
      case 'list':
        return `"of":[${this.values(of)}]`;
      case 'congruence':
        return `"op":${JSON.stringify(derivation.op.name)},"ports":[${this.values(of)}]`;
      case 'binder':
        return `"bind":${terms.all(derivation.slots)},"in":${this.values(of)}`;
      case 'transport':
        return `"of":${this.premises(of)},"map":${terms.map(derivation.map)}`;
      case 'law': {
        const { law, path, indices } = derivation;
        return `"law":"${law}","after":${this.premises(of)},"path":[${path.join()}],"indices":[${indices.join()}]`;
      }
      case 'obligation':
        return `"id":${this.idOf(derivation.obligation)}`;
      case 'kernelTrace':
        return `"index":${this.kernelTraces.get(derivation.kernelTrace)}`;
      case 'hypothesis': {
        const line = `{${terms.sides(derivation.equation)}}`;
        const known = this.hypotheses.indexOf(line);
        return `"index":${known < 0 ? this.hypotheses.push(line) - 1 : known}`;
      }
      case 'axiom': {
        const { axiom, values } = derivation;
        this.axioms.add(axiom);
        const given = axiom.variables.map(
          ({ name }, i) => `${JSON.stringify(name)}:${terms.value(values[i])}`,
        );
        const premises = of.length > 0 ? `,"premises":[${this.premises(of)}]` : '';
        return `"name":${JSON.stringify(axiom.name)},"with":{${given.join()}}${premises}`;
      }
    }
  }
}
