import { readFileSync } from 'node:fs';
import { countChild, MEGABYTE, type Memory } from '@flipcenter/problem';
import type { Formula } from './formula';
import type { Program } from './programs';

/** What a solver takes with no formula. */
const PROGRAM_BYTES = 6 * MEGABYTE;

/**
 * The memory of one call of a solver. The budget counts the grant from the start, so that no other thread takes it
 * while the solver loads. A solver that learns may grow past its grant for as long as memory is free.
 */
export class MemoryGrant {
  bytes: number;
  /** Whether the solver grew when no memory was left, and has to be stopped. */
  exceeded = false;

  constructor(
    private readonly memory: Memory,
    { bytesPerLiteral }: Program,
    { clauses, xors }: Formula,
    threads = 1,
  ) {
    this.bytes = PROGRAM_BYTES + threads * bytesPerLiteral * (clauses.size + xors.size);
  }

  /** Counts the solver's process against the budget. Call it again and again while that runs. */
  update(pid: number): void {
    const held = residentBytes(pid);
    countChild(pid, Math.max(held, this.bytes));
    if (held <= this.bytes) return;
    this.bytes = held;
    this.exceeded ||= this.memory.free() < 0;
  }
}

/** Only Linux tells this cheaply. Elsewhere it is 0, and the grant stands in. */
function residentBytes(pid: number): number {
  try {
    return 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
