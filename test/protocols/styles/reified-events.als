// A library whose events are atoms, each with the states before and after it. No book is lent twice.
open util/ordering[State]

sig Book, Reader {}
sig State { shelf: set Book, loans: Book -> Reader, holds: Book -> Reader }

abstract sig Event { pre, post: one State, book: one Book, reader: one Reader }

sig Reserve extends Event {} {
  book in pre.shelf
  post.shelf = pre.shelf - book
  post.holds = pre.holds + book -> reader
  post.loans = pre.loans
}

sig Collect extends Event {} {
  book -> reader in pre.holds
  post.holds = pre.holds - book -> reader
  post.loans = pre.loans + book -> reader
  post.shelf = pre.shelf
}

sig Return extends Event {} {
  book -> reader in pre.loans
  post.loans = pre.loans - book -> reader
  post.shelf = pre.shelf + book
  post.holds = pre.holds
}

fact {
  first.shelf = Book and no first.loans + first.holds
  all s: State - last | some e: Event | e.pre = s and e.post = s.next
}

check safety { all s: State, b: Book | lone s.loans[b] } for 3 but 6 State, 5 Event
