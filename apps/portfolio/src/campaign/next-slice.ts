// Which instance of a campaign runs next, and for how long.
//
// Annealing cools over the time that it is given, so two short runs gain less than one long one, and a run that is no
// longer than an earlier one mostly repeats it. Yet only a run tells whether an instance is easy, gaining or stuck. So
// slices grow fast, and the last one of each instance takes nearly all of its time:
//
//   proved early   ▪
//   stuck          ▪ ▪▪▪▪▪ ▪▪▪▪▪▪▪▪▪▪▪▪
//   gaining        ▪ ▪▪▪▪▪ ▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪▪
//
// The plan is made anew before each slice, from the slices so far. Time that an instance leaves unused therefore goes
// to the others, and a campaign that is started again needs no more than its journal.

/** Each slice is this many times the one before. More wastes less on early slices, and learns later who gains. */
const GROWTH = 5;
/** A last slice below this many times the longest so far would mostly repeat it, so its time goes to the others. */
const LEAST_GROWTH = 2;
/** Shares of the time. An expected gain of g earns √g, from `least` to `most`, since one slice is a noisy guide. */
const WEIGHT = { most: 3, least: 1, onlyProof: 2 / 3, stuck: 1 / 3 };
/** A first slice shows no gain, so this part of the gap is expected. More favors the instances with a weak bound. */
const FIRST_GAIN_OF_GAP = 0.1;
/** A slice has to leave this much for the search, after the files are read and written. */
const LEAST_SEARCH_SECONDS = 0.5;

/** What one slice did for its instance. */
export interface Outcome {
  /** How far the objective fell. Null when there was no solution before. */
  readonly gain: number | null;
  /** Whether the bound rose or a fact was added. */
  readonly proofGrew: boolean;
}

/** An instance that more time could improve. */
export interface Candidate {
  /** Its points times its inputs. */
  readonly size: number;
  /** Its objective less its bound, which is the most that it can gain. */
  readonly gap: number;
  /** The seconds of its longest slice so far. */
  readonly longest: number;
  /** The seconds that reading it and its saved results takes. */
  readonly loading: number;
  readonly last: Outcome;
}

export interface Slice<Instance> {
  readonly candidate: Instance;
  readonly seconds: number;
}

/** The next slice, which is at most `secondsLeft` long, or undefined when that time is of use to none. */
export function nextSlice<Instance extends Candidate>(
  candidates: readonly Instance[],
  secondsLeft: number,
): Slice<Instance> | undefined {
  const neediestFirst = candidates
    .filter(({ loading }) => secondsLeft >= 2 * loading + LEAST_SEARCH_SECONDS)
    .sort((a, b) => timePerWeight(a) - timePerWeight(b));
  if (neediestFirst.length === 0) return undefined;
  const sharers = sharersOf(neediestFirst, secondsLeft);
  const finalTimePerWeight = secondsLeft / sharers.reduce((sum, sharer) => sum + weightOf(sharer), 0);

  const [neediest] = sharers;
  const roomForTwoMore = finalTimePerWeight >= (GROWTH + GROWTH ** 2) * timePerWeight(neediest);
  if (roomForTwoMore) return { candidate: neediest, seconds: GROWTH * neediest.longest };
  // The smallest is the most likely to be proved, and to leave time that the others can still plan with.
  const candidate = sharers.reduce((smallest, sharer) => (sharer.size < smallest.size ? sharer : smallest));
  return { candidate, seconds: Math.min(secondsLeft, weightOf(candidate) * finalTimePerWeight) };
}

/** The most candidates that can share the time so that the slice of each grows enough; at least the first. */
function sharersOf<Instance extends Candidate>(neediestFirst: Instance[], secondsLeft: number): Instance[] {
  let weights = 0;
  const firstLeftOut = neediestFirst.findIndex((candidate, i) => {
    weights += weightOf(candidate);
    return i > 0 && secondsLeft / weights < LEAST_GROWTH * timePerWeight(candidate);
  });
  return firstLeftOut < 0 ? neediestFirst : neediestFirst.slice(0, firstLeftOut);
}

function timePerWeight(candidate: Candidate): number {
  return candidate.longest / weightOf(candidate);
}

function weightOf({ gap, last: { gain, proofGrew } }: Candidate): number {
  if (gain === 0) return proofGrew ? WEIGHT.onlyProof : WEIGHT.stuck;
  const expected = gain === null ? FIRST_GAIN_OF_GAP * gap : Math.min(gain, gap);
  return Math.max(WEIGHT.least, Math.min(WEIGHT.most, Math.sqrt(expected)));
}
