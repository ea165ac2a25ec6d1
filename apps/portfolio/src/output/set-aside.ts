import { existsSync, renameSync } from 'node:fs';

/** Renames a file that may be the user's work on another instance with the same uid. Returns its new path. */
export function setAside(path: string): string {
  let backup = `${path}.bak`;
  for (let i = 2; existsSync(backup); i++) backup = `${path}.${i}.bak`;
  renameSync(path, backup);
  return backup;
}
