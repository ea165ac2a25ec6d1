import { IntList, NONE } from '@flipcenter/geometry';
import { NEVER, type Guide } from '../guide';
import type { Spreads } from '../spread/spreads';
import { rankOf, sortPairs } from './sort-pairs';
import { FLIP_INTS, type Triangles } from './triangles';

const NODE_INTS = 8;
const TRIANGLE = 0;
const INPUT = 1;
const EARLIEST = 2;
/** The guide's round, plus the stamp of that guide. */
const GUIDED = 3;
const EXITS = 4;
const ENTRIES = 6;
const UNKNOWN = -1;

/** A flip in a node's list: its round, then the partner and the two triangles on the far side. */
export const FLIP_SIZE = 4;
export const PARTNER = 1;
export const FIRST = 2;
export const SECOND = 3;

/** Flips are tried by rising rank: the guide's first, and then a round later counts like triangles four times as long. */
const RANKS_PER_ROUND = 16;

/** Leaves of `rankOf` about 4 times the binary logarithm, at a fraction of its price. */
const LOGARITHM_SHIFT = 21;

/** What the tests keep for a node, at most. */
const TEST_BYTES_PER_NODE = 100;

/** Thrown when the graph has used up its memory. Nothing follows from the test that was running. */
export class GraphFull extends Error {}

export interface GraphSettings {
  /** The memory that the graph may fill. */
  readonly bytes: () => number;
  /** The guide of an input, if there is one. */
  readonly guideOf: (input: number) => Guide | undefined;
}

/**
 * The triangles and flips that the tests have looked at so far. Everything is made on first use.
 *
 * A **node** is a triangle on the path of one input, or in the center. Its **exits** are the flips that can consume
 * it, and its **entries** those that can produce it. Both are sorted so that the first choice usually works.
 */
export class Graph {
  nodeCount = 0;
  /** In place of an input, it names the center. */
  readonly center: number;
  private nodes = new Int32Array(1024 * NODE_INTS);
  /** Open addressing. A slot holds a node plus 1, or 0. */
  private slots = new Int32Array(2048);
  /** The lists of all nodes. A triangle stands as ~id until its node is needed. */
  private readonly flips = new IntList();
  private readonly found = new IntList();
  private readonly ranks = new IntList();
  private guideStamp = 0;

  constructor(
    readonly spreads: Spreads,
    readonly triangles: Triangles,
    private readonly settings: GraphSettings,
  ) {
    this.center = spreads.inputs.length;
  }

  get bytes(): number {
    const own = this.nodes.byteLength + this.slots.byteLength + this.flips.items.byteLength;
    return own + TEST_BYTES_PER_NODE * this.nodeCount + this.triangles.bytes;
  }

  node(input: number, triangle: number): number {
    const slot = this.slotOf(input, triangle);
    return this.slots[slot] > 0 ? this.slots[slot] - 1 : this.addNode(input, triangle, slot);
  }

  /** The node of the k-th triangle of an input. */
  root(input: number, k: number): number {
    const { vertex } = this.spreads.inputs[input];
    return this.node(input, this.triangles.idOf(vertex[3 * k], vertex[3 * k + 1], vertex[3 * k + 2]));
  }

  triangle(node: number): number {
    return this.nodes[NODE_INTS * node + TRIANGLE];
  }

  corner(node: number, k: number): number {
    return this.triangles.corner(this.triangle(node), k);
  }

  input(node: number): number {
    return this.nodes[NODE_INTS * node + INPUT];
  }

  earliest(node: number): number {
    return this.nodes[NODE_INTS * node + EARLIEST];
  }

  /** Call it between two tests when the guides have changed. Each node asks its new guide when it is next used. */
  renewGuides(): void {
    this.guideStamp += NEVER + 1;
  }

  /** The round from which the guide has the triangle, or NEVER. */
  guidedRound(node: number): number {
    if (this.nodes[NODE_INTS * node + GUIDED] < this.guideStamp) this.askGuide(node);
    return this.nodes[NODE_INTS * node + GUIDED] - this.guideStamp;
  }

  /** The exits of a node run from here to `endOfExits`, in steps of FLIP_SIZE. */
  exits(node: number): number {
    const at = NODE_INTS * node;
    if (this.nodes[at + EXITS] === UNKNOWN) {
      this.listFlips(node, EXITS);
      this.askGuide(node);
    } else if (this.nodes[at + GUIDED] < this.guideStamp) this.askGuide(node);
    return this.nodes[at + EXITS];
  }

  endOfExits(node: number): number {
    return this.nodes[NODE_INTS * node + EXITS + 1];
  }

  entries(node: number): number {
    if (this.nodes[NODE_INTS * node + ENTRIES] === UNKNOWN) this.listFlips(node, ENTRIES);
    return this.nodes[NODE_INTS * node + ENTRIES];
  }

  endOfEntries(node: number): number {
    return this.nodes[NODE_INTS * node + ENTRIES + 1];
  }

  /** The earliest round in which both triangles that a flip consumes exist. Its products exist a round later. */
  roundOf(flip: number): number {
    return this.flips.items[flip];
  }

  /** The PARTNER, FIRST or SECOND node of a flip in a list of this input. */
  nodeOf(flip: number, place: number, input: number): number {
    const stored = this.flips.items[flip + place];
    return stored >= 0 ? stored : (this.flips.items[flip + place] = this.node(input, ~stored));
  }

  /** The same, but NONE rather than a node that this list has not needed yet. */
  knownNodeOf(flip: number, place: number): number {
    return Math.max(NONE, this.flips.items[flip + place]);
  }

  triangleOf(flip: number, place: number): number {
    const stored = this.flips.items[flip + place];
    return stored >= 0 ? this.triangle(stored) : ~stored;
  }

  private listFlips(node: number, list: typeof EXITS | typeof ENTRIES): void {
    const { found, ranks, flips, spreads } = this;
    if (this.bytes > this.settings.bytes()) throw new GraphFull();
    const input = this.input(node);
    found.clear();
    ranks.clear();
    this.triangles.listFlips(this.triangle(node), found);
    const { items } = found;
    for (let at = 0; at < found.length; at += FLIP_INTS) {
      const round =
        list === EXITS
          ? Math.max(this.earliest(node), spreads.earliest(input, items[at]))
          : Math.max(spreads.earliest(input, items[at + 1]), spreads.earliest(input, items[at + 2]));
      if (round >= this.triangles.depth) continue;
      const size =
        list === EXITS
          ? Math.max(this.sizeRank(items[at + 1]), this.sizeRank(items[at + 2]))
          : this.sizeRank(items[at]);
      ranks.push(RANKS_PER_ROUND * round + size);
      ranks.push(at);
      items[at + 3] = round;
    }
    this.nodes[NODE_INTS * node + list] = flips.length;
    sortPairs(ranks);
    for (let k = 1; k < ranks.length; k += 2) {
      const at = ranks.at(k);
      flips.push(items[at + 3]);
      flips.push(~items[at]);
      flips.push(~items[at + 1]);
      flips.push(~items[at + 2]);
    }
    this.nodes[NODE_INTS * node + list + 1] = flips.length;
  }

  /** Notes the guide's round for a node, and moves the guide's flip to the front of its exits. */
  private askGuide(node: number): void {
    const { nodes, triangles } = this;
    const at = NODE_INTS * node;
    const guide = this.settings.guideOf(this.input(node));
    const place = guide?.placeOf(this.corner(node, 0), this.corner(node, 1), this.corner(node, 2)) ?? NONE;
    nodes[at + GUIDED] = this.guideStamp + (guide && place !== NONE ? guide.roundOf(place) : NEVER);
    const apex = guide && place !== NONE ? guide.partnerApexOf(place) : NONE;
    const first = nodes[at + EXITS];
    if (apex === NONE || first === UNKNOWN) return;
    for (let flip = first; flip < nodes[at + EXITS + 1]; flip += FLIP_SIZE) {
      const partner = this.triangleOf(flip, PARTNER);
      if ([0, 1, 2].every((k) => triangles.corner(partner, k) !== apex)) continue;
      const { items } = this.flips;
      const moved = items.slice(flip, flip + FLIP_SIZE);
      items.copyWithin(first + FLIP_SIZE, first, flip).set(moved, first);
      return;
    }
  }

  /** Grows with the logarithm of a triangle's size. Small triangles tend to be close to the center. */
  private sizeRank(triangle: number): number {
    const { x, y } = this.spreads.points;
    let squares = 0;
    for (let k = 0, p = this.triangles.corner(triangle, 2); k < 3; k++) {
      const q = this.triangles.corner(triangle, k);
      squares += (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2;
      p = q;
    }
    return rankOf(squares) >> LOGARITHM_SHIFT;
  }

  private addNode(input: number, triangle: number, slot: number): number {
    const node = this.nodeCount++;
    const at = NODE_INTS * node;
    if (at === this.nodes.length) {
      const nodes = new Int32Array(NODE_INTS * Math.ceil(1.5 * node));
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    const { nodes } = this;
    nodes[at + TRIANGLE] = triangle;
    nodes[at + INPUT] = input;
    nodes[at + EARLIEST] = input === this.center ? 0 : this.spreads.earliest(input, triangle);
    nodes[at + GUIDED] = nodes[at + EXITS] = nodes[at + ENTRIES] = UNKNOWN;
    this.slots[slot] = node + 1;
    if (2 * this.nodeCount > this.slots.length) this.rehash();
    return node;
  }

  private slotOf(input: number, triangle: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash(input, triangle) & mask; ; slot = (slot + 1) & mask) {
      const node = slots[slot] - 1;
      if (node === NONE || (this.triangle(node) === triangle && this.input(node) === input)) return slot;
    }
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const mask = slots.length - 1;
    for (let node = 0; node < this.nodeCount; node++) {
      let slot = hash(this.input(node), this.triangle(node)) & mask;
      while (slots[slot] > 0) slot = (slot + 1) & mask;
      slots[slot] = node + 1;
    }
  }
}

function hash(input: number, triangle: number): number {
  const bits = Math.imul(triangle, 0x9e3779b1);
  return (bits ^ (bits >>> 15)) + input;
}
