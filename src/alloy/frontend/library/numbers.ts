export const integer = `module util/integer

fun plus[a, b: Int]: Int { a fun/add b }
fun add[a, b: Int]: Int { a fun/add b }
fun minus[a, b: Int]: Int { a fun/sub b }
fun sub[a, b: Int]: Int { a fun/sub b }
fun mul[a, b: Int]: Int { a fun/mul b }
fun div[a, b: Int]: Int { a fun/div b }
fun rem[a, b: Int]: Int { a fun/rem b }
fun negate[a: Int]: Int { 0 fun/sub a }
fun signum[a: Int]: Int { a > 0 implies 1 else a < 0 implies -1 else 0 }

pred eq[a, b: Int] { int[a] = int[b] }
pred lt[a, b: Int] { a < b }
pred gt[a, b: Int] { a > b }
pred lte[a, b: Int] { a <= b }
pred gte[a, b: Int] { a >= b }
pred zero[a: Int] { a = 0 }
pred pos[a: Int] { a > 0 }
pred neg[a: Int] { a < 0 }
pred nonpos[a: Int] { a <= 0 }
pred nonneg[a: Int] { a >= 0 }

fun min: Int { fun/min }
fun max: Int { fun/max }
fun next: Int -> Int { fun/next }
fun prev: Int -> Int { ~fun/next }
fun nexts[a: Int]: set Int { a.^next }
fun prevs[a: Int]: set Int { a.^prev }
fun min[s: set Int]: lone Int { s - s.^next }
fun max[s: set Int]: lone Int { s - s.^prev }
fun smaller[a, b: Int]: Int { a < b implies int[a] else int[b] }
fun larger[a, b: Int]: Int { a < b implies int[b] else int[a] }

-- Positions along a chain, counted from 0.
fun elem2int[e: univ, chain: univ -> univ]: lone Int { #^chain.e }
fun int2elem[i: Int, chain: univ -> univ, s: set univ]: lone s { { e: s | #^chain.e = int[i] } }
`;

export const boolean = `module util/boolean

abstract sig Bool {}
one sig True, False extends Bool {}

pred isTrue[b: Bool] { b in True }
pred isFalse[b: Bool] { b in False }

fun Not[b: Bool]: Bool { Bool - b }
fun And[a, b: Bool]: Bool { a + b in True implies True else False }
fun Or[a, b: Bool]: Bool { True in a + b implies True else False }
fun Xor[a, b: Bool]: Bool { Bool in a + b implies True else False }
fun Nand[a, b: Bool]: Bool { False in a + b implies True else False }
fun Nor[a, b: Bool]: Bool { a + b in False implies True else False }
`;

export const natural = `module util/natural
private open util/ordering[Natural] as ord

sig Natural {}
one sig Zero in Natural {}
lone sig One in Natural {}

fact numerals {
  Zero = ord/first
  Zero.(ord/next) in One
}

fun inc[n: Natural]: lone Natural { n.(ord/next) }
fun dec[n: Natural]: lone Natural { n.(ord/prev) }

-- A number stands for the count of those below it. A result out of range is empty.
fun add[a, b: Natural]: lone Natural { { n: Natural | #ord/prevs[n] = #ord/prevs[a] fun/add #ord/prevs[b] } }
fun sub[a, b: Natural]: lone Natural { { n: Natural | #ord/prevs[a] = #ord/prevs[b] fun/add #ord/prevs[n] } }
fun mul[a, b: Natural]: lone Natural { { n: Natural | #ord/prevs[n] = #(ord/prevs[a] -> ord/prevs[b]) } }
fun div[a, b: Natural]: lone Natural { { n: Natural | #ord/prevs[a] = #(ord/prevs[b] -> ord/prevs[n]) } }

pred lt[a, b: Natural] { ord/lt[a, b] }
pred gt[a, b: Natural] { ord/gt[a, b] }
pred lte[a, b: Natural] { ord/lte[a, b] }
pred gte[a, b: Natural] { ord/gte[a, b] }

fun min[s: set Natural]: lone Natural { ord/min[s] }
fun max[s: set Natural]: lone Natural { ord/max[s] }
`;
