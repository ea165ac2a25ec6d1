import { generateInstance, Random } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { CoolingPath } from './cooling-path';
import { checkWeights, flipsOf } from './path/check';
import { Metropolis } from './path/metropolis';
import { ensembleOf } from './testing';

const instance = generateInstance('rirs', { points: 300, inputs: 1, seed: 1 });

it('keeps its scale true while the path gets far lighter, and tries few of its flips', () => {
  const [path] = ensembleOf(instance).paths;
  const cooling = new CoolingPath(path);
  const rule = new Metropolis(1, 0.45, 0.0005, new Random(1));
  cooling.reweigh(100);
  const first = path.weights.total();
  const epochs = 40;
  for (let epoch = 0; epoch < epochs; epoch++) {
    cooling.focus(6.5);
    expect(path.scale * path.weights.total()).toBeCloseTo(100, -2);
    for (let sweep = 0; sweep < 5; sweep++) path.sweep(rule);
  }
  expect(path.tries).toBeLessThan((5 * epochs * flipsOf(path.graph).length) / 4);
  cooling.reweigh();
  checkWeights(path.weights);
  expect(path.weights.total()).toBeLessThan(first / 1e4);
});
