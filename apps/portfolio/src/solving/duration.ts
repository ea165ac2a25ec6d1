export const DURATION_FORM =
  'a number of seconds, such as 2 or 0.5, or a time with a unit, such as 90s, 10m or 8h';

const SECONDS_PER_UNIT: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

/** The seconds in a text of `DURATION_FORM`, or undefined for any other text. */
export function parseDuration(text: string): number | undefined {
  const [, digits = text, unit = 's'] = /^\s*([\d.]+)\s*([smhd])\s*$/.exec(text) ?? [];
  const seconds = digits.trim() === '' ? NaN : Number(digits) * SECONDS_PER_UNIT[unit];
  return seconds >= 0 && seconds < Infinity ? seconds : undefined;
}

/** A time in the largest unit of which it has two or more, such as `90s` or `2.5h`. */
export function durationText(seconds: number): string {
  const [unit, length] = Object.entries(SECONDS_PER_UNIT).findLast(([, length]) => seconds >= 2 * length) ?? [
    's',
    1,
  ];
  return `${Number((seconds / length).toFixed(1))}${unit}`;
}
