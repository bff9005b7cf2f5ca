// Edit this model, and press Prove.
abstract sig Entry { parent: lone Folder }
sig Folder, File extends Entry {}
one sig Root in Folder {}

fact top { no Root.parent }
fact placed { all e: Entry - Root | one e.parent }

// True for any number of files and folders.
check filesHaveParents { all f: File | some f.parent }

// False: nothing forbids a circle.
check reachable { all e: Entry | Root in e.*parent }
