// Proofs by saturation. Between them they show the e-graph's steps on an Alloy model.
sig Person { knows: set Person }
sig Student, Teacher in Person {}

// A variable folds away, and a path is compressed.
check apart { (all p: Student | p not in Teacher) <=> no Student & Teacher }

// `p = q` is its own mirror image, which a symmetry records and a word then cites.
check single { (all p, q: Student | p = q) <=> lone Student }

// Rebuilding finds that a node has become symmetric, and that two nodes have become one.
check idle { (no p: Person | some q, r: p | no Student) <=> (no Person or some Student) }
