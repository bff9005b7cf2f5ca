// Numbers derivations, and writes each as a line of JSON.
import type { Derivation, Given, KernelTrace } from '../../terms/proof.js';
import { bottomUp, quoted, type TermTable } from '../../terms/statement.js';
import type { Axiom } from '../../terms/theory.js';

const isList = ({ rule }: Derivation): boolean => rule === 'list';

const needs = ({ rule, of }: Derivation): readonly Derivation[] => {
  if ((rule !== 'congruence' && rule !== 'binder' && rule !== 'list') || !of.some(isList)) return of;
  return of.length === 1 ? of[0].of : of.flatMap((part) => (isList(part) ? part.of : part));
};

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
    bottomUp(root, this.numbers, needs, (derivation) => {
      // A derivation that was put off stands for the one that it became.
      if (derivation.rule === 'transitivity' && derivation.of.length === 1)
        return void this.numbers.set(derivation, this.numbers.get(derivation.of[0])!);
      const line = `{"rule":"${derivation.rule}",${this.fields(derivation)}}`;
      let number = this.byLine.get(line);
      if (number === undefined) this.byLine.set(line, (number = this.derivations.push(line) - 1));
      this.numbers.set(derivation, number);
    });
    return this.numbers.get(root)!;
  }

  /** A list is written in place if `inPlace`. */
  private premises(of: readonly Derivation[], inPlace = false): string {
    let text = '';
    for (let i = 0; i < of.length; i++) {
      if (i > 0) text += ',';
      text += inPlace && of[i].rule === 'list' ? `[${this.premises(of[i].of)}]` : this.numbers.get(of[i]);
    }
    return text;
  }

  private values(of: readonly Derivation[]): string {
    return this.premises(of, true);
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
        return `"op":${quoted(derivation.op.name)},"ports":[${this.values(of)}]`;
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
        let given = '';
        for (let i = 0; i < axiom.variables.length; i++)
          given += `${i > 0 ? ',' : ''}${quoted(axiom.variables[i].name)}:${terms.value(values[i])}`;
        const premises = of.length > 0 ? `,"premises":[${this.premises(of)}]` : '';
        return `"name":${quoted(axiom.name)},"with":{${given}}${premises}`;
      }
    }
  }
}
