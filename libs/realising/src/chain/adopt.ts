import { portOf, type Ensemble, type FlipGraph } from '@flipcenter/annealing';
import type { Literal } from '@flipcenter/cdcl';
import { NONE, Triangulation } from '@flipcenter/geometry';
import type { Central, ChainFormula } from './formula';
import { ENTRY, EXIT, type Corners, type Flip, type Life } from './lives';

type Model = (literal: Literal) => boolean;

/** Writes a model of the formula into the ensemble. */
export function adopt(formula: ChainFormula, isTrue: Model, ensemble: Ensemble): void {
  const { paths } = ensemble;
  const places = changeCenter(ensemble.center, [...formula.centrals.values()], isTrue);
  const nodes = new Map<Flip, number>();
  for (const { input, old, happens } of formula.flips)
    if (old !== NONE && !isTrue(happens)) paths[input].graph.deleteFlip(old);
  for (const flip of formula.flips)
    if (flip.old === NONE && isTrue(flip.happens)) nodes.set(flip, createFlip(paths[flip.input].graph, flip));

  const portAt = (life: Life, side: number, graph: FlipGraph): number => {
    const { options, flips } = life.sides[side];
    const taken = options.findIndex(isTrue);
    const [flip, place] = [flips[taken], places.get(options[taken])];
    if (place !== undefined) return portOf(graph.sink(place), 0);
    const node = flip && nodes.get(flip);
    if (node === undefined) return side === ENTRY ? life.producer : life.consumer;
    return portOf(
      node,
      Number(life.corners.includes(side === ENTRY ? graph.removed(node, 1) : graph.added(node, 1))),
    );
  };
  const changed = new Set<number>();
  for (const life of formula.included.filter(({ used }) => isTrue(used))) {
    const { graph } = paths[life.input];
    const [producer, consumer] = [portAt(life, ENTRY, graph), portAt(life, EXIT, graph)];
    graph.link(producer, consumer);
    // A new flip may have got the node of a deleted one, so equal ports do not show that nothing has changed.
    const isNew = (side: number): boolean => life.sides[side].flips.some((flip) => flip && nodes.has(flip));
    if (producer !== life.producer || consumer !== life.consumer || isNew(EXIT)) changed.add(life.input);
  }
  for (const input of changed) paths[input].weights.reset(paths[input].weights.growth);
}

function createFlip(graph: FlipGraph, { lives: [left, right] }: Flip): number {
  const k = left.corners.findIndex((point) => !right.corners.includes(point));
  const far = right.corners.find((point) => !left.corners.includes(point)) as number;
  const node = graph.createFlip();
  graph.define(node, left.corners[(k + 1) % 3], left.corners[(k + 2) % 3], left.corners[k], far);
  return node;
}

/** Gives the triangles that enter the center the places of those that leave it. Returns the places by literal. */
function changeCenter(
  center: Triangulation,
  centrals: readonly Central[],
  isTrue: Model,
): Map<Literal, number> {
  const leaving = centrals.filter(({ place, literal }) => place !== NONE && !isTrue(literal));
  const entering = centrals.filter(({ place, literal }) => place === NONE && isTrue(literal));
  if (entering.length > 0)
    replaceTriangles(
      center,
      leaving.map(({ place }) => place),
      entering.map(({ corners }) => corners),
    );
  return new Map(entering.map(({ literal }, k) => [literal, leaving[k].place]));
}

function replaceTriangles(
  center: Triangulation,
  places: readonly number[],
  triangles: readonly Corners[],
): void {
  const { vertex, across, points } = center;
  const corners = places.flatMap((place) => [3 * place, 3 * place + 1, 3 * place + 2]);
  const outside = corners.map((corner) => across[corner]).filter((c) => c !== NONE && !corners.includes(c));
  places.forEach((place, k) => vertex.set(triangles[k], 3 * place));
  const key = (from: number, to: number): number => from * points.count + to;
  const all = [...corners, ...outside];
  const byEdge = new Map(
    all.map((corner) => [key(center.edgeStart(corner), center.edgeEnd(corner)), corner]),
  );
  for (const corner of all)
    across[corner] = byEdge.get(key(center.edgeEnd(corner), center.edgeStart(corner))) ?? NONE;
  center.data.set(Triangulation.fromCorners(points, vertex, across).data);
}
