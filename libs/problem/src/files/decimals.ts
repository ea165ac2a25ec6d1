import { LIMITS } from './limits';

/** A number as digits × 10^exponent. The digits end in no zero, so equal numbers have equal fields. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Takes the text of a number, such as `-1.5e3` or `+.5`. Gives nothing for one beyond the limit on digits. */
export function parseDecimal(text: string): Decimal | undefined {
  if (text.length > LIMITS.digits) return undefined;
  const [mantissa, power = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const written = whole + fraction;
  let end = written.length;
  while (written[end - 1] === '0') end--;
  const digits = written.slice(0, end);
  if (digits === '' || digits === '-' || digits === '+') return { digits: 0n, exponent: 0 };
  const exponent = Number(power) - fraction.length + written.length - end;
  return Math.abs(exponent) <= LIMITS.digits ? { digits: BigInt(digits), exponent } : undefined;
}

/** As JavaScript does, plain notation is used up to this many zeros. */
const MOST_ZEROS = 20;

/** The number as JSON and mesh files write it, without rounding. */
export function decimalText({ digits, exponent }: Decimal): string {
  const sign = digits < 0n ? '-' : '';
  const text = String(digits < 0n ? -digits : digits);
  if (exponent > MOST_ZEROS || -exponent - text.length > MOST_ZEROS) return `${digits}e${exponent}`;
  if (exponent >= 0) return sign + text + '0'.repeat(exponent);
  const padded = text.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** The double that a program would read. */
export function nearestDouble({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}

/** digits × 10^exponent, for digits that may end in zeros. */
export function decimalOf(digits: bigint, exponent: number): Decimal {
  if (digits === 0n) return { digits, exponent: 0 };
  for (; digits % 10n === 0n; digits /= 10n) exponent++;
  return { digits, exponent };
}

/** The exact value of a finite double. */
export function exactValue(double: number): Decimal {
  let halvings = 0;
  for (; !Number.isInteger(double); double *= 2) halvings++;
  return decimalOf(BigInt(double) * 5n ** BigInt(halvings), -halvings);
}

/** Whether the number is its nearest double to the last written digit, as printing that double would give. */
export function isPrintedDouble(number: Decimal): boolean {
  const double = nearestDouble(number);
  if (!Number.isFinite(double)) return false;
  const lastDigit = { digits: 1n, exponent: number.exponent };
  const [written, exact, step] = scaleToIntegers([number, exactValue(double), lastDigit]).integers;
  return -step < written - exact && written - exact < step;
}

/** The numbers as integers × 10^exponent, with the exponent as near to 0 as it can be. */
export function scaleToIntegers(numbers: readonly Decimal[]): { integers: bigint[]; exponent: number } {
  const lowest = numbers.reduce((least, { exponent }) => Math.min(least, exponent), 0);
  return {
    integers: numbers.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - lowest)),
    exponent: lowest,
  };
}
