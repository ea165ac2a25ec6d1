import { Points, triangulationFromEdges } from '@flipcenter/geometry';
import { radiusOneCenter } from '@flipcenter/paths';
import { Random, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RadiusOne } from './radius-one';

strategyContract(new RadiusOne());

/** Replaces the inputs by triangulations that are a few flips from the first. */
function nearEachOther(instance, flips, seed) {
  const random = new Random(seed);
  const inputs = instance.inputs.map(() => instance.inputs[0].clone());
  for (const input of inputs) {
    for (let tries = 0; tries < flips; tries++) {
      const corner = random.below(input.vertex.length);
      if (input.canFlip(corner)) input.flip(corner);
    }
  }
  return { ...instance, inputs };
}

/** The paper's 2-SAT formula, decided by trying every assignment of a diagonal to each quadrilateral. */
function paperSaysYes({ inputs }) {
  const names = [];
  const quadrilaterals = inputs.map((input) =>
    [...input.across.keys()]
      .filter((c) => c < input.across[c] && input.canFlip(c))
      .map((c) => {
        const diagonal = [input.edgeStart(c), input.edgeEnd(c)];
        const corners = [...diagonal, input.vertex[c], input.vertex[input.across[c]]].sort();
        if (!names.includes(corners.join())) names.push(corners.join());
        return { corners, bit: names.indexOf(corners.join()), state: Number(diagonal.includes(corners[0])) };
      }),
  );
  const overlap = (p, q) => p !== q && p.corners.filter((corner) => q.corners.includes(corner)).length === 3;
  return Array.from({ length: 2 ** names.length }).some((_, assignment) =>
    quadrilaterals
      .map((ofInput) => ofInput.filter(({ bit, state }) => ((assignment >> bit) & 1) !== state))
      .every((flipped) => !flipped.some((p) => flipped.some((q) => overlap(p, q)))),
  );
}

describe('the 2-SAT check', () => {
  it('finds a center exactly when breadth-first search does', () => {
    const verdicts = new Set();
    const property = fc.property(tinyInstances(), fc.nat(), (tiny, seed) => {
      const instance = nearEachOther(tiny, seed % 12, seed);
      const lengths = instance.inputs.map((_, k) => Number((seed >> 4) % 8 !== k));
      const paths = radiusOneCenter(instance.inputs, lengths);
      verdicts.add(paths !== undefined);
      expect(paths !== undefined).toBe(new BruteForce(instance).allows(lengths));
      if (paths) expect(verify(instance, { paths }).valid).toBe(true);
      paths?.forEach((path, k) => expect(path.length).toBeLessThanOrEqual(lengths[k]));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(verdicts.size).toBe(2);
  });

  it("says no where the paper's variables for quadrilaterals wrongly say yes", () => {
    const points = Points.of([0, 1, 2, 3, 4, 5], [0, 1, 4, 9, 16, 25]);
    const fans = [
      [0, 2, 0, 3, 0, 4],
      [1, 3, 1, 4, 1, 5],
    ];
    const instance = { uid: 'fans', points, inputs: fans.map((fan) => triangulationFromEdges(points, fan)) };
    expect(new BruteForce(instance).allows([1, 1])).toBe(false);
    expect(radiusOneCenter(instance.inputs)).toBeUndefined();
    expect(paperSaysYes(instance)).toBe(true);
  });
});

describe('radius-one', () => {
  it('solves a large instance whose inputs are one flip from a center', async () => {
    const board = await runAlone(new RadiusOne(), nearEachOther(smallInstance('scattered', 3000, 6), 1, 1));
    expect(board.upperBound).toBeLessThanOrEqual(6);
  });

  it('bounds an instance whose inputs are far apart', async () => {
    const board = await runAlone(new RadiusOne(), smallInstance('scattered', 200, 6));
    expect([board.lowerBound, board.upperBound]).toEqual([9, Infinity]);
  });
});
