import { generateInstance, Random } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { CoolingPath } from './cooling-path';
import { checkWeights, flipsOf } from './path/check';
import { Metropolis } from './path/metropolis';
import { ensembleOf } from './testing';

const instance = generateInstance('rirs', { points: 300, inputs: 1, seed: 1 });

it('keeps its scale true while the path gets far lighter, and tries few of its flips', () => {
  const [path] = ensembleOf(instance, { growth: 100 }).paths;
  const cooling = new CoolingPath(path);
  const rule = new Metropolis(1, 0.45, 0.0005, new Random(1));
  const first = path.weights.total();
  const epochs = 40;
  for (let epoch = 0; epoch < epochs; epoch++) {
    cooling.focus(6.5);
    expect(path.scale * path.weights.total()).toBeCloseTo(100, -2);
    for (let sweep = 0; sweep < 5; sweep++) cooling.sweep(rule);
  }
  expect(path.tries).toBeLessThan((5 * epochs * flipsOf(path.graph).length) / 4);
  cooling.reweigh();
  checkWeights(path.weights);
  expect(path.weights.total()).toBeLessThan(first / 1e4);
});

it('takes a new growth only after enough work to pay for the weighing', () => {
  const [path] = ensembleOf(instance, { growth: 20 }).paths;
  const cooling = new CoolingPath(path);
  const rule = new Metropolis(1, 0.45, 0.0005, new Random(1));
  cooling.focus(6.5);
  while (path.tries < 10 * path.graph.size) cooling.sweep(rule);
  cooling.reweigh();
  cooling.growth = 30;
  cooling.focus(6.5);
  expect(path.weights.growth).toBe(20);
  while (path.tries < 11 * path.graph.size) cooling.sweep(rule);
  cooling.focus(6.5);
  expect(path.weights.growth).toBe(30);
});
