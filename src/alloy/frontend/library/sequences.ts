/** Sequences as relations from `seq/Int`. The keyword `seq` opens this. */
export const sequniv = `module util/sequniv
open util/integer as ui

pred isSeq[s: Int -> univ] {
  s in seq/Int -> lone univ
  inds[s] - inds[s].(ui/next) in 0
}
pred isEmpty[s: Int -> univ] { no s }
pred hasDups[s: Int -> univ] { #elems[s] < #inds[s] }

fun inds[s: Int -> univ]: set Int { s.univ }
fun elems[s: Int -> univ]: set Int.s { seq/Int.s }
fun first[s: Int -> univ]: lone Int.s { 0.s }
fun last[s: Int -> univ]: lone Int.s { lastIdx[s].s }
fun lastIdx[s: Int -> univ]: lone Int { ui/max[inds[s]] }
fun afterLastIdx[s: Int -> univ]: lone Int { ui/min[seq/Int - inds[s]] }
fun indsOf[s: Int -> univ, e: univ]: set Int { s.e }
fun idxOf[s: Int -> univ, e: univ]: lone Int { ui/min[s.e] }
fun lastIdxOf[s: Int -> univ, e: univ]: lone Int { ui/max[s.e] }

fun rest[s: Int -> univ]: s { seq/Int <: (ui/next).s }
fun butlast[s: Int -> univ]: s { (seq/Int - lastIdx[s]) <: s }
fun add[s: Int -> univ, e: univ]: s + seq/Int -> e { setAt[s, afterLastIdx[s], e] }
fun setAt[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e { s ++ i -> e }
fun insert[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e {
  seq/Int <: (ui/prevs[i] <: s + i -> e + ui/nexts[i] <: (ui/prev).s)
}
fun delete[s: Int -> univ, i: Int]: s { ui/prevs[i] <: s + (i + ui/nexts[i]) <: (ui/next).s }
fun append[s, t: Int -> univ]: s + t {
  no s implies t else s + { to, from: seq/Int | int[to] = ui/add[from, ui/add[lastIdx[s], 1]] }.t
}
fun subseq[s: Int -> univ, from, to: Int]: s {
  { i, j: seq/Int | int[j] = ui/add[i, from] }.((seq/Int - ui/nexts[to]) <: s)
}
`;

/** Sequences as relations from an ordered signature of indices. */
export const seqrel = `module util/seqrel[elem]
open util/ordering[SeqIdx] as ord

sig SeqIdx {}

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred isSeq[s: SeqIdx -> elem] {
  s in SeqIdx -> lone elem
  inds[s] - inds[s].(ord/next) in ord/first
}
pred isEmpty[s: SeqIdx -> elem] { no s }
pred hasDups[s: SeqIdx -> elem] { #elems[s] < #inds[s] }

fun inds[s: SeqIdx -> elem]: set SeqIdx { s.elem }
fun elems[s: SeqIdx -> elem]: set elem { SeqIdx.s }
fun first[s: SeqIdx -> elem]: lone elem { (ord/first).s }
fun last[s: SeqIdx -> elem]: lone elem { lastIdx[s].s }
fun lastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/max[inds[s]] }
fun afterLastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }
fun indsOf[s: SeqIdx -> elem, e: elem]: set SeqIdx { s.e }
fun idxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/min[s.e] }
fun lastIdxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/max[s.e] }

fun rest[s: SeqIdx -> elem]: SeqIdx -> elem { (ord/next).s }
fun butlast[s: SeqIdx -> elem]: SeqIdx -> elem { (SeqIdx - lastIdx[s]) <: s }
fun add[s: SeqIdx -> elem, e: elem]: SeqIdx -> elem { setAt[s, afterLastIdx[s], e] }
fun setAt[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem { s ++ i -> e }
fun insert[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem {
  ord/prevs[i] <: s + i -> e + ord/nexts[i] <: (ord/prev).s
}
fun delete[s: SeqIdx -> elem, i: SeqIdx]: SeqIdx -> elem {
  ord/prevs[i] <: s + (i + ord/nexts[i]) <: (ord/next).s
}
fun append[s, t: SeqIdx -> elem]: SeqIdx -> elem {
  s + { to, from: SeqIdx | #ord/prevs[to] = #ord/prevs[from] fun/add #ord/prevs[lastIdx[s]] fun/add 1 }.t
}
fun subseq[s: SeqIdx -> elem, from, to: SeqIdx]: SeqIdx -> elem {
  { i, j: SeqIdx | #ord/prevs[j] = #ord/prevs[i] fun/add #ord/prevs[from] }.((SeqIdx - ord/nexts[to]) <: s)
}
`;

/** Sequences as atoms, no two of them alike. */
export const sequence = `module util/sequence[elem]
open util/ordering[SeqIdx] as ord

sig SeqIdx {}
sig Seq { seqElems: SeqIdx -> lone elem } {
  all i: SeqIdx - ord/first | some i.seqElems implies some i.(ord/prev).seqElems
}

fact canonical { all s, t: Seq | s.seqElems = t.seqElems implies s = t }

pred noDuplicates { all s: Seq | not hasDups[s] }
pred allExist {
  some s: Seq | isEmpty[s]
  all s: Seq | SeqIdx not in inds[s] implies (all e: elem | some t: Seq | this/add[s, e, t])
}
pred allExistNoDuplicates {
  some s: Seq | isEmpty[s]
  all s: Seq {
    not hasDups[s]
    SeqIdx not in inds[s] implies (all e: elem - elems[s] | some t: Seq | this/add[s, e, t])
  }
}

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred isEmpty[s: Seq] { no elems[s] }
pred hasDups[s: Seq] { #elems[s] < #inds[s] }
pred startsWith[s, prefix: Seq] { all i: inds[prefix] | at[s, i] = at[prefix, i] }

fun at[s: Seq, i: SeqIdx]: lone elem { i.(s.seqElems) }
fun inds[s: Seq]: set SeqIdx { s.seqElems.elem }
fun elems[s: Seq]: set elem { SeqIdx.(s.seqElems) }
fun first[s: Seq]: lone elem { at[s, ord/first] }
fun last[s: Seq]: lone elem { at[s, lastIdx[s]] }
fun lastIdx[s: Seq]: lone SeqIdx { ord/max[inds[s]] }
fun afterLastIdx[s: Seq]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }
fun indsOf[s: Seq, e: elem]: set SeqIdx { s.seqElems.e }
fun idxOf[s: Seq, e: elem]: lone SeqIdx { ord/min[indsOf[s, e]] }
fun lastIdxOf[s: Seq, e: elem]: lone SeqIdx { ord/max[indsOf[s, e]] }

pred rest[s, r: Seq] {
  not isEmpty[s]
  all i: SeqIdx | at[r, i] = at[s, i.(ord/next)]
}
pred add[s: Seq, e: elem, added: Seq] {
  startsWith[added, s]
  at[added, afterLastIdx[s]] = e
  #inds[added] = #inds[s] fun/add 1
}
pred setAt[s: Seq, i: SeqIdx, e: elem, changed: Seq] { changed.seqElems = s.seqElems ++ i -> e }
pred insert[s: Seq, i: SeqIdx, e: elem, inserted: Seq] {
  at[inserted, i] = e
  all j: ord/prevs[i] | at[inserted, j] = at[s, j]
  all j: ord/nexts[i] | at[inserted, j] = at[s, j.(ord/prev)]
  #inds[inserted] = #inds[s] fun/add 1
}
pred copy[source, target: Seq, start: SeqIdx] {
  all i: inds[source] | some j: SeqIdx {
    ord/gte[j, start]
    at[target, j] = at[source, i]
    #ord/prevs[i] = #(ord/prevs[j] - ord/prevs[start])
  }
}
pred append[s, t, appended: Seq] {
  startsWith[appended, s]
  copy[t, appended, afterLastIdx[s]]
  #inds[appended] = #inds[s] fun/add #inds[t]
}
pred subseq[s, part: Seq, from, to: SeqIdx] {
  ord/lte[from, to]
  copy[part, s, from]
  #inds[part] = #(to + ord/prevs[to] - ord/prevs[from])
}
`;
