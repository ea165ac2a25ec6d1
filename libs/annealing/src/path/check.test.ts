import { IntList } from '@flipcenter/geometry';
import { playRound, Random } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { expect, it } from 'vitest';
import { ensembleOf } from '../testing';
import { checkGraph, checkWeights, flipsOf } from './check';
import { pathOfGraph } from './conversion';
import { nodeAt } from './flip-graph';
import { flipsByArcs, flipsByRound } from './flip-order';
import { Metropolis } from './metropolis';

const GROWTH = 4;

/** The plain model: plays the rounds on a triangulation, and carries each triangle's round and weight along. */
function replay(input, rounds) {
  const current = input.clone();
  const state = Array.from({ length: current.triangleCount }, () => ({ round: 0, weight: 1 }));
  for (const round of rounds) {
    for (let i = 0; i < round.length; i += 2) {
      const corner = current.findEdge(round[i], round[i + 1]);
      const [t, u] = [corner, current.across[corner]].map((c) => Math.floor(c / 3));
      const weight = GROWTH * (state[t].weight + state[u].weight);
      state[t] = state[u] = { round: 1 + Math.max(state[t].round, state[u].round), weight };
      playRound(current, round.subarray(i, i + 2));
    }
  }
  const total = state.reduce((sum, { weight }) => sum + weight, 0);
  return { end: current, length: Math.max(...state.map(({ round }) => round)), total };
}

/** All that a roll-back must restore. */
function contents(graph) {
  const ends = Array.from({ length: graph.firstFlip }, (_, node) => node);
  return [...ends, ...flipsOf(graph)].map((node) =>
    [
      node,
      ...['removed', 'added', 'input', 'output'].flatMap((field) => [
        graph[field](node, 0),
        graph[field](node, 1),
      ]),
      ...['round', 'forward', 'backward'].map((field) => graph[field](node)),
    ].join(),
  );
}

/** Random operations on an ensemble of one path, good and bad ones alike. */
function operationsOn(ensemble, random) {
  const {
    center,
    paths: [path],
  } = ensemble;
  const { graph, weights } = path;
  const rule = new Metropolis(0.4, 0.3, 1, random);
  const everywhere = new IntList();
  for (let t = 0; t < center.triangleCount; t++) everywhere.push(t);
  return [
    () => {
      const corner = random.below(center.vertex.length);
      if (center.canFlip(corner)) ensemble.flipCenter(corner);
    },
    () => (path.focus(everywhere, 1e-30), path.sweep(rule)),
    () => (path.focusOnChain(graph.sink(random.below(center.triangleCount))), path.sweep(rule)),
    () => weights.setEndWeight(random.below(graph.firstFlip), 1 + 9 * random.next()),
  ];
}

const cases = ['scattered', 'grid', 'convex'].flatMap((shape) => [1, 2].map((seed) => [shape, seed]));

it.each(cases)('keeps graph and weights true to a replay, on %s points with seed %d', (shape, seed) => {
  const instance = smallInstance(shape, 25, 1, seed);
  const [input] = instance.inputs;
  const ensemble = ensembleOf(instance, { growth: GROWTH });
  const { graph, weights } = ensemble.paths[0];
  const random = new Random(seed);
  const operations = [...operationsOn(ensemble, random), () => weights.aimAt(random.below(8))];
  for (let step = 1; step <= 160; step++) {
    operations[random.below(operations.length)]();
    checkGraph(graph, input, ensemble.center);
    checkWeights(weights);
    if (step % 20 === 0) weights.reset(GROWTH, (step % 60 ? flipsByRound : flipsByArcs)(graph));
    if (!weights.roundsAreExact) continue;
    const model = replay(input, pathOfGraph(graph));
    expect([model.end.equals(ensemble.center), model.length]).toEqual([true, weights.length()]);
    if (step % 20 === 0) expect(weights.total() / model.total).toBeCloseTo(1, 9);
    if (step % 40 === 20) weights.tolerate(model.total / 100, 2);
    if (step % 40 !== 0) continue;
    weights.listSinksFrom(model.total / 100);
    weights.neglect(model.total / 100, 2);
  }
});

it.each(cases)('rolls back to a copy of the last checkpoint, on %s points with seed %d', (shape, seed) => {
  const instance = smallInstance(shape, 25, 1, seed);
  const ensemble = ensembleOf(instance, { growth: GROWTH });
  const { graph, weights } = ensemble.paths[0];
  const random = new Random(seed);
  let copy;
  const checkpoint = () => {
    ensemble.checkpoint();
    copy = { nodes: contents(graph), center: ensemble.center.data.slice() };
  };
  const rollBack = () => {
    ensemble.rollBack();
    expect(ensemble.center.data).toEqual(copy.center);
    expect(contents(graph)).toEqual(copy.nodes);
  };
  const operations = [
    ...operationsOn(ensemble, random),
    ...operationsOn(ensemble, random),
    checkpoint,
    rollBack,
  ];
  checkpoint();
  for (let step = 0; step < 160; step++) {
    operations[random.below(operations.length)]();
    checkGraph(graph, instance.inputs[0], ensemble.center);
    checkWeights(weights);
  }
});

it.each([
  ['linked both ways', (graph, flip) => graph.link(graph.input(flip, 0), graph.input(flip, 1))],
  [
    'two triangles',
    (graph, flip) =>
      graph.define(
        flip,
        graph.removed(flip, 1),
        graph.removed(flip, 0),
        graph.added(flip, 0),
        graph.added(flip, 1),
      ),
  ],
  ['wrong round', (graph, flip) => graph.setForward(flip, graph.forward(flip), graph.round(flip) + 1)],
  [
    'wrong forward weight',
    (graph, flip) => graph.setForward(flip, 9 * graph.forward(flip), graph.round(flip)),
  ],
  ['wrong backward weight', (graph, flip) => graph.setBackward(flip, 9 * graph.backward(flip))],
  [
    'differs from its producer',
    (graph) => graph.setForward(graph.sink(0), 0.5, graph.round(nodeAt(graph.input(graph.sink(0), 0)))),
  ],
])('notices the damage that it calls "%s"', (message, damage) => {
  const instance = smallInstance('scattered', 25, 1);
  const {
    center,
    paths: [{ graph, weights }],
  } = ensembleOf(instance);
  damage(graph, graph.firstFlip);
  expect(() => (checkGraph(graph, instance.inputs[0], center), checkWeights(weights))).toThrow(message);
});
