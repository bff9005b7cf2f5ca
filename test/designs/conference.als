// A conference, from the call for papers to the programme: who may read what, and who decides.
open util/ordering[Phase] as phases
open util/ordering[Slot] as slots

// People

sig Institution { partOf: lone Institution }
sig Person {
  worksAt: set Institution,
  advisor: lone Person
}
sig Member in Person { expertise: set Topic }
sig Chair in Member {}

fact people {
  no i: Institution | i in i.^partOf
  no p: Person | p in p.^advisor
  some Chair
}

fun umbrella[p: Person]: set Institution { p.worksAt.*partOf }
fun colleagues[p: Person]: set Person { { q: Person | some umbrella[p] & umbrella[q] } }
fun family[p: Person]: set Person { p.advisor + advisor.p }
fun closeTo[p: Person]: set Person { p + colleagues[p] + family[p] }

// Topics and tracks

sig Topic { broader: lone Topic }
sig Track {
  covers: some Topic,
  lead: one Chair
}

fact topics {
  no t: Topic | t in t.^broader
  all disj a, b: Track | no a.covers & b.covers
  all t: Track | broader.(t.covers) in t.covers
}

fun roots: set Topic { Topic - broader.Topic }
pred knows[m: Member, t: Topic] { some t.*broader & m.expertise }

// Papers and reviews

abstract sig Decision {}
one sig Accept, Reject extends Decision {}

abstract sig Score {}
one sig Good, Fair, Poor extends Score {}

sig Paper {
  authors: some Person,
  contact: one authors,
  topic: one Topic,
  track: one Track,
  var bidders: set Member,
  var reviewers: set Member,
  var decision: lone Decision,
  var talk: lone Session
}
var sig Submitted, Withdrawn, Notified, Final in Paper {}

sig Review {
  about: one Paper,
  writer: one Member,
  score: one Score
}
var sig Filed in Review {}

fact papers { all p: Paper | p.topic in p.track.covers }

fun conflicted[p: Paper]: set Person { { q: Person | some a: p.authors | q in closeTo[a] } }
fun live: set Paper { Submitted - Withdrawn }
fun accepted: set Paper { decision.Accept }
fun reviewsOf[p: Paper]: set Review { Filed & about.p }

// The programme

sig Slot {}
sig Room {}
sig Session {
  slot: one Slot,
  room: one Room,
  theme: one Track
}
var sig Registered in Person {}

fact rooms { all disj s, t: Session | s.slot != t.slot or s.room != t.room }

// The calendar

abstract sig Phase {}
one sig Call, Bidding, Reviewing, Deciding, Planning extends Phase {}
one sig Calendar { var now: one Phase }

fact order {
  phases/first = Call
  phases/next = Call->Bidding + Bidding->Reviewing + Reviewing->Deciding + Deciding->Planning
}

pred during[p: Phase] { Calendar.now = p }

// Access

pred mayReadPaper[u: Person, p: Paper] {
  u in p.authors
  or (p in live and u in Member - conflicted[p] and not during[Call])
  or p in Final
}

pred mayReadReview[u: Person, r: Review] {
  u = r.writer
  or (r in Filed and u in r.about.track.lead - conflicted[r.about])
  or (r in Filed and u in r.about.reviewers and u in reviewsOf[r.about].writer)
  or (r in Filed and u in r.about.authors and r.about in Notified)
}

pred maySeeWriter[u: Person, r: Review] {
  mayReadReview[u, r] and (u = r.writer or u not in conflicted[r.about])
}

// Frames

pred samePapers { Submitted' = Submitted and Withdrawn' = Withdrawn }
pred sameCommittee { bidders' = bidders and reviewers' = reviewers }
pred sameReviews { Filed' = Filed }
pred sameOutcome { decision' = decision and Notified' = Notified }
pred sameProgramme { Final' = Final and talk' = talk and Registered' = Registered }
pred samePhase { now' = now }

// Events

pred init {
  during[Call]
  no Submitted + Withdrawn + Notified + Final
  no bidders and no reviewers and no decision and no talk
  no Filed and no Registered
}

pred advance {
  not during[Planning]
  during[Deciding] implies live in Notified
  Calendar.now' = Calendar.now.(phases/next)
  samePapers and sameCommittee and sameReviews and sameOutcome and sameProgramme
}

pred submit[p: Paper] {
  during[Call]
  p not in Submitted
  Submitted' = Submitted + p
  Withdrawn' = Withdrawn
  sameCommittee and sameReviews and sameOutcome and sameProgramme and samePhase
}

pred withdraw[p: Paper] {
  p in live - Final
  Withdrawn' = Withdrawn + p
  Submitted' = Submitted
  bidders' = bidders - p->Member
  reviewers' = reviewers - p->Member
  sameReviews and sameOutcome and sameProgramme and samePhase
}

pred bid[m: Member, p: Paper] {
  during[Bidding]
  p in live
  m not in conflicted[p]
  bidders' = bidders + p->m
  reviewers' = reviewers
  samePapers and sameReviews and sameOutcome and sameProgramme and samePhase
}

pred assign[m: Member, p: Paper] {
  during[Reviewing]
  p in live
  m in p.bidders or (knows[m, p.topic] and m not in conflicted[p])
  reviewers' = reviewers + p->m
  bidders' = bidders
  samePapers and sameReviews and sameOutcome and sameProgramme and samePhase
}

pred excuse[m: Member, p: Paper] {
  during[Reviewing]
  m in p.reviewers - reviewsOf[p].writer
  reviewers' = reviewers - p->m
  bidders' = bidders - p->m
  samePapers and sameReviews and sameOutcome and sameProgramme and samePhase
}

pred file[r: Review] {
  during[Reviewing]
  r.writer in r.about.reviewers - reviewsOf[r.about].writer
  Filed' = Filed + r
  samePapers and sameCommittee and sameOutcome and sameProgramme and samePhase
}

pred decide[c: Chair, p: Paper, d: Decision] {
  during[Deciding]
  p in live - Notified
  c not in conflicted[p]
  c = p.track.lead or p.track.lead in conflicted[p]
  d = Accept implies Good in reviewsOf[p].score
  decision' = decision ++ p->d
  Notified' = Notified
  samePapers and sameCommittee and sameReviews and sameProgramme and samePhase
}

pred notify[p: Paper] {
  during[Deciding]
  some p.decision
  Notified' = Notified + p
  decision' = decision
  samePapers and sameCommittee and sameReviews and sameProgramme and samePhase
}

pred register[u: Person] {
  during[Planning]
  Registered' = Registered + u
  Final' = Final and talk' = talk
  samePapers and sameCommittee and sameReviews and sameOutcome and samePhase
}

pred finalise[p: Paper] {
  during[Planning]
  p in live & accepted
  some p.authors & Registered
  Final' = Final + p
  talk' = talk and Registered' = Registered
  samePapers and sameCommittee and sameReviews and sameOutcome and samePhase
}

pred schedule[p: Paper, s: Session] {
  p in Final
  s.theme = p.track
  no q: Paper - p | q.contact = p.contact and q.talk.slot = s.slot and q.talk != s
  talk' = talk ++ p->s
  Final' = Final and Registered' = Registered
  samePapers and sameCommittee and sameReviews and sameOutcome and samePhase
}

pred stutter {
  samePapers and sameCommittee and sameReviews and sameOutcome and sameProgramme and samePhase
}

fact behaviour {
  init
  always {
    stutter
    or advance
    or (some p: Paper | submit[p] or withdraw[p] or notify[p] or finalise[p])
    or (some m: Member, p: Paper | bid[m, p] or assign[m, p] or excuse[m, p])
    or (some r: Review | file[r])
    or (some c: Chair, p: Paper, d: Decision | decide[c, p, d])
    or (some u: Person | register[u])
    or (some p: Paper, s: Session | schedule[p, s])
  }
}

// A policy, and an earlier wording of it

pred impartial {
  all p: Paper | no (p.bidders + p.reviewers) & conflicted[p]
  all r: Filed | r.writer not in conflicted[r.about]
  all p: Paper | p.reviewers + p.bidders in Member and (some p.reviewers implies p in live)
}

pred draft {
  all p: Paper, m: p.reviewers | m not in p.authors and no m.worksAt & p.authors.worksAt
  all r: Review | r in Filed implies r.writer not in r.about.authors.advisor
  all p: Paper | some p.bidders implies p in Submitted
}

// What holds

check closenessIsMutual { all p, q: Person | p in closeTo[q] iff q in closeTo[p] } for 3
check topicsHaveRoots { all t: Topic | some t.*broader & roots } for 3
check subtopicsStayInTrack { all t: Track, s: Topic | some s.^broader & t.covers implies s in t.covers } for 3
check topicDecidesTrack { all p, q: Paper | p.topic = q.topic implies p.track = q.track } for 3

check noConflictedReviewer { always all p: Paper | no p.reviewers & conflicted[p] } for 3 but 8 steps
check noSelfReview { always no r: Filed | r.writer in r.about.authors } for 3 but 8 steps
check oneReviewEach {
  always all disj r, s: Filed | r.about = s.about implies r.writer != s.writer
} for 3 but 8 steps
check acceptedHaveAChampion { always all p: accepted | Good in reviewsOf[p].score } for 3 but 10 steps
check decisionsStand { always all p: Notified | p.decision' = p.decision } for 3 but 10 steps
check writersStayAnonymous {
  always all r: Filed, a: r.about.authors | not maySeeWriter[a, r]
} for 3 but 8 steps
check talksAreAccepted { always talk.Session in accepted - Withdrawn } for 3 but 12 steps
check timeGoesForward { always phases/gte[Calendar.now', Calendar.now] } for 3 but 8 steps

// What does not

check closenessIsTransitive { all p: Person, q: closeTo[p] | closeTo[q] in closeTo[p] } for 3
check reviewersAreExperts { always all p: Paper, m: p.reviewers | knows[m, p.topic] } for 3 but 8 steps
check writersStayAssigned { always all r: Filed | r.writer in r.about.reviewers } for 3 but 8 steps
check acceptedAreLive { always accepted in live } for 3 but 10 steps

// Scenarios

run committee { #Member > 2 and some partOf and some p: Paper | some Member - conflicted[p] } for 4
run twoReviews { eventually some p: Paper | #reviewsOf[p] = 2 } for 3 but 8 steps
run rejection { eventually some Notified & decision.Reject } for 3 but 8 steps
run programme { eventually some talk } for 3 but 14 steps
