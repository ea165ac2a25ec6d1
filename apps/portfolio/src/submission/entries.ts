// What the organisers' reader (cgshop2026_pyutils) asks of the entries of a zip. It refuses the whole zip for a name
// with `..`, for a `meta` that is no object, and past its limits of size. It skips a name that starts with `.` or `__`.
import { hash } from 'node:crypto';
import { strictMeta, type VerbatimSolutionFile } from '@flipcenter/problem';
import { outputName } from '../output/file-names';

/** Unpacked, in bytes. */
export const READER_LIMITS = { entry: 250e6, zip: 2000e6 };

const ENDING = '.solution.json';
const UNREAD_NAME = /\.\.|^\.|^__/;

/** Returns a function that gives each uid a name that the reader takes, and that differs from all earlier names. */
export function entryNamer(): (uid: string) => string {
  // Case does not keep two files apart once the zip is unpacked on Windows or macOS.
  const taken = new Set<string>();
  return (uid) => {
    let name = outputName(uid, 'solution');
    const stem = name.slice(0, -ENDING.length).replaceAll('.', '_').replace(/^_+/, '_');
    for (let turn = 0; UNREAD_NAME.test(name) || taken.has(name.toLowerCase()); turn++) {
      name = `${stem}-${hash('sha256', JSON.stringify([uid, turn])).slice(0, 8)}${ENDING}`;
    }
    taken.add(name.toLowerCase());
    return name;
  };
}

/** The `meta` of a file as the JSON of an object, and what had to be changed for that. */
export function entryMeta({ writtenMeta }: VerbatimSolutionFile): {
  text: string;
  changes: readonly string[];
} {
  const { text = 'null', changes } = strictMeta(writtenMeta);
  if (text === 'null') return { text: '{}', changes };
  if (text.startsWith('{')) return { text, changes };
  return {
    text: `{"value":${text}}`,
    changes: [...changes, 'is no object, so it goes into one, under the key "value"'],
  };
}
