// A sender retransmits one message at a time over a lossy link, until it is acknowledged.
open util/ordering[Message]

sig Message {}
var sig Acked, Delivered, Data, Acks in Message {}

fun current: lone Message { min[Message - Acked] }

pred send { some current and Data' = Data + current and Acks' = Acks and Acked' = Acked and Delivered' = Delivered }
pred loseData[m: Message] { m in Data and Data' = Data - m and Acks' = Acks and Acked' = Acked and Delivered' = Delivered }
pred deliver[m: Message] {
  m in Data
  Data' = Data - m and Delivered' = Delivered + m and Acks' = Acks + m and Acked' = Acked
}
pred loseAck[m: Message] { m in Acks and Acks' = Acks - m and Data' = Data and Acked' = Acked and Delivered' = Delivered }
pred hear[m: Message] { m in Acks and Acks' = Acks - m and Acked' = Acked + m and Data' = Data and Delivered' = Delivered }
pred stutter { Data' = Data and Acks' = Acks and Acked' = Acked and Delivered' = Delivered }

fact behaviour {
  no Acked + Delivered + Data + Acks
  always (stutter or send or some m: Message | loseData[m] or deliver[m] or loseAck[m] or hear[m])
}

// What is sent again and again gets through in the end.
fact fairness {
  (eventually always some current) implies always eventually send
  all m: Message {
    (always eventually m in Data) implies always eventually deliver[m]
    (always eventually m in Acks) implies always eventually hear[m]
  }
}

check allDelivered { all m: Message | eventually m in Delivered } for 3 but 10 steps
