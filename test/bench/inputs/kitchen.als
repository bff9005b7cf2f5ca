// The exercise of the generated class. Each predicate whose name ends in `c` is the teacher's answer.
sig Ingredient { substitutes: set Ingredient }
sig Allergen, Meat in Ingredient {}
sig Dish { uses: set Ingredient, sides: set Dish, cook: set Chef }
sig Vegetarian in Dish {}
sig Chef { mentor: set Chef, avoids: set Ingredient }
sig Head extends Chef {}

// A vegetarian dish uses no meat.
pred inv1c { no Vegetarian.uses & Meat }
// Each dish has exactly one cook.
pred inv2c { all d: Dish | one d.cook }
// No dish is among its own sides, however indirectly.
pred inv3c { no d: Dish | d in d.^sides }
// No chef cooks with what they avoid.
pred inv4c { all d: Dish | no d.uses & d.cook.avoids }
// Each allergen has a substitute that is none.
pred inv5c { all a: Allergen | some a.substitutes - Allergen }
// Each chef who is not a head has one among their mentors, or theirs, and so on.
pred inv6c { all c: Chef - Head | some c.^mentor & Head }
