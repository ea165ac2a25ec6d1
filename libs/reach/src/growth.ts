import { nextCorner, NONE, type Triangulation } from '@flipcenter/geometry';
import { LONGEST_HORIZON, type Catalogue, type FlipTable } from './catalogue';
import { Discovery } from './discovery';
import { ReachedMasks, MASK_WIDTH } from './reached-masks';
import { DEFAULT_MEGABYTES, megabytesOf } from './memory';
import { unpaced, type Pace } from './pace';

const TRIANGLES_PER_PACE = 4096;
const PLACES_PER_PACE = 2 ** 18;

export interface GrowthSettings {
  /** The growth ends before it would take more memory than this. */
  readonly megabytes?: number;
  readonly pace?: Pace;
}

/** The catalogue of some triangulations of one point set. Its horizon is lower than asked when memory ends. */
export function buildCatalogue(
  inputs: readonly Triangulation[],
  horizon: number = LONGEST_HORIZON,
  settings: GrowthSettings = {},
): Catalogue {
  const growth = new Growth(inputs, settings);
  while (growth.horizon < horizon && growth.deepen());
  return growth.catalogue();
}

/** A catalogue in the making. Each round makes it about 1.5 times as large, until it holds every empty triangle. */
export class Growth {
  horizon = 0;
  /** Whether it holds every empty triangle. */
  complete = false;
  private exhausted = false;
  private readonly discovery: Discovery;
  private readonly starts: Int32Array[];
  private readonly reached: ReachedMasks[] = [];
  private readonly megabytes: number;
  private readonly pace: Pace;

  constructor(
    private readonly inputs: readonly Triangulation[],
    { megabytes = DEFAULT_MEGABYTES, pace = unpaced }: GrowthSettings = {},
  ) {
    this.megabytes = megabytes;
    this.pace = pace;
    this.discovery = new Discovery(inputs[0].points);
    this.discovery.numberByPlace(inputs, pace);
    this.starts = inputs.map((input) => (pace(), this.discovery.trianglesOf(input)));
    for (let i = 0; i < inputs.length; i += MASK_WIDTH) {
      this.reached.push(new ReachedMasks(this.starts.slice(i, i + MASK_WIDTH), this.triangleCount));
    }
  }

  /** The triangles found so far, a measure of the work. */
  get triangleCount(): number {
    return this.discovery.triangles.count;
  }

  /** Looks one round further, and says whether it could. */
  deepen(): boolean {
    this.exhausted ||= this.horizon === LONGEST_HORIZON || !this.openReached();
    if (this.exhausted) return false;
    const quads = this.discovery.quads.view();
    const gains = this.reached.map((masks) => masks.advance(quads, this.triangleCount, this.pace));
    this.complete = !gains.includes(true);
    this.horizon = this.complete ? LONGEST_HORIZON : this.horizon + 1;
    return true;
  }

  catalogue(): Catalogue {
    const { discovery, horizon, pace } = this;
    const newId = new Int32Array(this.triangleCount);
    let triangleCount = 0;
    for (let t = 0; t < newId.length; t++) newId[t] = this.isReached(t) ? triangleCount++ : NONE;

    const earliest = this.inputs.map(() => new Uint8Array(triangleCount).fill(horizon + 1));
    this.reached.forEach((masks, k) => masks.writeRounds(earliest.slice(k * MASK_WIDTH), newId, pace));
    return {
      horizon,
      triangleCount,
      ...this.shapes(newId, triangleCount),
      ...flipTable(discovery.quads.view(), newId, triangleCount, pace),
      inputs: this.starts.map((triangles) => triangles.map((t) => newId[t])),
      earliest,
    };
  }

  private isReached(t: number): boolean {
    for (const { now } of this.reached) if (t < now.length && now[t] !== 0) return true;
    return false;
  }

  /** Finds all flips between reached triangles, unless memory ends first. */
  private openReached(): boolean {
    const { discovery } = this;
    const maskBytes = this.reached.reduce((sum, masks) => sum + masks.bytes, 0);
    const limit = this.megabytes - maskBytes / 2 ** 20;
    for (let t = 0, end = this.triangleCount; t < end; t++) {
      if (this.isReached(t)) discovery.open(t);
      if (t % TRIANGLES_PER_PACE === TRIANGLES_PER_PACE - 1) this.pace();
      if (megabytesOf(this.triangleCount, discovery.quads.length / 4, this.inputs.length) > limit)
        return false;
    }
    return true;
  }

  private shapes(newId: Int32Array, count: number): Pick<Catalogue, 'corners' | 'sides' | 'outside'> {
    const { discovery } = this;
    const found = discovery.triangles.triples.items;
    const corners = new Int32Array(3 * count);
    const sides = new Int32Array(3 * count);
    for (let t = 0; t < newId.length; t++) {
      if (t % TRIANGLES_PER_PACE === TRIANGLES_PER_PACE - 1) this.pace();
      if (newId[t] === NONE) continue;
      for (let c = 3 * t, at = 3 * newId[t]; c < 3 * t + 3; c++, at++) {
        corners[at] = found[c];
        sides[at] = discovery.directedEdge(found[c], found[nextCorner(c)]);
      }
    }
    const outside = new Uint8Array(2 * discovery.edges.count);
    const [input] = this.inputs;
    input.across.forEach((behind, c) => {
      if (behind === NONE) outside[discovery.directedEdge(input.edgeEnd(c), input.edgeStart(c))] = 1;
    });
    return { corners, sides, outside };
  }
}

/** Sorts the flips of the quadrilaterals by the triangle consumed, leaving out those with a triangle of no id. */
export function flipTable(
  quads: Int32Array,
  newId: Int32Array,
  triangleCount: number,
  pace: Pace,
): FlipTable {
  const forEachPlace = (visit: (place: number) => void): void => {
    for (let at = 0; at < quads.length; at += 4) {
      if (at % PLACES_PER_PACE === 0) pace();
      if ((newId[quads[at]] | newId[quads[at + 1]] | newId[quads[at + 2]] | newId[quads[at + 3]]) < 0)
        continue;
      for (let place = at; place < at + 4; place++) visit(place);
    }
  };
  const firstFlip = new Int32Array(triangleCount + 1);
  forEachPlace((place) => (firstFlip[newId[quads[place]]] += 3));
  for (let t = 1; t <= triangleCount; t++) firstFlip[t] += firstFlip[t - 1];
  const flips = new Int32Array(firstFlip[triangleCount]);
  forEachPlace((place) => {
    const at = (firstFlip[newId[quads[place]]] -= 3);
    flips[at] = newId[quads[place ^ 1]];
    flips[at + 1] = newId[quads[place ^ 2]];
    flips[at + 2] = newId[quads[place ^ 3]];
  });
  return { firstFlip, flips };
}
