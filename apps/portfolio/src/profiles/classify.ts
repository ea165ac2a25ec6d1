import type { Triangulation } from '@flipcenter/geometry';
import { INSTANCE_CLASSES, type Instance, type InstanceClass } from '@flipcenter/problem';

/** The challenge's `random` and `woc` instances have at most 320 points, and its `rirs` ones at least 500. */
const SMALL_POINTS = 400;
/** From this size on only the profile of `rirs` scales, whatever the inputs are like. */
const LARGE_POINTS = 2000;
/** Independent inputs share 18–28% of their edges, and the inputs of a `random` instance 40–80%. */
const FAR_APART = 0.35;
/** An input lies far from the rest when it differs from them this many times as much as the median input. */
const OUTLYING = 1.15;
/** The inputs that are compared in pairs. More give a surer median, at a cost that grows with the square. */
const SAMPLE = 20;

/** The class whose profile suits an instance: by the prefix of its uid, or else by its size and its inputs. */
export function classOf({ uid, points, inputs }: Instance): InstanceClass {
  const named = INSTANCE_CLASSES.find((kind) => new RegExp(`^${kind}([^a-z]|$)`).test(uid));
  if (named) return named;
  if (points.count >= LARGE_POINTS) return 'rirs';
  const sample = inputs.slice(0, SAMPLE);
  const differences = sample
    .map((input) => sample.reduce((sum, other) => sum + 1 - sharedEdges(input, other), 0))
    .map((sum) => sum / Math.max(1, sample.length - 1))
    .sort((a, b) => a - b);
  const median = differences[sample.length >> 1];
  if (points.count > SMALL_POINTS && median > 1 - FAR_APART) return 'rirs';
  return differences[sample.length - 1] > OUTLYING * median ? 'woc' : 'random';
}

function sharedEdges(input: Triangulation, other: Triangulation): number {
  const edges = input.edges();
  let shared = 0;
  for (let i = 0; i < edges.length; i += 2) if (other.hasEdge(edges[i], edges[i + 1])) shared++;
  return shared / (edges.length / 2);
}
