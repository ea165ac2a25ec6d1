import {
  availableCores,
  InputError,
  INSTANCE_CLASSES,
  memoryLimit,
  sizeText,
  type Instance,
  type InstanceClass,
} from '@flipcenter/problem';
import { raceWithObjects, selectEntries, type RaceSettings, type Standings } from '@flipcenter/race';
import type { Strategy } from '@flipcenter/strategy';
import { classOf } from '../profiles/classify';
import { loadProfile, type Profile } from '../profiles/load';
import { StrategyRegistry } from '../wiring/registry';
import { checkChoices } from '../wiring/services';
import { STARTERS, STRATEGIES } from '../wiring/strategies';
import { pool } from '../wiring/threads';
import { describeProfile, describeRace } from './describe-race';
import { requireMemoryToSolve, workersThatFit } from '../reading/memory-needs';
import { DEFAULT_SECONDS, type SearchSettings } from './settings';

/** Races strategies on one instance after another, with settings that were checked once. */
export class Portfolio {
  private constructor(
    private readonly settings: SearchSettings,
    private readonly profiles: Readonly<Record<InstanceClass, Profile>>,
    private readonly pluginNames: readonly string[],
    private readonly objects: readonly Strategy[] = [],
  ) {}

  /**
   * `objects` are strategies that run on this thread, beside those that the settings choose.
   * @throws InputError when a profile or the name of a strategy is wrong.
   */
  static async load(settings: SearchSettings, objects: readonly Strategy[] = []): Promise<Portfolio> {
    checkChoices(settings);
    const profiles = {} as Record<InstanceClass, Profile>;
    for (const kind of INSTANCE_CLASSES) profiles[kind] = await loadProfile(settings.profile ?? 'auto', kind);
    const registry = await StrategyRegistry.load({ plugins: profiles.random.plugins });
    const objectNames = objects.map(({ name }) => name);
    const twice = objectNames.find(
      (name, i) => registry.names.includes(name) || objectNames.indexOf(name) < i,
    );
    if (twice !== undefined) throw new InputError(`there is already a strategy named "${twice}"`);
    const strategy = settings.strategy?.filter((name) => !objectNames.includes(name));
    for (const name of strategy ?? []) registry.get(name, '--strategy');
    return new Portfolio(
      { ...settings, strategy },
      profiles,
      registry.names.filter((name) => !Object.hasOwn(STRATEGIES, name)),
      objects,
    );
  }

  /** For a profile without plug-ins that has been read elsewhere. */
  static withProfile(settings: SearchSettings, profile: Profile): Portfolio {
    return new Portfolio(settings, { random: profile, woc: profile, rirs: profile }, []);
  }

  /** The same strategies with another time or seed. */
  with(changes: Pick<SearchSettings, 'time' | 'seed'>): Portfolio {
    return new Portfolio({ ...this.settings, ...changes }, this.profiles, this.pluginNames, this.objects);
  }

  get hasPlugins(): boolean {
    return this.pluginNames.length > 0;
  }

  profileFor(instance: Instance): Profile {
    return this.profiles[classOf(instance)];
  }

  /**
   * Searches until `time` after the start of the standings, and leaves the results in them.
   * Solutions, bounds and facts that others add to the standings meanwhile reach the strategies.
   * It rejects with a `TooLargeError` when not even a first solution would fit in memory.
   */
  async run(
    standings: Standings,
    control: Pick<RaceSettings, 'signal' | 'reserve' | 'clusterClaim' | 'mayBeLate'> = {},
  ): Promise<void> {
    const { time, steps, strategy, seed = 1, encoding, solver, gap, target } = this.settings;
    const { instance } = standings;
    const limit = memoryLimit(this.settings.memory);
    requireMemoryToSolve(instance, limit, instance.uid);
    const wanted = steps === undefined ? (this.settings.workers ?? availableCores()) : 1;
    const workers = Math.min(wanted, workersThatFit(instance, limit));
    if (workers < wanted) {
      standings.emit(
        'notice',
        `${sizeText(limit.bytes)} of memory has room for only ${workers} of ${wanted} workers`,
      );
    }
    const { entries, options, plugins } = this.profileFor(instance);
    const seconds = time ?? DEFAULT_SECONDS;
    const situation = {
      class: classOf(instance),
      points: instance.points.count,
      inputs: instance.inputs.length,
      seconds,
      workers,
    };
    const settings: RaceSettings = {
      ...control,
      entries: selectEntries(entries, situation, strategy).map((entry) => ({
        ...entry,
        options: { ...options[entry.strategy], ...entry.options },
      })),
      starters: STARTERS,
      guests: this.pluginNames,
      pool,
      setup: { encoding, solver, plugins },
      workers,
      memory: limit.bytes,
      seed,
      steps,
      gap,
      target,
      deadline: steps !== undefined && time === undefined ? Infinity : standings.start + seconds,
    };
    if (standings.listenerCount('log') > 0) {
      standings.emit('log', describeProfile(instance, this.settings.profile));
      standings.emit('log', describeRace(settings, seconds));
    }
    return raceWithObjects(standings, settings, this.objects);
  }
}
