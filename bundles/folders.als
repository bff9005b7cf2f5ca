// Proofs that need the model's declarations and facts.
abstract sig Entry { parent: lone Folder }
sig Folder, File extends Entry {}
one sig Root in Folder {}

fact { no Root.parent }
fact { all e: Entry - Root | one e.parent }

check filesHaveParents { all f: File | some f.parent }
check parentsAreFolders { no File & Entry.parent }
