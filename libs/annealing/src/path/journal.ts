import { IntList } from '@flipcenter/geometry';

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
  private readonly saved = new IntList();
  private readonly blockSize: number;

  constructor(intsPerNode: number) {
    this.blockSize = intsPerNode * BLOCK_NODES;
  }

  beforeWrite(ints: Int32Array, node: number): void {
    const block = node >> BLOCK_BITS;
    if (block < this.untouched.length && this.untouched[block] === 1) this.save(ints, block);
  }

  checkpoint(ints: Int32Array): void {
    const blocks = ints.length / this.blockSize;
    if (this.untouched.length < blocks) this.untouched = new Uint8Array(blocks);
    this.untouched.fill(1);
    this.saved.clear();
  }

  rollBack(ints: Int32Array): void {
    const { saved, blockSize } = this;
    while (saved.length > 0) {
      const block = saved.pop();
      for (let i = blockSize - 1; i >= 0; i--) ints[block * blockSize + i] = saved.pop();
      this.untouched[block] = 1;
    }
  }

  private save(ints: Int32Array, block: number): void {
    const { saved, blockSize } = this;
    for (let i = 0; i < blockSize; i++) saved.push(ints[block * blockSize + i]);
    saved.push(block);
    this.untouched[block] = 0;
  }
}
