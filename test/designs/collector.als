// A blob store collects garbage while clients upload. An uploader pins a blob before it refers to
// it, and the collector deletes only what it has condemned and nobody has rescued since.
sig Blob {}
sig Manifest { needs: set Blob }

var sig Present, Condemned, Marked in Blob {}
var sig Published, Scanned in Manifest {}

sig Uploader {
  var job: lone Manifest,
  var pins: set Blob
}

enum Stage { Resting, Marking, Sweeping }
one sig Collector { var stage: one Stage }

pred init {
  no Present + Condemned + Marked
  no Published + Scanned
  no job and no pins
  Collector.stage = Resting
}

pred collectorUnchanged { stage' = stage and Marked' = Marked and Scanned' = Scanned }
pred uploadersUnchanged { job' = job and pins' = pins }

pred begin[u: Uploader, m: Manifest] {
  no u.job
  job' = job + u -> m
  pins' = pins and Present' = Present and Condemned' = Condemned and Published' = Published
  collectorUnchanged
}

pred put[u: Uploader, b: Blob] {
  b in u.job.needs
  pins' = pins + u -> b
  Present' = Present + b
  Condemned' = Condemned - b
  job' = job and Published' = Published and collectorUnchanged
}

// A write barrier: what is published during a cycle counts as marked.
pred publish[u: Uploader] {
  some u.job
  u.job.needs in u.pins
  Published' = Published + u.job
  Marked' = Marked + (Collector.stage = Resting implies none else u.job.needs)
  job' = job - u -> Manifest
  pins' = pins - u -> Blob
  stage' = stage and Scanned' = Scanned and Present' = Present and Condemned' = Condemned
}

pred abandon[u: Uploader] {
  job' = job - u -> Manifest
  pins' = pins - u -> Blob
  Present' = Present and Condemned' = Condemned and Published' = Published and collectorUnchanged
}

pred retract[m: Manifest] {
  Published' = Published - m
  Present' = Present and Condemned' = Condemned and uploadersUnchanged and collectorUnchanged
}

pred start {
  Collector.stage = Resting and Collector.stage' = Marking
  no Marked' and no Scanned'
  Present' = Present and Condemned' = Condemned and Published' = Published and uploadersUnchanged
}

pred scan[m: Manifest] {
  Collector.stage = Marking
  m in Published - Scanned
  Scanned' = Scanned + m
  Marked' = Marked + m.needs
  stage' = stage and Present' = Present and Condemned' = Condemned and Published' = Published
  uploadersUnchanged
}

pred condemn {
  Collector.stage = Marking and Collector.stage' = Sweeping
  Published in Scanned
  Condemned' = Present - Marked - Uploader.pins
  Marked' = Marked and Scanned' = Scanned and Present' = Present and Published' = Published
  uploadersUnchanged
}

pred delete[b: Blob] {
  b in Condemned
  Present' = Present - b
  Condemned' = Condemned - b
  Published' = Published and uploadersUnchanged and collectorUnchanged
}

pred rest {
  Collector.stage = Sweeping and Collector.stage' = Resting
  no Condemned
  Marked' = Marked and Scanned' = Scanned
  Present' = Present and Condemned' = Condemned and Published' = Published and uploadersUnchanged
}

fact behaviour {
  init
  always {
    (some u: Uploader, m: Manifest | begin[u, m])
    or (some u: Uploader, b: Blob | put[u, b])
    or (some u: Uploader | publish[u] or abandon[u])
    or (some m: Manifest | retract[m] or scan[m])
    or (some b: Blob | delete[b])
    or start or condemn or rest
  }
}

check nothingDangles { always Published.needs in Present } for 3 but 8 steps
check pinsHold { always Uploader.pins in Present } for 3 but 8 steps
check deletesOnlyWhileSweeping { always (some Present - Present' implies Collector.stage = Sweeping) } for 3 but 8 steps
check pinsAreForTheJob { always all u: Uploader | u.pins in u.job.needs } for 3 but 8 steps
