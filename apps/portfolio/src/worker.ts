// The entry of each thread of a race.
import { Console } from 'node:console';
import { serveRaces } from '@flipcenter/race';
import { Catalog, type Setup } from './wiring/catalog';

// Standard output belongs to the results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

serveRaces(async (name, setup: Setup, context) => (await Catalog.load(setup, context)).get(name));
