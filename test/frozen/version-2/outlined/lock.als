// A server grants one lock by message. The check says that no two clients ever hold it.
sig Client {}
var sig Granted, Holding in Client {}
var lone sig Free {}

pred grant[c: Client] { some Free and no Free' and Granted' = Granted + c and Holding' = Holding }
pred take[c: Client] { c in Granted and Free' = Free and Granted' = Granted - c and Holding' = Holding + c }
pred release[c: Client] { c in Holding and some Free' and Granted' = Granted and Holding' = Holding - c }
pred idle { Free' = Free and Granted' = Granted and Holding' = Holding }

fact { some Free and no Granted and no Holding }
fact { always (idle or some c: Client | grant[c] or take[c] or release[c]) }

check exclusive { always lone Holding }
