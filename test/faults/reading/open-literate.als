// In the Analyzer: the module is found as literate.md, and the check holds.
open literate
check d { all p: Peg | lone p.on }
