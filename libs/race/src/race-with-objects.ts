// Strategies that a program passes as objects. A function cannot travel to another thread, so they run on the caller's,
// which is also the one that schedules the race. A busy thread sees no events, so their calls of `stopped` drive the
// race instead: they fetch what the threads have found, and let the scheduler act.
import { machineMemory, memoryBudget, Random } from '@flipcenter/problem';
import { stepBudget, timeBudget, type Strategy } from '@flipcenter/strategy';
import { CallerSearch } from './caller-search';
import { now } from './clock';
import { crashReason } from './crash-reason';
import { guardInputs } from './input-guard';
import { race, startRace, type RaceSettings } from './race';
import type { Standings } from './standings';
import { reasonToStop } from './stop-rules';

/** Above the random streams of all threads. */
const FIRST_STREAM = 2 ** 30;

/**
 * Like `race`, with further strategies that run on this thread. They take one of the workers, and each has an equal
 * part of the time that is left at its turn. With `steps` they run after the entries.
 */
export async function raceWithObjects(
  standings: Standings,
  settings: RaceSettings,
  objects: readonly Strategy[],
): Promise<void> {
  if (objects.length === 0) return race(standings, settings);
  if (settings.entries.length === 0) {
    await runInTurn(objects, standings, settings);
    // With no entries, a race only brings in a starter where there is no solution.
    return race(standings, settings);
  }
  if (settings.steps !== undefined) {
    await race(standings, settings);
    return runInTurn(objects, standings, settings);
  }
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(settings.signal ? [settings.signal] : [])]);
  const together = { ...settings, signal, workers: Math.max(1, settings.workers - 1) };
  const { done, poll } = startRace(standings, together);
  const parts = [done, runInTurn(objects, standings, together, poll)];
  await Promise.all(parts.map((part) => part.catch((error: unknown) => failure.abort(error))));
  failure.signal.throwIfAborted();
}

/** `poll` drives the race beside them, and says whether it has failed. */
async function runInTurn(
  objects: readonly Strategy[],
  standings: Standings,
  settings: RaceSettings,
  poll = (): boolean => false,
): Promise<void> {
  const { instance } = standings;
  const { seed, steps, deadline, signal } = settings;
  const checkInputs = guardInputs({ inputs: instance.inputs.map((input) => input.data) });
  const memory = memoryBudget(settings.memory ?? machineMemory().total);
  const isOver = (): boolean =>
    poll() ||
    signal?.aborted ||
    now() >= deadline ||
    reasonToStop(standings.upperBound, standings.lowerBound, settings) !== undefined;
  for (const [i, object] of objects.entries()) {
    if (isOver()) return;
    const strategy = object.name;
    const budget =
      steps === undefined ? timeBudget((deadline - now()) / (objects.length - i)) : stepBudget(steps);
    const random = new Random(seed, FIRST_STREAM + i);
    const search = new CallerSearch(standings, { strategy, budget, random, memory, isOver, checkInputs });
    try {
      const objection = object.objection(instance);
      if (objection === undefined) await object.run(search, object.options.parse({}));
      else standings.emit('notice', `${strategy} does not run: ${objection}`);
    } catch (error) {
      standings.emit('notice', `${strategy} crashed: ${crashReason(error)}`);
    }
    checkInputs();
  }
}
