import type { Points } from '@flipcenter/geometry';
import { machineMemory, requireRoom, type Memory } from '@flipcenter/problem';
import { EdgeTable } from './edge-table';
import { findEmptyShapes } from './empty-shapes';
import { ShapeFiles } from './shape-files';

/** Finds the shapes of each point set once, and with a folder once for all runs. */
export class ShapeCache {
  private readonly tables = new WeakMap<Points, EdgeTable>();
  private readonly files: ShapeFiles | undefined;

  constructor(folder?: string) {
    this.files = folder === undefined ? undefined : new ShapeFiles(folder);
  }

  /**
   * Returns undefined when `stopped` said so.
   *
   * @throws TooLargeError when the shapes would not fit in memory.
   */
  tableOf(points: Points, stopped: () => boolean, memory: Memory = machineMemory()): EdgeTable | undefined {
    if (!this.tables.has(points)) {
      const stored = this.files?.read(points);
      const shapes = stored ?? findEmptyShapes(points, stopped, memory);
      if (!shapes) return undefined;
      if (!stored) this.files?.write(points, shapes);
      requireRoom(memory, EdgeTable.bytesFor(points, shapes), 'the table of empty convex quadrilaterals');
      this.tables.set(points, new EdgeTable(points, shapes));
    }
    return this.tables.get(points);
  }
}
