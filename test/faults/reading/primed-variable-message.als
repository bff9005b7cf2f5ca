// A syntax error that says a prime cannot be part of a name in Alloy 6.
sig St { nx: lone St }
check old { all s, s': St | s' = s.nx implies s' in St }
