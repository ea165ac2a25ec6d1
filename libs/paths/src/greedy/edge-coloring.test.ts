import { Random } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { COLORS, EdgeColoring } from './edge-coloring';

it('colors graphs of degree three properly with four colors, one graph after another', () => {
  const nodes = 14;
  const random = new Random(1);
  const coloring = new EdgeColoring(nodes);
  for (let run = 0; run < 3000; run++) {
    const neighbors = Array.from({ length: nodes }, () => new Set());
    const edges = [];
    for (let tries = 0; tries < 100; tries++) {
      const [u, v] = [random.below(nodes), random.below(nodes)];
      if (u === v || neighbors[u].has(v) || neighbors[u].size === 3 || neighbors[v].size === 3) continue;
      neighbors[u].add(v);
      neighbors[v].add(u);
      edges.push(u, v);
    }
    const colors = coloring.color(edges);
    expect(Math.max(...colors)).toBeLessThan(COLORS);
    expect(new Set(edges.map((node, i) => COLORS * node + colors[i >> 1])).size).toBe(edges.length);
  }
});
