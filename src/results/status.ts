// Exit statuses.

export const Status = { success: 0, refuted: 1, unknown: 2, error: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

const BY_RANK: readonly Status[] = [Status.success, Status.unknown, Status.refuted, Status.error];

export const worse = (a: Status, b: Status): Status => (BY_RANK.indexOf(a) < BY_RANK.indexOf(b) ? b : a);

/** By the verdict on a bundle. */
export const BUNDLE_STATUS = {
  verified: Status.success,
  rejected: Status.refuted,
  uncheckable: Status.unknown,
};
