import type { Encoded, Encoding, Question } from '@flipcenter/encoding';
import type { Points, Triangulation } from '@flipcenter/geometry';
import {
  hasRoom,
  machineMemory,
  MEGABYTE,
  wouldNotFit,
  type Instance,
  type Memory,
} from '@flipcenter/problem';
import {
  CompleteCatalogue,
  DEFAULT_MEGABYTES,
  Growth,
  LONGEST_HORIZON,
  Narrowing,
  paceOf,
  Stopped,
  wholeMegabytes,
  type Pace,
} from '@flipcenter/reach';
import { FALSE, Formula, TooLargeError } from '@flipcenter/sat';
import { flipFormula } from './flip-formula';

/** The share of the free memory that the catalogue may take. The rest is for narrowing, formulas and solvers. */
const CATALOGUE_SHARE = 0.75;

/** Variables for the triangles and flips that narrowing leaves. Narrowing alone refutes most questions. */
export class FlipEncoding implements Encoding {
  readonly name = 'flip';
  readonly needsXor = false;
  private readonly catalogues = new WeakMap<Points, CompleteCatalogue | TooLargeError>();

  constructor(private readonly memory: Memory = machineMemory()) {}

  objection({ inputs }: Instance): string | undefined {
    const megabytes = Math.round(wholeMegabytes(inputs.slice(0, 1)));
    if (megabytes <= mostMegabytes(this.memory.total)) return undefined;
    return `the catalogue of all triangles and flips would take about ${megabytes} MB of memory`;
  }

  encode({ starts, lengths }: Question, stopped: () => boolean): Encoded | undefined {
    if (lengths.some((length) => length > LONGEST_HORIZON)) {
      throw new TooLargeError(`the flip encoding takes paths of up to ${LONGEST_HORIZON} rounds`);
    }
    const pace = paceOf(stopped);
    try {
      const narrowing = new Narrowing(this.completeFor(starts[0], pace).catalogueOf(starts), pace);
      return narrowing.allows([...starts.keys()], lengths)
        ? flipFormula(narrowing, pace, this.memory)
        : refutation();
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    }
  }

  private completeFor(start: Triangulation, pace: Pace): CompleteCatalogue {
    let complete = this.catalogues.get(start.points);
    if (!complete) {
      complete = this.buildComplete(start, pace);
      this.catalogues.set(start.points, complete);
    }
    if (complete instanceof TooLargeError) throw complete;
    return complete;
  }

  private buildComplete(start: Triangulation, pace: Pace): CompleteCatalogue | TooLargeError {
    const { memory } = this;
    const tooLarge = new TooLargeError(wouldNotFit(memory, 'the catalogue of all triangles and flips'));
    const growth = new Growth([start], { pace, megabytes: mostMegabytes(memory.free()) });
    // Other threads take memory meanwhile.
    while (hasRoom(memory, 0) && growth.deepen());
    return growth.complete ? new CompleteCatalogue(growth.catalogue()) : tooLarge;
  }
}

/** However much memory there is, a catalogue past the default takes too long to build and to narrow. */
function mostMegabytes(bytes: number): number {
  return Math.min(DEFAULT_MEGABYTES, (CATALOGUE_SHARE * bytes) / MEGABYTE);
}

function refutation(): Encoded {
  const formula = new Formula();
  formula.clause(FALSE);
  return { formula, refutedByNarrowing: true, decode: () => [] };
}
