/** Nodes are saved in blocks of 2^BLOCK_BITS. Larger ones keep the flags in the cache, and copy more unchanged nodes. */
const BLOCK_BITS = 2;
export const BLOCK_NODES = 1 << BLOCK_BITS;

/**
 * The old contents of the nodes that changed since a checkpoint, so that going back costs no more than the changes.
 *
 * Each block is either untouched or saved once, as it was at the checkpoint. Before the first one, nothing is saved.
 */
export class Journal {
  /** 1 for each block that is as it was at the checkpoint. Blocks past the end are newer than the checkpoint. */
  private untouched = new Uint8Array(0);
  /** For each saved block, its contents and then its number. */
  private saved = new Int32Array(0);
  private savedLength = 0;
  private readonly blockSize: number;

  constructor(intsPerNode: number) {
    this.blockSize = intsPerNode * BLOCK_NODES;
  }

  beforeWrite(ints: Int32Array, node: number): void {
    const block = node >> BLOCK_BITS;
    if (block < this.untouched.length && this.untouched[block] === 1) this.save(ints, block);
  }

  checkpoint(ints: Int32Array): void {
    const { saved, blockSize } = this;
    const blocks = ints.length / blockSize;
    if (this.untouched.length < blocks) this.untouched = new Uint8Array(blocks).fill(1);
    for (let at = 0; at < this.savedLength; at += blockSize + 1) this.untouched[saved[at + blockSize]] = 1;
    this.savedLength = 0;
  }

  rollBack(ints: Int32Array): void {
    const { saved, blockSize } = this;
    for (let at = 0; at < this.savedLength; at += blockSize + 1) {
      const block = saved[at + blockSize];
      for (let i = 0, first = block * blockSize; i < blockSize; i++) ints[first + i] = saved[at + i];
      this.untouched[block] = 1;
    }
    this.savedLength = 0;
  }

  private save(ints: Int32Array, block: number): void {
    const { blockSize, savedLength: at } = this;
    this.savedLength += blockSize + 1;
    if (this.savedLength > this.saved.length) {
      const longer = new Int32Array(2 * this.savedLength);
      longer.set(this.saved);
      this.saved = longer;
    }
    const { saved } = this;
    for (let i = 0, first = block * blockSize; i < blockSize; i++) saved[at + i] = ints[first + i];
    saved[at + blockSize] = block;
    this.untouched[block] = 0;
  }
}
