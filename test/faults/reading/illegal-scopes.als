// The Analyzer parses this, and refuses each command when it is run.
sig Base { text: lone String } sig Sub in Base {} sig Other {} one sig Hub {}
check onSubset { no Sub } for 3 but 2 Sub
check inexactString { Base.text in String } for 3 but 4 String
check twoOfOne { no Hub } for 3 but 2 Hub
check noneForOther { no Base } for 2 Base
