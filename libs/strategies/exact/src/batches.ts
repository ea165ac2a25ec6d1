import { bytesPerTriangle, Lookahead } from '@flipcenter/refutation';
import { partWay, type Search } from '@flipcenter/strategy';
import { pairings, PairStage, split } from './pair-stage';

/** Spreads that are deep enough for pairs have about so many triangles for each point and input. */
const TRIANGLES_FOR_PAIRS = 100;
/** The spreads play 32 inputs for the price of one, and a wider batch only takes more memory. */
const WIDEST_BATCH = 32;
/** The first pass is there for an early bound, and gets this share of the time. */
const FIRST_PASS = 0.04;

/** The number of inputs whose spreads are likely to fit in so many bytes. */
export function batchWidth({ instance: { points, inputs }, team }: Search, bytes: number): number {
  // A few points have few triangles.
  const perInput = Math.min(TRIANGLES_FOR_PAIRS * points.count, points.count ** 3 / 6);
  const fits = (width: number): boolean => width * perInput * bytesPerTriangle(points.count, width) <= bytes;
  if (fits(inputs.length)) return inputs.length;
  let width = Math.min(WIDEST_BATCH, inputs.length);
  while (width > 2 && !fits(width)) width--;
  // Each member then has as many pairs as the others.
  const step = 2 * team.size;
  return width > step ? width - (width % step) : width;
}

/**
 * Bounds an instance whose spreads do not fit in memory, by pairs within a few inputs at a time. Each batch gets its
 * part of the time. Where memory was the limit and time is left, another pass takes half as many inputs at a time.
 */
export function boundInBatches(search: Search, lookahead: Lookahead, widthThatFits: number): void {
  const count = search.instance.inputs.length;
  // Where all inputs seemed to fit, they have just failed to.
  const firstWidth = widthThatFits < count ? widthThatFits : Math.max(2, Math.min(WIDEST_BATCH, count >> 1));
  const stage = new PairStage(search, lookahead);
  const passAll = (width: number, share: number): boolean => {
    const batches = split(count, width);
    const end = partWay(search, share);
    let wasCramped = false;
    batches.forEach((batch, k) => {
      const deadline = partWay(search, 1 / (batches.length - k), end);
      lookahead.begin(batch);
      const isDeep = stage.growForPairs(deadline);
      wasCramped ||= !isDeep && lookahead.isFull;
      const others = lookahead.horizon < 0 ? [] : [...pairings([...batch.keys()])].slice(1).flat();
      for (const pair of others.filter((_, at) => at % search.team.size === search.team.rank)) {
        if (search.progress() < deadline) stage.test(pair, deadline);
      }
      stage.proveMatching();
    });
    return wasCramped;
  };
  passAll(firstWidth, FIRST_PASS);
  for (let width = firstWidth; passAll(width, 1) && width > 2;) width = Math.max(2, width >> 1);
  stage.proveMatching();
}
