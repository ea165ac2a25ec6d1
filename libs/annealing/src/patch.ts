import { IntList, NONE, triangleOf, type Triangulation } from '@flipcenter/geometry';

/** Some triangles of the center that lie around one of them. */
export class Patch {
  readonly triangles = new IntList();
  private readonly inside: Uint8Array;

  constructor(private readonly center: Triangulation) {
    this.inside = new Uint8Array(center.triangleCount);
  }

  /** Becomes a triangle and so many rings of neighbors. */
  surround(triangle: number, rings: number): void {
    const { triangles, inside } = this;
    const { across } = this.center;
    while (triangles.length > 0) inside[triangles.pop()] = 0;
    this.add(triangle);
    for (let ring = 0, i = 0; ring < rings; ring++) {
      for (const end = triangles.length; i < end; i++) {
        const first = 3 * triangles.at(i);
        for (let corner = first; corner < first + 3; corner++) {
          if (across[corner] !== NONE) this.add(triangleOf(across[corner]));
        }
      }
    }
  }

  private add(triangle: number): void {
    if (this.inside[triangle]) return;
    this.inside[triangle] = 1;
    this.triangles.push(triangle);
  }
}
