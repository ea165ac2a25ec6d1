import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  checked,
  InputError,
  INSTANCE_CLASSES,
  placeIn,
  readText,
  type InstanceClass,
} from '@flipcenter/problem';
import type { ProfileEntry } from '@flipcenter/race';
import random from '../../profiles/random.json';
import rirs from '../../profiles/rirs.json';
import woc from '../../profiles/woc.json';
import { StrategyRegistry } from '../wiring/registry';
import { profileSchema, type ProfileFile } from './schema';

/** A profile with all that it extends worked in. */
export interface Profile {
  readonly entries: readonly ProfileEntry[];
  /** For strategies that `--strategy` names and no entry has. */
  readonly options: ProfileFile['options'];
  readonly plugins: readonly string[];
}

const BUILT_IN: Record<InstanceClass, unknown> = { random, woc, rirs };
const EMPTY: Profile = { entries: [], options: {}, plugins: [] };

/** Reads and checks a built-in profile, a file or the content of one. `auto` stands for the built-in profile of the class `kind`. */
export async function loadProfile(
  source: string | object,
  kind: InstanceClass,
  extendedBy: readonly string[] = [],
): Promise<Profile> {
  const name = typeof source === 'string' ? source : 'the profile';
  const content = (): unknown => (typeof source === 'string' ? readProfileFile(source) : source);
  const builtIn = name === 'auto' ? kind : INSTANCE_CLASSES.find((known) => known === name);
  const file = checked(profileSchema, builtIn ? BUILT_IN[builtIn] : content(), name);
  const beside = (path: string): string => resolve(dirname(name), path);
  let base = EMPTY;
  if (file.extends !== undefined) {
    const parent = ['auto', ...INSTANCE_CLASSES].includes(file.extends) ? file.extends : beside(file.extends);
    const chain = [...extendedBy, resolve(name)];
    if (chain.includes(parent))
      throw new InputError(`${name}: extends: the profiles extend each other in a circle`);
    base = await loadProfile(parent, kind, chain);
  }
  const profile = extended(base, { ...file, plugins: file.plugins.map(beside) });
  checkStrategies(file, name, await StrategyRegistry.load({ plugins: profile.plugins }));
  return profile;
}

function readProfileFile(path: string): unknown {
  if (!existsSync(path)) {
    throw new InputError(
      `${path}: there is no such profile file; the built-in profiles are ${INSTANCE_CLASSES.join(', ')}`,
    );
  }
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: cannot be read as JSON: ${(error as Error).message}`);
  }
}

function extended(base: Profile, file: ProfileFile): Profile {
  const replaced = new Set([...file.without, ...file.strategies.map(({ strategy }) => strategy)]);
  const options = { ...base.options };
  for (const [strategy, values] of Object.entries(file.options))
    options[strategy] = { ...options[strategy], ...values };
  const inherited = base.entries
    .filter(({ strategy }) => !replaced.has(strategy))
    .map((entry) => ({ ...entry, options: { ...entry.options, ...file.options[entry.strategy] } }));
  const own = file.strategies.map((entry) => ({
    ...entry,
    options: { ...options[entry.strategy], ...entry.options },
  }));
  return {
    entries: [...inherited, ...own],
    options,
    plugins: [...new Set([...base.plugins, ...file.plugins])],
  };
}

function checkStrategies(file: ProfileFile, name: string, registry: StrategyRegistry): void {
  const strategyAt = (strategy: string, ...path: PropertyKey[]): ReturnType<StrategyRegistry['get']> =>
    registry.get(strategy, placeIn(name, path));
  for (const [i, strategy] of file.without.entries()) strategyAt(strategy, 'without', i);
  for (const [strategy, options] of Object.entries(file.options)) {
    checked(strategyAt(strategy, 'options').options, options, name, ['options', strategy]);
  }
  for (const [i, { strategy, options, after, from, until }] of file.strategies.entries()) {
    const path = ['strategies', i];
    checked(strategyAt(strategy, ...path, 'strategy').options, options, name, [...path, 'options']);
    if (after !== undefined) strategyAt(after, ...path, 'after');
    if (from >= until) throw new InputError(`${placeIn(name, path)}: "from" must be less than "until"`);
  }
}
