// Axiomatic memory models: coherence, sequential consistency, TSO and release-acquire, and how they relate.

sig Thread {}
sig Location {}

abstract sig Event { thread: one Thread, po: set Event }
abstract sig Access extends Event { location: one Location }
sig Write extends Access { rf: set Read, co: set Write }
sig Read extends Access {}
sig Fence extends Event {}

fun sameThread: Event -> Event { thread.~thread }
fun sameLocation: Access -> Access { location.~location }

pred acyclic[r: Event -> Event] { no iden & ^r }
pred irreflexive[r: Event -> Event] { no iden & r }

fact programOrder {
  po.po in po
  irreflexive[po]
  po + ~po = sameThread - iden
}
fact readsFrom {
  rf in sameLocation
  all r: Read | one rf.r
}
fact coherenceOrder {
  co.co in co
  irreflexive[co]
  co + ~co = (Write <: sameLocation :> Write) - iden
}

fun fr: Read -> Write { ~rf.co }
fun com: Access -> Access { rf + co + fr }
fun poLoc: Access -> Access { po & sameLocation }
fun rfe: Write -> Read { rf - sameThread }

pred coherent { acyclic[poLoc + com] }
pred sc { acyclic[po + com] }

// A store buffer lets a read pass an earlier write, unless a fence is between them.
fun ppo: Event -> Event { po - Write -> Read }
pred tso { coherent and acyclic[ppo + rfe + co + fr] }

fun hb: Event -> Event { ^(po + rf) }
pred ra { irreflexive[hb] and irreflexive[hb.co] and irreflexive[hb.fr] }

check scIsCoherent { sc implies coherent } for 5
check scIsTso { sc implies tso } for 5
check scIsRa { sc implies ra } for 5
check tsoIsRa { tso implies ra } for 5
check raIsCoherent { ra implies coherent } for 5
check communicationIsAcyclic { acyclic[com] } for 5
check communicationInTwoSteps { ^com = com + co.rf + fr.rf } for 5
check oneLocationIsSc { lone Location and coherent implies sc } for 5
check oneThreadIsSc { lone Thread and coherent implies sc } for 5
check fencesRestoreSc { tso and po & Write -> Read in po.(Fence <: po) implies sc } for 5
check tsoHasNoThinAir { tso implies acyclic[po + rf] } for 5
check coherenceByPatterns { coherent iff irreflexive[po.(com + co.rf + fr.rf)] } for 5

// Message passing: who sees the flag sees the data.
pred staleData { some iden & (Write <: po :> Write).rf.(Read <: po :> Read).fr }
check tsoPassesMessages { tso implies not staleData } for 5
check raPassesMessages { ra implies not staleData } for 5
