/** Points, edges or triangles that are no triangulation. The message says why. */
export class GeometryError extends Error {}

/** The number by which a message calls a point. A mesh file has its own order, and may count from 1. */
export type Numbering = (point: number) => number;

export const byIndex: Numbering = (point) => point;
