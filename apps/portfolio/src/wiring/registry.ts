import { pathToFileURL } from 'node:url';
import { InputError } from '@flipcenter/problem';
import { crashReason } from '@flipcenter/race';
import type { Strategy } from '@flipcenter/strategy';
import { createServices, type ServiceChoices, type ServiceContext } from './services';
import { STRATEGIES } from './strategies';
import { completeStrategy } from './strategy-object';

/** All that a thread needs to build the same strategies as the main thread. */
export interface Setup extends ServiceChoices {
  /** The absolute paths of modules whose default export is a strategy. */
  readonly plugins?: readonly string[];
}

/** The strategies that a run can name: the built-in ones and the user's plug-ins. */
export class StrategyRegistry {
  private constructor(private readonly builders: ReadonlyMap<string, () => Strategy>) {}

  static async load(setup: Setup = {}, context: ServiceContext = {}): Promise<StrategyRegistry> {
    const services = createServices(setup, context);
    const builders = new Map(
      Object.entries(STRATEGIES).map(([name, build]) => [name, () => build(services)]),
    );
    for (const path of setup.plugins ?? []) {
      const plugin = await importPlugin(path);
      if (builders.has(plugin.name)) {
        throw new InputError(`${path}: there is already a strategy named "${plugin.name}"`);
      }
      builders.set(plugin.name, () => plugin);
    }
    return new StrategyRegistry(builders);
  }

  get names(): string[] {
    return [...this.builders.keys()];
  }

  /** `place` says where the name came from, for the error. */
  get(name: string, place = 'strategy'): Strategy {
    const build = this.builders.get(name);
    if (build) return build();
    throw new InputError(`${place}: there is no strategy "${name}"; the names are ${this.names.join(', ')}`);
  }
}

async function importPlugin(path: string): Promise<Strategy> {
  const module = await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(`${path}: the plug-in cannot be loaded: ${crashReason(error)}`);
  });
  return completeStrategy(module.default, `${path}: the default export`);
}
