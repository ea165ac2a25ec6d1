// Between the coordinates of a file and the integers of `Points`.
//
// Decimals are taken as they are written. A program that printed them meant the nearest doubles, though, and three
// points that are nearly on a line may turn one way as decimals and the other way as doubles. So where the inputs are
// triangulations only of the doubles, the doubles are taken.
import { Points } from '@flipcenter/geometry';
import type { Instance, Unit } from '../instance';
import {
  decimalOf,
  isPrintedDouble,
  nearestDouble,
  parseDecimal,
  scaleToIntegers,
  type Decimal,
} from './decimals';
import type { JsonReader } from './json-reader';
import { LIMITS, pastLimit } from './limits';

/** Points as a file has them. */
export interface Coordinates {
  readonly x: readonly Decimal[];
  readonly y: readonly Decimal[];
}

export type ScaledPoints = Pick<Instance, 'points' | 'unit'>;

export const TOO_MANY_DIGITS = `a coordinate of ${pastLimit(LIMITS.digits, 'digits')}`;

/** Reads `[x₀, x₁, …]`. */
export function readAxis(json: JsonReader): Decimal[] {
  return json.list(LIMITS.points, 'points', (point) => readCoordinate(json, point));
}

/** Reads `[[x₀, y₀], …]`. */
export function readPairs(json: JsonReader): Coordinates {
  const pairs = json.list(LIMITS.points, 'points', (point) => {
    const pair = json.list(LIMITS.points, 'coordinates', () => readCoordinate(json, point));
    if (pair.length === 2) return pair;
    return json.fail(`point ${point}: a point is two coordinates [x, y], and this one has ${pair.length}`);
  });
  return { x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y) };
}

function readCoordinate(json: JsonReader, point: number): Decimal {
  return parseDecimal(json.numberText()) ?? json.fail(`point ${point}: ${TOO_MANY_DIGITS}`);
}

export function asWritten({ x, y }: Coordinates): ScaledPoints {
  const { integers, exponent } = scaleToIntegers([...x, ...y]);
  return scaled(integers, { base: 10, exponent });
}

/** Nothing where the numbers cannot have been printed from doubles. */
export function asDoubles({ x, y }: Coordinates): ScaledPoints | undefined {
  const numbers = [...x, ...y];
  if (!numbers.every(isPrintedDouble)) return undefined;
  const fractions = numbers.map((number) => {
    let numerator = nearestDouble(number);
    let halvings = 0;
    for (; !Number.isInteger(numerator); numerator *= 2) halvings++;
    return { numerator: BigInt(numerator), halvings };
  });
  const most = fractions.reduce((most, { halvings }) => Math.max(most, halvings), 0);
  const integers = fractions.map(({ numerator, halvings }) => numerator << BigInt(most - halvings));
  return scaled(integers, { base: 2, exponent: 0 - most });
}

function scaled(integers: readonly bigint[], unit: Unit): ScaledPoints {
  const count = integers.length / 2;
  const points = Points.of(integers.slice(0, count), integers.slice(count));
  return unit.base === 10 && unit.exponent === 0 ? { points } : { points, unit };
}

/** The coordinates that the instance's file has. A double gets the fewest digits that tell it from others. */
export function coordinatesOf({ points, unit = { base: 10, exponent: 0 } }: ScaledPoints): Coordinates {
  const toDecimal = unit.base === 10 ? 1n : 5n ** BigInt(-unit.exponent);
  const unscaled = (integer: number | bigint): Decimal => {
    const exact = decimalOf(BigInt(integer) * toDecimal, unit.exponent);
    return unit.base === 10 ? exact : (parseDecimal(String(nearestDouble(exact))) ?? exact);
  };
  const { x, y } = points.exact ?? points;
  return {
    x: Array.from<number | bigint, Decimal>(x, unscaled),
    y: Array.from<number | bigint, Decimal>(y, unscaled),
  };
}

/** What the user has to be told about the way an instance was read, if anything. */
export function readingNotice({ unit }: ScaledPoints): string | undefined {
  if (unit?.base !== 2) return undefined;
  return 'the coordinates are read as doubles, since the inputs are no triangulations of the decimals as they are written';
}
