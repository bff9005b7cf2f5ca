// A token that travels in messages, which are atoms. The behaviour is a premise of the assertion.
sig Node {}
sig Message { from, to: one Node }
var sig InFlight, Used in Message {}
var sig Holder, Working in Node {}

let unchanged[r] { r' = r }

pred start { one Holder and no InFlight + Used and no Working }

pred send[m: Message] {
  m not in Used and m.from in Holder - Working
  Holder' = Holder - m.from
  InFlight' = InFlight + m
  Used' = Used + m
  unchanged[Working]
}

pred receive[m: Message] {
  m in InFlight
  Holder' = Holder + m.to
  InFlight' = InFlight - m
  unchanged[Used] and unchanged[Working]
}

pred toggle[n: Node] {
  n in Holder
  Working' = (n in Working implies Working - n else Working + n)
  unchanged[Holder] and unchanged[InFlight] and unchanged[Used]
}

pred idle { unchanged[Holder] and unchanged[InFlight] and unchanged[Used] and unchanged[Working] }

pred behaviour {
  start
  always (idle or (some m: Message | send[m] or receive[m]) or some n: Node | toggle[n])
}

assert safety { behaviour implies always no disj a, b: Node | a + b in Working }
check safety for 3 but 8 steps
