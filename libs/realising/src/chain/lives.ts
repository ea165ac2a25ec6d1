import { nodeAt, portOf, sideOf, type Ensemble } from '@flipcenter/annealing';
import { FALSE, type Literal } from '@flipcenter/cdcl';
import { IntList, NONE, triangleOf, TripleIds } from '@flipcenter/geometry';
import type { Graph } from '@flipcenter/refutation';

/** The two sides of a life. */
export const ENTRY = 0;
export const EXIT = 1;

/** The ways in which a life can begin or end that the formula has so far. */
export class Side {
  readonly options: Literal[] = [];
  /** For each option, its flip, or undefined for a place in the center. */
  readonly flips: (Flip | undefined)[] = [];
  /** For each option, the other triangle that its flip consumes or produces, if no further flip with it is on offer. Or NONE. */
  readonly partners: number[] = [];
  /** True when the life takes a way that is not in the formula yet. */
  rest: Literal = FALSE;
}

/** A triangle on one path, from the flip that produces it to the one that consumes it. */
export class Life {
  /** Whether the path has it. FALSE until it is in the formula. */
  used: Literal = FALSE;
  /** Its round lies in this range, and `firstTime` is the first of the variables that tell where. */
  earliest = 0;
  latest = 0;
  firstTime: Literal = FALSE;
  /** What it cost to reach it from the late chain. */
  price = Infinity;
  readonly sides = [new Side(), new Side()] as const;

  constructor(
    readonly input: number,
    /** NONE for an old life whose triangle the graph does not know. */
    readonly triangle: number,
    readonly corners: Corners,
    /** In the path as it is, the ports that produce and consume it. NONE for a new life. */
    readonly producer: number,
    readonly consumer: number,
  ) {}
}

export type Corners = readonly [number, number, number];

export interface Flip {
  readonly input: number;
  /** Its node in the path as it is, or NONE for a new flip. */
  readonly old: number;
  readonly happens: Literal;
  /** The two lives that it consumes and the two that it produces. Empty for an old flip that is still held in place. */
  lives: readonly Life[];
}

const TRIANGLE_KEY = 0;
const POINT_KEY = 1;

/**
 * The lives that one attempt has touched. Nothing is prepared for the whole solution: a triangle is looked up by
 * following the flips at one of its points.
 *
 * An old path may have a triangle more than once. One is its **main** life, which is that in the center if any, and the
 * others are **spare**. A new flip takes at most one spare life.
 */
export class Lives {
  private readonly keys = new TripleIds();
  /** By key: the producing port of a triangle's main life in the old path, or NONE. */
  private readonly ports = new IntList();
  private readonly mainLives: (Life | undefined)[] = [];
  private readonly byPort: Map<number, Life>[];
  private readonly stack = new IntList();

  constructor(
    private readonly ensemble: Ensemble,
    private readonly graph: Graph,
  ) {
    this.byPort = ensemble.paths.map(() => new Map());
  }

  /** The old life that a port produces. */
  old(input: number, port: number): Life {
    let life = this.byPort[input].get(port);
    if (!life) {
      const corners = this.cornersAt(input, port);
      const consumer = this.ensemble.paths[input].graph.output(nodeAt(port), sideOf(port));
      life = new Life(input, this.graph.triangles.idOf(...corners), corners, port, consumer);
      this.byPort[input].set(port, life);
    }
    return life;
  }

  /** The two lives that an old flip consumes, and the two that it produces. */
  ofOldFlip(input: number, flip: number): Life[] {
    const { graph } = this.ensemble.paths[input];
    const ports = [graph.input(flip, 0), graph.input(flip, 1), portOf(flip, 0), portOf(flip, 1)];
    return ports.map((port) => this.old(input, port));
  }

  /** The old life of a triangle of the center. */
  inCenter(input: number, place: number): Life {
    const { graph } = this.ensemble.paths[input];
    return this.old(input, graph.input(graph.sink(place), 0));
  }

  /** The main life of a triangle, which is a new one if the old path lacks the triangle. */
  main(input: number, triangle: number): Life {
    const key = this.keyOf(input, triangle);
    const port = this.ports.at(key);
    return (this.mainLives[key] ??=
      port === NONE
        ? new Life(input, triangle, this.cornersOf(triangle), NONE, NONE)
        : this.old(input, port));
  }

  /** The port that produces a triangle in the old path, or NONE. */
  oldPort(input: number, triangle: number): number {
    return this.ports.at(this.keyOf(input, triangle));
  }

  /** Whether the triangle has a new life already. */
  hasNew(input: number, triangle: number): boolean {
    return this.mainLives[this.keyOf(input, triangle)] !== undefined;
  }

  isMain(life: Life): boolean {
    return life.triangle !== NONE && this.oldPort(life.input, life.triangle) === life.producer;
  }

  /** The place of a triangle in the old center, or NONE. */
  placeInCenter([a, b, c]: Corners): number {
    const { center } = this.ensemble;
    const corner = center.cornerLeftOf(a, b);
    return corner !== NONE && center.vertex[corner] === c ? triangleOf(corner) : NONE;
  }

  private keyOf(input: number, triangle: number): number {
    const known = this.keys.find(input, triangle, TRIANGLE_KEY);
    if (known !== NONE) return known;
    const point = Math.min(...this.cornersOf(triangle));
    if (this.keys.find(input, point, POINT_KEY) === NONE) this.listLivesAt(input, point);
    return this.addKey(input, triangle, TRIANGLE_KEY);
  }

  private addKey(input: number, value: number, kind: number): number {
    const key = this.keys.idOf(input, value, kind);
    if (key === this.ports.length) {
      this.ports.push(NONE);
      this.mainLives.push(undefined);
    }
    return key;
  }

  /** Notes the old lives whose smallest point is this one. All lives at a point descend from the input's there. */
  private listLivesAt(input: number, point: number): void {
    const { stack } = this;
    const { graph } = this.ensemble.paths[input];
    const start = this.ensemble.lockstep.search.instance.inputs[input];
    const seen = new Set<number>();
    this.addKey(input, point, POINT_KEY);
    let corner = start.firstAround(point);
    do stack.push(portOf(triangleOf(corner), 0));
    while ((corner = start.nextAround(corner)) !== start.firstAround(point));
    while (stack.length > 0) {
      const port = stack.pop();
      const corners = this.cornersAt(input, port);
      if (!corners.includes(point)) continue;
      const next = nodeAt(graph.output(nodeAt(port), sideOf(port)));
      const triangle = Math.min(...corners) === point ? this.graph.triangles.idOf(...corners) : NONE;
      if (triangle !== NONE) {
        const key = this.addKey(input, triangle, TRIANGLE_KEY);
        if (this.ports.at(key) === NONE || !graph.isFlip(next)) this.ports.items[key] = port;
      }
      if (!graph.isFlip(next) || seen.has(next)) continue;
      seen.add(next);
      stack.push(portOf(next, 0));
      stack.push(portOf(next, 1));
    }
  }

  private cornersOf(triangle: number): Corners {
    const { triangles } = this.graph;
    return [triangles.corner(triangle, 0), triangles.corner(triangle, 1), triangles.corner(triangle, 2)];
  }

  private cornersAt(input: number, port: number): Corners {
    const { graph } = this.ensemble.paths[input];
    const { inputs, points } = this.ensemble.lockstep.search.instance;
    const node = nodeAt(port);
    if (!graph.isFlip(node)) {
      const { vertex } = inputs[input];
      return [vertex[3 * node], vertex[3 * node + 1], vertex[3 * node + 2]];
    }
    const [r, s, p] = [graph.added(node, 0), graph.added(node, 1), graph.removed(node, sideOf(port))];
    return points.orient(r, s, p) > 0 ? [r, s, p] : [s, r, p];
  }
}
