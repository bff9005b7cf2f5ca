// A lock for readers and writers, in which a waiting writer keeps new readers out.
sig Process {}
var sig Reading, Writing, Queued in Process {}

pred idle[p: Process] { p not in Reading + Writing + Queued }
pred free { no Reading + Writing }

pred read[p: Process] { idle[p] and no Writing + Queued and Reading' = Reading + p and Writing' = Writing and Queued' = Queued }
pred stopReading[p: Process] { p in Reading and Reading' = Reading - p and Writing' = Writing and Queued' = Queued }
pred queue[p: Process] { idle[p] and Queued' = Queued + p and Reading' = Reading and Writing' = Writing }
pred write[p: Process] { p in Queued and free and Writing' = p and Queued' = Queued - p and Reading' = Reading }
pred stopWriting[p: Process] { p in Writing and no Writing' and Reading' = Reading and Queued' = Queued }
pred stutter { Reading' = Reading and Writing' = Writing and Queued' = Queued }

fact behaviour {
  no Reading + Writing + Queued
  always (stutter or some p: Process | read[p] or stopReading[p] or queue[p] or write[p] or stopWriting[p])
}

pred fair {
  always all p: Reading | eventually stopReading[p]
  always all p: Writing | eventually stopWriting[p]
  all p: Process | (always eventually (p in Queued and free)) implies always eventually write[p]
}

check writersWrite { fair implies always all p: Queued | eventually p in Writing } for 3 but 10 steps
