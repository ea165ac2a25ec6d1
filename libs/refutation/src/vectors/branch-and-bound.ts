import { IntList, NONE } from '@flipcenter/geometry';
import type { Pace } from '@flipcenter/reach';
import { Packing } from './packing';
import { PAIR, type Rules } from './rules';

/** The rules that are looked at between two calls of `pace`. */
const WORK_PER_PACE = 100_000;

/** What applying a rule has shown. LENGTHENED and OPEN can hold together. */
const HOLDS = 0;
const LENGTHENED = 1;
const OPEN = 2;
const BROKEN = 4;

/** The vectors that lie between two corners. */
export interface Box {
  readonly least: readonly number[];
  readonly most: readonly number[];
}

/** A box on the stack, with the rules that still refute its least corner. */
interface Frame {
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** Its rules stand in `open` from `from` up to `end`. At first they are its parent's, and then move to `start`. */
  start: number;
  from: number;
  end: number;
  /** The number of rules that it has seen. */
  known: number;
}

/**
 * Finds the vectors of a box that have at most a given total and that no rule refutes.
 *
 * A rule can only ask for longer paths, so a box whose least corner satisfies all rules has its answer there. Any
 * other box is narrowed by the rules that leave no choice and by the bound of a `Packing`, and then split at the input
 * that most rules wait for: it keeps its least length, or gets more. Short lengths come first, since their failures
 * give the most general cores. Rules that are added meanwhile take effect at once.
 */
export class BranchAndBound {
  /** The rules looked at so far. */
  work = 0;
  private total = 0;
  private depth = 0;
  private readonly frames: Frame[] = [];
  private readonly open = new IntList();
  private readonly packing: Packing;
  private readonly scores: Float64Array;
  private pacedAt = 0;

  constructor(
    private readonly rules: Rules,
    private readonly inputCount: number,
    private readonly pace: Pace,
  ) {
    this.packing = new Packing(rules, inputCount);
    this.scores = new Float64Array(inputCount);
  }

  /** Starts on a box, by default that of all vectors. */
  begin(total: number, box?: Box): void {
    const frame = this.frameAt(0);
    this.total = total;
    this.depth = 1;
    frame.least.fill(0).set(box?.least ?? []);
    frame.most.fill(total).set(box?.most ?? []);
    frame.start = frame.from = frame.end = frame.known = 0;
  }

  /** A vector that stands, and the same again until a rule refutes it. `none` when the box has no more. */
  next(work = Infinity): number[] | 'none' | 'unknown' {
    for (const limit = this.work + work; this.depth > 0;) {
      if (this.work > limit) return 'unknown';
      if (this.work > this.pacedAt + WORK_PER_PACE) {
        this.pacedAt = this.work;
        this.pace();
      }
      const frame = this.frames[this.depth - 1];
      if (!this.narrow(frame)) this.depth--;
      else if (frame.end === frame.start) return [...frame.least];
      else this.split(frame);
    }
    return 'none';
  }

  /** Boxes that hold all vectors of at most the total that stand, about `count` of them. It ends the present search. */
  divide(total: number, count: number): Box[] {
    this.begin(total);
    const boxOf = ({ least, most }: Frame): Box => ({ least: [...least], most: [...most] });
    const waiting = [boxOf(this.frames[0])];
    const settled: Box[] = [];
    for (let box; waiting.length + settled.length < count && (box = waiting.shift());) {
      this.pace();
      this.begin(total, box);
      const [frame] = this.frames;
      if (!this.narrow(frame)) continue;
      if (frame.end === frame.start) settled.push(box);
      else {
        this.split(frame);
        waiting.push(boxOf(this.frames[1]), boxOf(frame));
      }
    }
    this.depth = 0;
    return [...settled, ...waiting];
  }

  /** False when no vector of the frame stands. Otherwise its rules all refute its least corner, and leave a choice. */
  private narrow(frame: Frame): boolean {
    const { least, most } = frame;
    const { packing, inputCount } = this;
    for (let changed = true; changed;) {
      const lengthened = this.applyRules(frame);
      if (lengthened === NONE) return false;
      let spare = this.total;
      for (let input = 0; input < inputCount; input++) spare -= least[input];
      const slack = spare - packing.pack(least, most, spare);
      if (slack < 0) return false;
      changed = lengthened > 0;
      for (let input = 0; input < inputCount; input++) {
        const longest = packing.longest(input, slack);
        if (longest >= most[input]) continue;
        // Only an input that can hardly grow any more is worth another pass.
        changed ||= slack === 0;
        most[input] = longest;
      }
    }
    return true;
  }

  /** Drops the rules that hold, obeys those that leave no choice, and scores the rest. Counts the lengthenings, or is NONE. */
  private applyRules(frame: Frame): number {
    const { open, rules, packing, scores } = this;
    const { least, most } = frame;
    const data = rules.data.items;
    const count = frame.end - frame.from;
    const fresh = rules.all.length - frame.known;
    while (open.length < frame.start + count + fresh) open.push(0);
    const { items } = open;
    let end = frame.start;
    let lengthened = 0;
    this.work += count + fresh + this.inputCount;
    packing.clear();
    scores.fill(0);
    for (let k = 0; k < count + fresh; k++) {
      const rule = k < count ? items[frame.from + k] : rules.all.at(frame.known + k - count);
      const outcome =
        data[rule] === PAIR ? this.applyPair(rule, least, most) : this.applyCore(rule, least, most);
      if (outcome === BROKEN) return NONE;
      if (outcome & LENGTHENED) lengthened++;
      if (outcome & OPEN) items[end++] = rule;
    }
    frame.from = frame.start;
    frame.end = end;
    frame.known = rules.all.length;
    return lengthened;
  }

  private applyPair(rule: number, least: Int32Array, most: Int32Array): number {
    const data = this.rules.data.items;
    const i = data[rule + 1];
    const j = data[rule + 2];
    const distance = data[rule + 3];
    const before = least[i] + least[j];
    if (before >= distance) return HOLDS;
    if (most[i] + most[j] < distance) return BROKEN;
    least[i] = Math.max(least[i], distance - most[j]);
    least[j] = Math.max(least[j], distance - most[i]);
    const need = distance - least[i] - least[j];
    const outcome = least[i] + least[j] > before ? LENGTHENED : HOLDS;
    if (need <= 0) return outcome;
    this.packing.addPair(rule, need);
    this.scores[i] += need / 4;
    this.scores[j] += need / 4;
    return outcome | OPEN;
  }

  private applyCore(rule: number, least: Int32Array, most: Int32Array): number {
    const { scores } = this;
    const data = this.rules.data.items;
    const end = rule + 1 + 2 * data[rule];
    let open = 0;
    let last = 0;
    for (let at = rule + 1; at < end; at += 2) {
      if (least[data[at]] > data[at + 1]) return HOLDS;
      if (most[data[at]] <= data[at + 1]) continue;
      open++;
      last = at;
    }
    if (open === 0) return BROKEN;
    if (open === 1) {
      least[data[last]] = data[last + 1] + 1;
      return LENGTHENED;
    }
    this.packing.addCore(rule, open);
    const weight = 1 / (1 << Math.min(open, 30));
    for (let at = rule + 1; at < end; at += 2)
      if (most[data[at]] > data[at + 1]) scores[data[at]] += weight / (data[at + 1] + 1 - least[data[at]]);
    return OPEN;
  }

  /** Puts the short half of a frame on top of it, and leaves it the long half. */
  private split(frame: Frame): void {
    const { scores } = this;
    const { least, most } = frame;
    let input = NONE;
    for (let other = 0; other < this.inputCount; other++)
      if (least[other] < most[other] && (input === NONE || scores[other] > scores[input])) input = other;
    const child = this.frameAt(this.depth++);
    child.least.set(least);
    child.most.set(most);
    child.most[input] = least[input]++;
    child.start = child.end = frame.end;
    child.from = frame.start;
    child.known = frame.known;
  }

  private frameAt(depth: number): Frame {
    const corner = (): Int32Array => new Int32Array(this.inputCount);
    return (this.frames[depth] ??= { least: corner(), most: corner(), start: 0, from: 0, end: 0, known: 0 });
  }
}
