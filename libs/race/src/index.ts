export { now } from './clock';
export { crashReason } from './crash-reason';
export { entrySchema, type Entry } from './plan/entry';
export { selectEntries } from './plan/select';
export { race, type RaceSettings } from './race';
export { Standings, type Step } from './standings';
export { ThreadPool } from './thread-pool';
export { serveRaces, type ThreadContext } from './thread/serve';
