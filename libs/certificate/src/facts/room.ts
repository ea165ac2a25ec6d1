import { requireRoom, type Memory } from '@flipcenter/problem';

/** The memory is looked at each time that a table has grown by so much. */
const BYTES_PER_LOOK = 2 ** 21;
/** A full table is copied into a larger one, so it needs this share of its size to be free. */
const SHARE_TO_GROW = 0.5;

/** Keeps tables that grow entry by entry within the memory. */
export class Room {
  bytes = 0;
  private nextLook = BYTES_PER_LOOK;

  constructor(
    readonly memory: Memory,
    private readonly what: string,
  ) {}

  /** @throws TooLargeError */
  take(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes < this.nextLook) return;
    this.nextLook = this.bytes + BYTES_PER_LOOK;
    requireRoom(this.memory, SHARE_TO_GROW * this.bytes, this.what);
  }
}
