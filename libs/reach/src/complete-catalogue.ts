import { TripleIds, type Triangulation } from '@flipcenter/geometry';
import type { Catalogue } from './catalogue';
import { Spread } from './spread';

interface Located {
  readonly triangles: Int32Array;
  readonly earliest: Uint8Array;
}

/** Reuses a catalogue for other triangulations than its inputs. */
export class CompleteCatalogue {
  private readonly ids = new TripleIds();
  private readonly spread: Spread;
  private readonly free: Uint8Array;
  private readonly known = new WeakMap<Triangulation, Located>();

  /** The catalogue must be complete: it holds every empty triangle. */
  constructor(private readonly complete: Catalogue) {
    const { corners, triangleCount } = complete;
    for (let c = 0; c < corners.length; c += 3) this.ids.idOf(corners[c], corners[c + 1], corners[c + 2]);
    this.spread = new Spread(complete);
    this.free = new Uint8Array(triangleCount);
  }

  /** The catalogue with these inputs, which must not be changed afterwards. */
  catalogueOf(inputs: readonly Triangulation[]): Catalogue {
    const located = inputs.map((input) => this.known.get(input) ?? this.locate(input));
    return {
      ...this.complete,
      inputs: located.map(({ triangles }) => triangles),
      earliest: located.map(({ earliest }) => earliest),
    };
  }

  trianglesOf({ vertex, triangleCount }: Triangulation): Int32Array {
    return new Int32Array(triangleCount).map((_, t) =>
      this.ids.idOfTriangle(vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]),
    );
  }

  /** For each triangle, the first round in which flips from the given ones can produce it. NEVER past the limit. */
  roundsFrom(triangles: Iterable<number>, limit: number): Uint8Array {
    const rounds = new Uint8Array(this.complete.triangleCount);
    this.spread.begin(rounds);
    for (const t of triangles) this.spread.add(t, 0);
    for (let round = 0; round < limit; round++) this.spread.advance(round, this.free, 0);
    return rounds;
  }

  private locate(input: Triangulation): Located {
    const triangles = this.trianglesOf(input);
    const located = { triangles, earliest: this.roundsFrom(triangles, this.complete.horizon) };
    this.known.set(input, located);
    return located;
  }
}
