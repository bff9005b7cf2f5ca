// Look-aside caching with leases, after memcache: a miss gives a lease, an invalidation voids it,
// and only the holder of a live lease may fill the entry.
sig Value {}
sig Lease {}

sig Key {
  var stored: one Value,
  var cached: lone Value,
  var lease: lone Lease
}

enum Phase { Idle, Missed, Fetched }

sig Reader {
  var phase: one Phase,
  var key: lone Key,
  var ticket: lone Lease,
  var copy: lone Value
}

// Keys whose invalidation has been sent, and has not arrived.
var sig Dirty in Key {}
var sig Used in Lease {}

pred init {
  no cached and no lease and no Dirty and no Used
  phase = Reader -> Idle
  no key and no ticket and no copy
}

pred readersUnchanged { phase' = phase and key' = key and ticket' = ticket and copy' = copy }
pred cacheUnchanged { cached' = cached and lease' = lease and Used' = Used }

pred miss[r: Reader, k: Key, l: Lease] {
  r.phase = Idle
  no k.cached
  l not in Used
  Used' = Used + l
  lease' = lease ++ k -> l
  phase' = phase ++ r -> Missed
  key' = key ++ r -> k
  ticket' = ticket ++ r -> l
  copy' = copy and cached' = cached and stored' = stored and Dirty' = Dirty
}

pred fetch[r: Reader] {
  r.phase = Missed
  copy' = copy ++ r -> r.key.stored
  phase' = phase ++ r -> Fetched
  key' = key and ticket' = ticket and cacheUnchanged and stored' = stored and Dirty' = Dirty
}

pred reset[r: Reader] {
  phase' = phase ++ r -> Idle
  key' = key - r -> Key
  ticket' = ticket - r -> Lease
  copy' = copy - r -> Value
}

pred fill[r: Reader] {
  r.phase = Fetched
  r.ticket = r.key.lease implies {
    cached' = cached ++ r.key -> r.copy
    lease' = lease - r.key -> Lease
    Used' = Used
  } else cacheUnchanged
  reset[r]
  stored' = stored and Dirty' = Dirty
}

pred crash[r: Reader] {
  reset[r]
  cacheUnchanged and stored' = stored and Dirty' = Dirty
}

pred write[k: Key, v: Value] {
  stored' = stored ++ k -> v
  Dirty' = Dirty + k
  cacheUnchanged and readersUnchanged
}

pred invalidate[k: Key] {
  cached' = cached - k -> Value
  lease' = lease - k -> Lease
  Dirty' = Dirty - k
  Used' = Used and stored' = stored and readersUnchanged
}

pred evict[k: Key] {
  cached' = cached - k -> Value
  lease' = lease and Used' = Used and stored' = stored and Dirty' = Dirty and readersUnchanged
}

fact behaviour {
  init
  always {
    (some r: Reader, k: Key, l: Lease | miss[r, k, l])
    or (some r: Reader | fetch[r] or fill[r] or crash[r])
    or (some k: Key, v: Value | write[k, v])
    or (some k: Key | invalidate[k] or evict[k])
    or (cacheUnchanged and readersUnchanged and stored' = stored and Dirty' = Dirty)
  }
}

check staleOnlyWhileDirty { always all k: Key - Dirty | k.cached in k.stored } for 3 but 8 steps
check leasesAreNotShared { always all l: Lease | lone ticket.l } for 3 but 8 steps
check noLeaseOnAHit { always no k: Key | some k.cached and some k.lease } for 3 but 8 steps
check cachedWasStored { always all k: Key, v: k.cached | once k.stored = v } for 3 but 8 steps
