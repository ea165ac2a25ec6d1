import { statSync } from 'node:fs';
import { InputError } from '@flipcenter/problem';

/** @throws InputError when the file that `flag` names is one of those being read, under any name. */
export function refuseToOverwrite(target: string, read: readonly string[], flag = '--out'): void {
  const identity = identityOf(target);
  const same = identity && read.find((path) => identityOf(path) === identity);
  if (same) throw new InputError(`${flag}: writing ${target} would replace ${same}, which is being read`);
}

function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    // Whoever opens it will say what is wrong.
    return undefined;
  }
}
