// Proofs about all traces.
var sig File {}
var sig Trash in File {}

check neverTrashed { (always no Trash) <=> (not eventually some Trash) }
check emptiedStaysEmpty { (always no File) implies (always no Trash) }
