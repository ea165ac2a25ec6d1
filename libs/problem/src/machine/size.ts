export const MEGABYTE = 2 ** 20;

const UNITS = ['K', 'M', 'G', 'T'];
const SIZE = /^(\d+(?:\.\d+)?|\.\d+) ?([KMGT])(?:i?B)?$/i;

/**
 * The bytes of a size such as `900M` or `1.5G`, in powers of 1,024 as in Docker and Slurm. A bare number is no size,
 * since those two disagree on its unit.
 */
export function parseSize(text: string): number | undefined {
  const match = SIZE.exec(text.trim());
  if (!match) return undefined;
  const bytes = Math.floor(Number(match[1]) * 1024 ** (1 + UNITS.indexOf(match[2].toUpperCase())));
  return bytes > 0 && Number.isSafeInteger(bytes) ? bytes : undefined;
}

/** Whole megabytes, rounded up, in the form that `--memory` takes. */
export function sizeText(bytes: number): string {
  const megabytes = Math.ceil(Math.max(0, bytes) / MEGABYTE);
  return megabytes > 0 && megabytes % 1024 === 0 ? `${megabytes / 1024}G` : `${megabytes}M`;
}
