// OAuth's authorization codes, with rotating refresh tokens. A refresh token that is presented
// twice shows a theft, and its whole family is revoked.
sig User {}
sig App {}

sig Code { user: one User, app: one App }
sig Refresh { var family: lone Code }
sig Access { var origin: lone Code }

one sig Server {
  var consents: User -> App,
  var pending: set Code,
  var redeemed: set Code,
  var revoked: set Code,
  var current: set Refresh,
  var spent: set Refresh,
  var valid: set Access
}

pred init {
  no family and no origin and no consents
  no pending and no redeemed and no revoked
  no current and no spent and no valid
}

pred codesUnchanged { pending' = pending and redeemed' = redeemed and revoked' = revoked }
pred tokensUnchanged {
  family' = family and origin' = origin
  current' = current and spent' = spent and valid' = valid
}

pred consent[u: User, a: App] {
  Server.consents' = Server.consents + u -> a
  codesUnchanged and tokensUnchanged
}

pred authorize[c: Code] {
  c.user -> c.app in Server.consents
  c not in Server.(pending + redeemed + revoked)
  Server.pending' = Server.pending + c
  redeemed' = redeemed and revoked' = revoked and consents' = consents and tokensUnchanged
}

pred issue[c: Code, r: Refresh, t: Access] {
  no r.family and no t.origin
  family' = family + r -> c
  origin' = origin + t -> c
  Server.valid' = Server.valid + t
}

pred redeem[c: Code, r: Refresh, t: Access] {
  c in Server.pending
  issue[c, r, t]
  Server.pending' = Server.pending - c
  Server.redeemed' = Server.redeemed + c
  Server.current' = Server.current + r
  spent' = spent and revoked' = revoked and consents' = consents
}

pred rotate[old, r: Refresh, t: Access] {
  old in Server.current
  issue[old.family, r, t]
  Server.current' = Server.current - old + r
  Server.spent' = Server.spent + old
  codesUnchanged and consents' = consents
}

pred revoke[codes: set Code] {
  Server.revoked' = Server.revoked + codes
  Server.pending' = Server.pending - codes
  Server.current' = Server.current - family.codes
  Server.valid' = Server.valid - origin.codes
  redeemed' = redeemed and spent' = spent and family' = family and origin' = origin
}

pred replay[old: Refresh] {
  old in Server.spent
  revoke[old.family]
  consents' = consents
}

pred withdraw[u: User, a: App] {
  Server.consents' = Server.consents - u -> a
  revoke[user.u & app.a & Server.(pending + redeemed)]
}

pred lapse[t: Access] {
  Server.valid' = Server.valid - t
  family' = family and origin' = origin and current' = current and spent' = spent
  codesUnchanged and consents' = consents
}

fact behaviour {
  init
  always {
    (some u: User, a: App | consent[u, a] or withdraw[u, a])
    or (some c: Code | authorize[c])
    or (some c: Code, r: Refresh, t: Access | redeem[c, r, t])
    or (some old, r: Refresh, t: Access | rotate[old, r, t])
    or (some old: Refresh | replay[old])
    or (some t: Access | lapse[t])
    or (codesUnchanged and tokensUnchanged and consents' = consents)
  }
}

check accessNeedsConsent {
  always all t: Server.valid | t.origin.user -> t.origin.app in Server.consents
} for 3 but 8 steps

check oneLiveTokenPerFamily { always all c: Code | lone Server.current & family.c } for 3 but 8 steps

check revokedStaysOut {
  always all c: Code | (once c in Server.revoked) implies no Server.valid & origin.c
} for 3 but 8 steps

check spentIsNeverCurrent { always no Server.spent & Server.current } for 3 but 8 steps
