// The entry of each thread of a race.
import { Console } from 'node:console';
import { serveRaces } from '@flipcenter/race';
import { StrategyRegistry, type Setup } from './wiring/registry';

// Standard output belongs to the results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

serveRaces(async (name, setup: Setup, context) => (await StrategyRegistry.load(setup, context)).get(name));
