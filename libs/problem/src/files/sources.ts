import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes, unreadable } from './disk';
import { sizeOfFile, type FileSize } from './file-size';
import { isZip, zipMembers } from './zip';

/** A file that may hold JSON, on the disk or in a zip. */
export interface Source {
  /** What stands for it in messages. */
  readonly name: string;
  /** Whether the user gave this very file, rather than a folder or a zip that holds it. */
  readonly named: boolean;
  /** Why it is not looked at, although it has the name of a JSON file. */
  readonly skipped?: string;
  /** Where it lies, if it is a file of its own on the disk. */
  readonly path?: string;
  /** Its content, or only the first `most` bytes. Rejects with an InputError. */
  read(most?: number): Promise<Uint8Array>;
  /** Measures it without holding it in memory. A pipe has no such way. */
  readonly size?: () => Promise<FileSize>;
}

const JSON_NAME = /\.json(\.gz)?$/i;
const CLUTTER = /^(\.(?!\.?$)|__MACOSX$|node_modules$)/;
/** A hidden file that a person may have named. Those that start with `._` are macOS's own. */
const HIDDEN_JSON = /^\.(?!_).*\.json(\.gz)?$/is;
const HIDDEN = 'it is hidden';
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The file at a path, or the JSON files in the folder or zip there, in natural order. It never throws. */
export async function sourcesAt(path: string): Promise<Source[]> {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return inFolder(path, new Set());
    if (!stats.isFile()) return [fromPipe(path)];
    return isZip(readBytes(path, 4)) ? await inZip(path) : [onDisk(path, true)];
  } catch (error) {
    return [failing(path, error)];
  }
}

/** Whether a path is a folder or a zip. One that cannot be read is neither, and its reader will say why. */
export function isCollection(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isDirectory() || (stats.isFile() && isZip(readBytes(path, 4)));
  } catch {
    return false;
  }
}

function inFolder(folder: string, visited: Set<string>): Source[] {
  if (visited.size === visited.add(realpathSync(folder)).size) return [];
  const names = readdirSync(folder).filter((name) => !CLUTTER.test(name) || HIDDEN_JSON.test(name));
  return names.sort(byName).flatMap((name) => {
    const path = join(folder, name);
    if (HIDDEN_JSON.test(name)) return [{ ...onDisk(path, false), skipped: HIDDEN }];
    let isFolder = false;
    try {
      const stats = statSync(path);
      isFolder = stats.isDirectory();
      if (isFolder) return inFolder(path, visited);
      if (!JSON_NAME.test(name)) return [];
      return [{ ...onDisk(path, false), skipped: stats.isFile() ? undefined : 'it is no regular file' }];
    } catch (error) {
      return isFolder || JSON_NAME.test(name) ? [failing(path, error)] : [];
    }
  });
}

async function inZip(zipPath: string): Promise<Source[]> {
  return (await zipMembers(zipPath))
    .filter(
      ({ path }) =>
        JSON_NAME.test(path) &&
        !path.split('/').some((part) => CLUTTER.test(part) && !HIDDEN_JSON.test(part)),
    )
    .sort((a, b) => byName(a.path, b.path))
    .map((member) => {
      const name = `${zipPath}/${member.path}`;
      const skipped = member.path.split('/').some((part) => HIDDEN_JSON.test(part)) ? HIDDEN : undefined;
      return { name, named: false, skipped, read: (most) => member.read(name, most), size: member.size };
    });
}

function onDisk(path: string, named: boolean): Source {
  return {
    name: path,
    path,
    named,
    read: async (most) => readBytes(path, most),
    size: () => sizeOfFile(path),
  };
}

/** A pipe can be read only once. */
function fromPipe(path: string): Source {
  const bytes = readBytes(path);
  return { name: path, named: true, read: async (most) => bytes.subarray(0, most) };
}

function failing(path: string, error: unknown): Source {
  return { name: path, named: true, read: () => Promise.reject(unreadable(path, error)) };
}
