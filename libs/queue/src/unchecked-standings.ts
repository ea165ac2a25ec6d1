import type { Instance } from '@flipcenter/problem';
import { Standings } from '@flipcenter/race';
import type { Evidence } from '@flipcenter/strategy';

/** Proves a bound again from its evidence, and says what is wrong with it, if anything. */
export type BoundChecker = (
  instance: Instance,
  bound: number,
  evidence: Evidence,
) => Promise<string | undefined>;

/**
 * Standings for what the workers say. They share their verified solutions with the true standings at once, while a
 * bound gets there only through `confirm`.
 */
export function uncheckedCopyOf(standings: Standings): Standings {
  const unchecked = new Standings(standings.instance, standings.start);
  if (standings.best) unchecked.adopt(standings.best, standings.finder ?? '');
  for (const fact of standings.facts) unchecked.learn(fact, '');
  unchecked.prove(standings.lowerBound, standings.evidence, '');
  standings.on('solution', (solution, strategy) => unchecked.adopt(solution, strategy));
  unchecked.on('solution', (solution, strategy) => standings.adopt(solution, strategy));
  unchecked.on('notice', (message) => standings.emit('notice', message));
  return unchecked;
}

/** Checks the workers' bound and takes it over. Says whether all that they said held up. */
export async function confirm(
  unchecked: Standings,
  standings: Standings,
  check: BoundChecker,
  signal: AbortSignal,
): Promise<boolean> {
  const { instance, lowerBound, evidence, trusted } = unchecked;
  if (lowerBound <= standings.lowerBound) return trusted;
  const fault = await check(instance, lowerBound, evidence);
  if (signal.aborted) return trusted;
  if (fault === undefined) standings.prove(lowerBound, evidence, unchecked.prover ?? '');
  else
    standings.emit(
      'notice',
      `the workers' lower bound ${lowerBound} is dropped, since its check failed: ${fault}`,
    );
  return fault === undefined;
}
