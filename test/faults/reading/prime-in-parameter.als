// In the Analyzer: a syntax error at the prime (Analyzer 6.2).
var sig Job {}
pred fresh[j: Job'] { j not in Job }
check call { all j: Job' - Job | fresh[j] }
