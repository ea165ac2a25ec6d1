import { readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';

export const WHERE_TO_GET =
  "The skipped cases need the challenge's instances. Get them from https://cgshop.ibr.cs.tu-bs.de (CG:SHOP 2026),\n" +
  'unpack them, and set FLIPCENTER_INSTANCES to that folder.';

/** The paths of the files at any depth of the folder FLIPCENTER_INSTANCES, by their names up to the first dot. */
export function challengeInstances(): Map<string, string> {
  const { FLIPCENTER_INSTANCES: setting, INIT_CWD: called = '.' } = process.env;
  if (!setting) return new Map();
  const folder = resolve(called, setting);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`FLIPCENTER_INSTANCES: ${folder} is no folder`);
  }
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const instances = files.filter((file) => /^[^.]+(\.instance)?\.json(\.gz)?$/.test(basename(file)));
  return new Map(instances.map((file) => [basename(file).split('.')[0], resolve(folder, file)]));
}
