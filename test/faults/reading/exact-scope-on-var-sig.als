// In the Analyzer: refused when parsed, since a mutable signature takes no exact scope.
var sig Tok {}
check c { always no Tok } for exactly 2 Tok
