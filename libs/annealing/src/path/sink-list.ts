import { IntList } from '@flipcenter/geometry';

/**
 * The sinks of one path that have some property, such as being late. Whoever gives a sink the property adds it.
 * Those that have lost it are only dropped when the list is read, so that a move pays nothing for that.
 */
export class SinkList {
  private readonly sinks = new IntList();
  private readonly isListed: Uint8Array;

  constructor(
    private readonly triangleCount: number,
    private readonly belongs: (sink: number) => boolean,
  ) {
    this.isListed = new Uint8Array(triangleCount);
  }

  add(sink: number): void {
    if (this.isListed[sink - this.triangleCount]) return;
    this.isListed[sink - this.triangleCount] = 1;
    this.sinks.push(sink);
  }

  /** The list itself, which later moves change. */
  current(): IntList {
    const { sinks } = this;
    for (let i = sinks.length - 1; i >= 0; i--) {
      if (this.belongs(sinks.at(i))) continue;
      this.isListed[sinks.at(i) - this.triangleCount] = 0;
      sinks.removeAt(i);
    }
    return sinks;
  }
}
