// What a report or the page shows of one check, as plain data that can leave a thread.
import { showStall } from '../../alloy/prove/liveness/show.js';
import { showStuck } from '../../alloy/prove/sequents/checks.js';
import type { Command, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import type { Settled } from '../../alloy/prove/settle.js';
import type { Standing } from '../../alloy/refute/standing.js';
import { showFailure, showNeglected } from '../../alloy/refute/show.js';
import type { Story } from '../../alloy/refute/story.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import type { Excerpt } from '../../support/excerpts.js';
import { storyOf } from '../instance/story.js';
import { outlineOf } from '../outline/outline.js';
import { ABRIDGED } from '../outline/search.js';
import { adviceOn } from './advice.js';
import { claimText } from './claim.js';
import type { Outcome } from './tallies.js';

export interface Entry {
  readonly claim: string;
  readonly line?: number;
  readonly verdict: string;
  /** What decides whether it passes, where the verdict does not. */
  readonly standing?: Standing;
  /** How it counts in a run, where the options have a say. */
  readonly outcome?: Outcome;
  /** The command and what it claims, as the model has them. */
  readonly text?: Excerpt;
  /** Sentences, with Alloy text between backticks. */
  readonly notes: readonly string[];
  readonly warnings?: readonly string[];
  /** An outline, lemmas, or the place of an error. */
  readonly listing?: readonly string[];
  readonly story?: Story;
  /** A counterexample to induction: the states before and after one step. */
  readonly step?: Story;
  /** The signatures that atoms are named after. */
  readonly kinds?: readonly string[];
}

const sentence = (clause: string): string => `${clause[0].toUpperCase()}${clause.slice(1)}.`;

export const kindsOf = ({ signatures }: Model): string[] =>
  signatures.filter(({ subsetOf }) => !subsetOf).map(({ name }) => name);

export function entryOf(
  model: Model,
  command: Command,
  { decision, standing, warnings, ints }: Settled,
): Entry {
  const head = {
    claim: command.name,
    line: placeOf(model, command.span).line,
    text: claimText(model, command),
    verdict: decision.verdict,
    standing,
    warnings,
    kinds: kindsOf(model),
  };
  if (decision.verdict === 'proved') {
    const extent = decision.assumes ? `assuming ${decision.assumes.join(' and ')}` : 'at every scope';
    return {
      ...head,
      notes: [`True ${extent}, by ${decision.stage}. The checker has replayed the proof.`],
      listing: outlineOf(JSON.parse(decision.bundle), [checkedAlloyTheory()], { model, command, ints })?.map(
        (line) => line.replace(ABRIDGED, 'Some steps are left out. The full derivation has them all.'),
      ),
    };
  }
  if (decision.verdict === 'bounded')
    return {
      ...head,
      notes: [
        "The command's scope holds no counterexample. That is all that it claims, and it has no certificate.",
        ...(decision.uncertified ? [sentence(decision.uncertified)] : []),
      ],
    };
  const notes =
    decision.verdict === 'unknown'
      ? [sentence(decision.reason.replace(/--ints (\w+)/, '$1 integers')), ...adviceOn(decision, command)]
      : [];
  const { counterexample } = decision;
  if (counterexample) {
    const story = storyOf(model, command, counterexample, ints);
    return {
      ...head,
      text: claimText(model, command, story.failure?.line),
      notes: [...notes, ...showFailure(counterexample, story), ...showNeglected(story)],
      story,
    };
  }
  if (decision.verdict !== 'unknown') return { ...head, notes };
  const { lemmas = [], counterexampleToInduction: step } = decision;
  const listing =
    lemmas.length > 0
      ? ['These hold in all small instances:', ...lemmas.map((one) => `  ${one}`)]
      : decision.stall
        ? showStall(decision.stall, (run) => storyOf(model, command, run, ints)).flatMap((part) =>
            part.split('\n'),
          )
        : decision.stuck && showStuck(decision.stuck, Infinity);
  if (!step) return { ...head, notes, listing };
  const states = [
    { name: 'before', tables: step.before, event: { name: step.event, arguments: step.arguments } },
    { name: 'after', tables: step.after },
  ];
  return { ...head, notes, listing, step: { fixed: step.relations, states } };
}
