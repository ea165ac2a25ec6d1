import { FALSE, Formula, TRUE, type Literal } from '@flipcenter/sat';
import type { Start } from './deep';
import type { ShallowTest } from './shallow';
import { FLIP_SIZE } from './triangles';

/** The triangles that a path may have in one round, each with the literal that says that it does. */
type Layer = Map<number, Literal>;

const FLIP_BYTES = 100;

/**
 * A formula that every solution with the lengths of the test satisfies. It has variables only for the triangles and
 * flips that the test has not ruled out. `starts` must be all triangles of all inputs.
 */
export function formulaOf(test: ShallowTest, starts: readonly Start[]): Formula {
  const formula = Formula.within(test.room.memory);
  const ends = test.paths.map(({ length }, path) => {
    let now: Layer = new Map(
      starts.filter((start) => start.path === path).map(({ triangle }) => [triangle, TRUE]),
    );
    for (let round = 0; round < length; round++) now = addRound(formula, test, path, round, now);
    return now;
  });
  ends.forEach((end, path) => {
    const other = ends[(path + 1) % ends.length];
    for (const [triangle, exists] of end) formula.implies(exists, other.get(triangle) ?? FALSE);
  });
  return formula;
}

/** A flip swaps its triangles, no two flips consume the same one, and nothing else changes. */
function addRound(formula: Formula, test: ShallowTest, path: number, round: number, now: Layer): Layer {
  const flips = flipsIn(test, path, round, now);
  const next: Layer = new Map();
  for (const triangle of [...now.keys(), ...flips.flatMap(({ produced }) => produced)]) {
    const isPossible = !test.isStuck(path, triangle, round + 1) && !test.isAbsent(path, triangle, round + 1);
    if (isPossible && !next.has(triangle)) next.set(triangle, formula.variable());
  }
  const has = (layer: Layer, triangle: number): Literal => layer.get(triangle) ?? FALSE;
  const consumers: Literal[][] = [];
  const producers: Literal[][] = [];
  for (const { consumed, produced } of flips) {
    const happens = formula.variable();
    for (const triangle of consumed) {
      formula.implies(happens, has(now, triangle));
      formula.implies(happens, -has(next, triangle));
      (consumers[triangle] ??= []).push(happens);
    }
    for (const triangle of produced) {
      formula.implies(happens, -has(now, triangle));
      formula.implies(happens, has(next, triangle));
      (producers[triangle] ??= []).push(happens);
    }
  }
  for (const [triangle, exists] of now) {
    formula.atLeastOne([-exists, has(next, triangle), ...(consumers[triangle] ?? [])]);
    formula.atMostOne(consumers[triangle] ?? []);
  }
  for (const [triangle, exists] of next)
    formula.atLeastOne([-exists, has(now, triangle), ...(producers[triangle] ?? [])]);
  return next;
}

/** The flips of two triangles of the layer whose products are not stuck in the next round. */
function flipsIn(
  test: ShallowTest,
  path: number,
  round: number,
  now: Layer,
): { consumed: number[]; produced: number[] }[] {
  const { triangles } = test;
  const found = [];
  for (const triangle of now.keys()) {
    for (let flip = triangles.firstFlip(triangle); flip < triangles.endOfFlips(triangle); flip += FLIP_SIZE) {
      const [partner, ...produced] = triangles.flips.items.subarray(flip, flip + FLIP_SIZE);
      if (partner < triangle || !now.has(partner)) continue;
      if (produced.some((product) => test.isStuck(path, product, round + 1))) continue;
      found.push({ consumed: [triangle, partner], produced });
      test.room.take(FLIP_BYTES);
    }
  }
  return found;
}
