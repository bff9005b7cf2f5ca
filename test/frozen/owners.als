sig Person { owns: set Thing }
sig Thing {}
fact { all t: Thing | some owns.t }
check someoneOwns { some Thing implies some p: Person | some p.owns }
