// A class's answers to kitchen.als: each is one of several right wordings, with up to two slips.
import { readFileSync } from 'node:fs';
import { seeded } from '../support/harness.js';

/** X, Y and Z stand for variables. */
const wordings = {
  inv1: [
    'all X: Vegetarian | no X.uses & Meat',
    'all X: Dish, Y: Ingredient | X in Vegetarian and X->Y in uses implies Y not in Meat',
    'no X: Vegetarian | some Y: Meat | Y in X.uses',
    'Vegetarian.uses in Ingredient - Meat',
    'all X: Meat | no uses.X & Vegetarian',
  ],
  inv2: [
    'cook in Dish -> one Chef',
    'all X: Dish | some X.cook and lone X.cook',
    'all X: Dish | one Y: Chef | X->Y in cook',
    'all X: Dish | some Y: Chef | X.cook = Y',
    'Dish in cook.Chef and ~cook.cook in iden',
  ],
  inv3: [
    'no iden & ^sides',
    'all X: Dish | X not in X.^sides',
    'all X, Y: Dish | Y in X.sides implies X not in Y.*sides',
    'all X: Dish | X not in ^sides.X',
    'not (some X: Dish | X->X in ^sides)',
  ],
  inv4: [
    'no uses & cook.avoids',
    'all X: Chef, Y: cook.X | no Y.uses & X.avoids',
    'all X: Dish, Y: Chef, Z: Ingredient | X->Y in cook and Y->Z in avoids implies X->Z not in uses',
    'all X: Chef | no (cook.X).uses & X.avoids',
    'all X: Dish | all Y: X.uses | Y not in X.cook.avoids',
  ],
  inv5: [
    'all X: Allergen | some Y: X.substitutes | Y not in Allergen',
    'Allergen in substitutes.(Ingredient - Allergen)',
    'all X: Ingredient | X in Allergen implies X.substitutes not in Allergen',
    'no X: Allergen | X.substitutes in Allergen',
    'all X: Allergen | some Y: Ingredient - Allergen | X->Y in substitutes',
  ],
  inv6: [
    'all X: Chef | some X.*mentor & Head',
    'Chef in *mentor.Head',
    'all X: Chef | X not in Head implies (some Y: Head | Y in X.^mentor)',
    'Chef - Head in ^mentor.Head',
    'all X: Chef | X in Head or some X.mentor.*mentor & Head',
  ],
};

/** Each keeps the answer well typed. Some happen to keep its meaning too. */
const slips: [RegExp, string][] = [
  [/\ball\b/, 'some'],
  [/\bsome\b/, 'one'],
  [/\bsome\b/, 'lone'],
  [/\bone\b/, 'lone'],
  [/\bno\b/, 'lone'],
  [/\bno\b/, 'some'],
  [/\bimplies\b/, 'and'],
  [/\bimplies\b/, 'iff'],
  [/\band\b/, 'or'],
  [/\bnot in\b/, 'in'],
  [/\bnot in\b/, '!='],
  [/(?<!not) in (?!Dish ->)/, ' = '],
  [/[\^*]/, ''],
  [/\^/, '*'],
  [/ & /, ' - '],
  [/\bVegetarian\b/, 'Dish'],
  [/\bMeat\b/, 'Allergen'],
  [/\bAllergen\b/, 'Ingredient'],
  [/\bChef\b/, 'Head'],
  [/\b(sides|mentor|substitutes)\b/, '~$1'],
];

const variables = ['xyz', 'abc', 'dci', 'pqr'];

/** The texts of that many submissions, by file name. */
export function submissions(count: number): Record<string, string> {
  const exercise = readFileSync('test/bench/inputs/kitchen.als', 'utf8');
  const { below, pick } = seeded(1);
  const submission = (student: number) => {
    const name = pick(Object.keys(wordings));
    let answer = pick(wordings[name]);
    for (let left = below(3); left > 0; left--)
      answer = answer.replace(...pick(slips.filter(([place]) => place.test(answer))));
    const names = pick(variables);
    answer = answer.replace(/\b[XYZ]\b/g, (letter) => names['XYZ'.indexOf(letter)]);
    const text = `${exercise}\npred ${name} { ${answer} }\ncheck correct { ${name} <=> ${name}c }\n`;
    return [`${student}_${name}.als`, text];
  };
  return Object.fromEntries(Array.from({ length: count }, (_, i) => submission(i + 1)));
}
