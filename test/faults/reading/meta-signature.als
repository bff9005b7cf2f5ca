// In the Analyzer: holds.
sig Car { owner: lone Human, driver: lone Human } sig Human {}
check meta { all f: Car$.subfields | lone Car.(f.value) or some Car }
