// Which rules run in a round, and how far.

export interface Scheduler {
  /** How many new matches the rule may have in this round. With more it applies none, and with 0 it sits the round out. */
  allowance(rule: string, round: number): number;
  /** The rule had more. */
  exceeded?(rule: string, round: number): void;
  /** The round changed nothing, but some rule was held back, so the run goes on. */
  idle?(round: number): void;
}

const banRounds = 2;

/** A rule with too many matches sits some rounds out. Each time, both numbers double. */
export const backOff = (matches: number): Scheduler => {
  const bans = new Map<string, { times: number; until: number }>();
  return {
    allowance(rule, round) {
      const { times = 0, until = 0 } = bans.get(rule) ?? {};
      return until < round ? matches * 2 ** times : 0;
    },
    exceeded(rule, round) {
      const times = bans.get(rule)?.times ?? 0;
      bans.set(rule, { times: times + 1, until: round + banRounds * 2 ** times });
    },
    idle() {
      for (const ban of bans.values()) ban.until = 0;
    },
  };
};
