import { readingNotice, type Instance } from '@flipcenter/problem';
import { printable } from './text';

/** Warns where the coordinates of an instance are not taken as they are written. `name` stands for its file. */
export function tellHowItWasRead(
  instance: Instance,
  name: string,
  print: (line: string) => void = console.error,
): void {
  const notice = readingNotice(instance);
  if (notice) print(printable(`${name}: ${notice}`));
}
