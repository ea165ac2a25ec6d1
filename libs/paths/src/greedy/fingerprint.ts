/** 30 well-mixed bits, the same for both directions of an edge. */
export function edgeHash(u: number, v: number): number {
  const bits = Math.imul(Math.min(u, v) + 1, 0x9e3779b1) ^ Math.imul(Math.max(u, v) + 1, 0x85ebca6b);
  return Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35) >>> 2;
}

/** A hash of a set of edges that a flip changes by a difference. A collision loses a candidate, and nothing else. */
export function fingerprint(edges: Int32Array): number {
  return sumOver(edges, edgeHash);
}

export function sumOver(edges: Int32Array, value: (u: number, v: number) => number): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i += 2) sum += value(edges[i], edges[i + 1]);
  return sum;
}
