// The running example of "Typed Flexible-Arity Slotted E-Graphs", by Wu and Sullivan.
sig User { follows, suggested: set User, sees, posts: set Photo }
sig Influencer extends User {}
sig Photo { date: one Day }
sig Ad extends Photo {}
sig Day {}

// Two ways to say that a user sees only ads, and photos posted by those they follow.
pred left {
  all u: User, p: Photo | p in u.sees implies (p not in Ad implies (p in u.follows.posts or p in Ad))
}

pred right {
  all user: User, photo: Photo | photo in user.sees implies (photo in user.follows.posts or photo in Ad)
}

check equivalent { left <=> right }
