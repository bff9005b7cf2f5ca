// An elevator goes on in one direction while it has calls ahead, and then turns. Calls keep coming.
open util/ordering[Floor]

sig Floor {}
enum Direction { Up, Down }
one sig Car { var at: one Floor, var heading: one Direction }
var sig Called in Floor {}

fun ahead: set Floor { Car.heading = Up implies nexts[Car.at] else prevs[Car.at] }

pred call[f: Floor] { f != Car.at and Called' = Called + f and at' = at and heading' = heading }
pred serve { Car.at in Called and Called' = Called - Car.at and at' = at and heading' = heading }
pred move {
  Car.at not in Called and some Called & ahead
  Car.at' = (Car.heading = Up implies Car.at.next else Car.at.prev)
  Called' = Called and heading' = heading
}
pred turn {
  Car.at not in Called and some Called and no Called & ahead
  Car.heading' = Direction - Car.heading
  Called' = Called and at' = at
}
pred stutter { Called' = Called and at' = at and heading' = heading }

fact behaviour {
  no Called
  always (stutter or serve or move or turn or some f: Floor | call[f])
}

pred fair { always (some Called implies eventually (serve or move or turn)) }

check everyCallIsServed { fair implies all f: Floor | always (f in Called implies eventually Car.at = f) } for 4 but 10 steps
