import type { Pace } from '@flipcenter/reach';
import { BranchAndBound, Rules, within, type Box } from '@flipcenter/refutation';
import type { Fact, Search } from '@flipcenter/strategy';

/** A total is shared out once the one before has taken this much work. Below that, sharing costs more than it saves. */
const WORK_WORTH_SHARING = 2e6;
/** More boxes spread the work more evenly, and fix more choices before the facts are known. */
const BOXES_PER_THREAD = 12;
/** `next` returns after about this much work, so that its caller can share the time. */
const WORK_PER_CALL = 5e6;

/** What the threads that climb tell each other. A `Done` note comes after the facts behind it. */
interface Division {
  readonly id: number;
  readonly boxes: readonly Box[];
}
interface Done {
  readonly id: number;
  readonly box: number;
}

/**
 * Raises a bound on the total length of a group of inputs. It hands out each vector of at most that total that no fact
 * refutes, and when none is left the bound rises by one.
 *
 * Threads share a total by boxes, which the first of them to get there posts. A thread that finds all boxes claimed
 * works on one that is not done yet, so the bound never waits for a thread that has gone.
 */
export class Climb {
  /** Whether it works on a box that another thread has claimed. */
  isHelping = false;
  private readonly rules = new Rules();
  private readonly facts: Fact[] = [];
  private factsRead = 0;
  private readonly vectors: BranchAndBound;
  private division: Division | undefined;
  private box = 0;
  private workAtStart = 0;

  constructor(
    readonly inputs: readonly number[],
    public bound: number,
    private readonly search: Search,
    pace: Pace,
    private readonly workWorthSharing = WORK_WORTH_SHARING,
  ) {
    this.vectors = new BranchAndBound(this.rules, inputs.length, pace);
    this.vectors.begin(bound);
  }

  get work(): number {
    return this.vectors.work;
  }

  /** The facts about the group. They refute every vector whose total is below `bound`. */
  evidence(): readonly Fact[] {
    this.readFacts();
    return this.facts;
  }

  /**
   * A vector that stands, with Infinity for inputs outside the group, and the same again until a fact refutes it.
   * Undefined when there is none yet, and then the bound may have risen.
   */
  next(): number[] | undefined {
    this.readFacts();
    if (!this.division) this.joinDivision();
    else if (this.doneBoxes().has(this.box)) this.takeBox();
    const found = this.vectors.next(WORK_PER_CALL);
    if (found === 'none') this.finishBox();
    if (typeof found === 'string') return undefined;
    const vector = this.search.instance.inputs.map(() => Infinity);
    found.forEach((length, k) => (vector[this.inputs[k]] = length));
    return vector;
  }

  /** Goes on from a bound that the facts of the search are known to prove. */
  raiseTo(bound: number): void {
    const { search, vectors } = this;
    const isLarge = this.division !== undefined || vectors.work - this.workAtStart > this.workWorthSharing;
    this.workAtStart = vectors.work;
    this.bound = bound;
    this.division = undefined;
    this.isHelping = false;
    const threads = Math.max(search.team.size, search.copy + 1);
    try {
      if (isLarge && threads > 1 && search.claim(this.topic('division'))) {
        const boxes = vectors.divide(bound, BOXES_PER_THREAD * threads);
        search.post(this.topic('division'), { id: search.random.below(2 ** 31), boxes } satisfies Division);
      }
    } finally {
      vectors.begin(bound);
    }
  }

  private joinDivision(): void {
    [this.division] = this.search.notes<Division>(this.topic('division'));
    if (this.division) this.takeBox();
  }

  private finishBox(): void {
    if (!this.division) return this.raiseTo(this.bound + 1);
    this.search.post(this.topic('done'), { id: this.division.id, box: this.box } satisfies Done);
    this.takeBox();
  }

  private takeBox(): void {
    const { search } = this;
    const { boxes } = this.division as Division;
    const done = this.doneBoxes();
    const open = [...boxes.keys()].filter((box) => !done.has(box));
    if (open.length === 0) return this.raiseTo(this.bound + 1);
    const own = open.find((box) => search.claim(this.topic(`box ${box}`)));
    this.isHelping = own === undefined;
    this.box = own ?? open[search.random.below(open.length)];
    this.vectors.begin(this.bound, boxes[this.box]);
  }

  private doneBoxes(): Set<number> {
    const notes = this.search.notes<Done>(this.topic('done'));
    return new Set(notes.filter(({ id }) => id === this.division?.id).map(({ box }) => box));
  }

  private topic(what: string): string {
    return `exact ${what} of ${this.inputs.join()} at ${this.bound}`;
  }

  private readFacts(): void {
    const known = this.search.facts();
    for (; this.factsRead < known.length; this.factsRead++) {
      const local = within(this.inputs, known[this.factsRead]);
      if (!local) continue;
      this.facts.push(known[this.factsRead]);
      this.rules.add(local);
    }
  }
}
