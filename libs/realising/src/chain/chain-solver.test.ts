import { Ensemble, lateChains, Lockstep } from '@flipcenter/annealing';
import { lengthsOf, verify, type Instance } from '@flipcenter/problem';
import { BruteForce, FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import { Lookahead } from '@flipcenter/refutation';
import { Board, LocalSearch, soloTeam, stepBudget } from '@flipcenter/strategy';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { expect, it } from 'vitest';
import { ChainSolver } from './chain-solver';

/** Shortens late chains by the solver alone, checks each step, and says whether none is left. */
function realise(instance: Instance, target: number[], horizon: number, start = delaunaySolution(instance)) {
  const search = new LocalSearch(new Board(instance), stepBudget(Infinity));
  const lookahead = new Lookahead(search, instance.inputs.length, 1e8);
  lookahead.begin([...target.keys()]);
  while (lookahead.horizon < horizon) lookahead.grow();
  const ensemble = new Ensemble(new Lockstep(search, soloTeam), start, 200);
  ensemble.paths.forEach((path, input) => path.aimAt(target[input]));
  const overrun = () =>
    lateChains(ensemble).reduce((sum, { input, place }) => {
      const { graph } = ensemble.paths[input];
      return sum + graph.round(graph.sink(place)) - target[input];
    }, 0);
  const solver = new ChainSolver(search.random, () => undefined);
  for (let chain; ([chain] = lateChains(ensemble))[0];) {
    const before = overrun();
    const done = lookahead.refuter.testers.use(Math.max(...target), (tester) => {
      tester.limits.begin(target);
      return solver.shorten(ensemble, tester, chain, { lives: 3000, conflicts: 3000 });
    });
    if (!done) return false;
    expect(overrun()).toBeLessThan(before);
    expect(verify(instance, ensemble.solution()).valid).toBe(true);
  }
  return lengthsOf(ensemble.solution()).every((length, input) => length <= target[input]);
}

it.each(FAMILIES)('realises most possible vectors on %s, and no impossible one', (family) => {
  let [possible, realised] = [0, 0];
  for (let seed = 0; seed < 4; seed++) {
    const instance = familyInstance(family, 8, 3, seed);
    const truth = new BruteForce(instance);
    for (const target of [
      [1, 2, 3],
      [2, 2, 2],
      [3, 1, 1],
      [2, 3, 2],
      [0, 3, 3],
    ]) {
      const done = realise(instance, target, seed % 2 ? 1 : 3);
      if (truth.allows(target)) [possible, realised] = [possible + 1, realised + Number(done)];
      else expect(done).toBe(false);
    }
  }
  expect(realised).toBeGreaterThan(0.8 * possible);
});

/** The same solution after a detour on each path: a flip and its reverse, so that two triangles have two lives. */
function withDetours(instance: Instance, { paths }, skipped: number) {
  const detourOf = (input) => {
    const corners = [...input.vertex.keys()].filter((corner) => input.canFlip(corner));
    const corner = corners[skipped % corners.length];
    const far = input.vertex[input.across[corner]];
    return [
      Int32Array.of(input.edgeStart(corner), input.edgeEnd(corner)),
      Int32Array.of(input.vertex[corner], far),
    ];
  };
  return { paths: paths.map((path, input) => [...detourOf(instance.inputs[input]), ...path]) };
}

it('realises about half of the optima from paths that have some triangles twice', () => {
  const outcomes = [];
  for (let seed = 0; seed < 30; seed++) {
    const instance = familyInstance('scattered', 8, 2, seed);
    const truth = new BruteForce(instance);
    const start = withDetours(instance, delaunaySolution(instance), seed);
    for (let first = 1; first < truth.optimum(); first++)
      outcomes.push(realise(instance, [first, truth.optimum() - first], 6, start));
  }
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(0.45 * outcomes.length);
});

it('takes two rounds off every path of a poor solution on 60 points', () => {
  const instance = familyInstance('scattered', 60, 4, 1);
  expect(
    realise(
      instance,
      lengthsOf(delaunaySolution(instance)).map((length) => length - 2),
      6,
    ),
  ).toBe(true);
});
