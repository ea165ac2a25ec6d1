import { triangleOf } from '@flipcenter/geometry';
import { generateInstance } from '@flipcenter/problem';
import { expect, it, vi } from 'vitest';
import { CenterSweep } from './center-sweep';
import { CoolingPath } from './cooling-path';
import { priceCenterFlip } from './path/path-end';
import { ensembleOf } from './testing';

it.each([0, 4])(
  'takes a flip that loses only with heat, here %d, and no two of a sweep on one triangle',
  (heat) => {
    const ensemble = ensembleOf(generateInstance('rirs', { points: 100, inputs: 4, seed: 1 }));
    const { center } = ensemble;
    const paths = ensemble.paths.map((path) => new CoolingPath(path));
    const centerSweep = new CenterSweep(ensemble);
    const sides = (corner) => [triangleOf(corner), triangleOf(center.across[corner])];
    const priceOf = (corner) =>
      ensemble.paths.reduce((sum, path) => sum + path.scale * priceCenterFlip(path, ...sides(corner)), 0);
    const flip = ensemble.flipCenter.bind(ensemble);
    let [prices, touched, losing] = [[], [], 0];
    const flipCenter = vi.spyOn(ensemble, 'flipCenter').mockImplementation((corner) => {
      losing += prices[corner] >= 0;
      expect(sides(corner).filter((triangle) => touched.includes(triangle))).toEqual([]);
      touched.push(...sides(corner));
      flip(corner);
    });
    for (let sweep = 0; sweep < 10; sweep++) {
      for (const path of paths) path.focus(1);
      centerSweep.focus(paths, 0.01);
      prices = Array.from(center.vertex, (_, corner) => center.canFlip(corner) && priceOf(corner));
      touched = [];
      centerSweep.sweep(heat);
    }
    expect(flipCenter.mock.calls.length).toBeGreaterThan(20);
    expect(losing > 0).toBe(heat > 0);
  },
);
