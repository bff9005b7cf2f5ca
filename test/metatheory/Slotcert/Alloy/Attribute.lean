import Lean

/-- The lemmas that read an axiom as a statement of first-order logic. -/
register_simp_attr evaluation
