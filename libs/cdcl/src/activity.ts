import { IntList, NONE } from '@flipcenter/geometry';

/** Each conflict counts this many times as much as the one before. Higher follows the search faster, and forgets more. */
const GROWTH = 1.06;
const RESCALE_ABOVE = 1e100;
const EXCLUDED = -2;

/** The variables to decide on, those of the most recent conflicts first (VSIDS), in a binary heap. */
export class Activity {
  private scores = new Float64Array(1024);
  private readonly heap = new IntList();
  /** By variable, its place in the heap, or NONE, or EXCLUDED. */
  private readonly places = new IntList();
  private increment = 1;

  addVariable(): void {
    const variable = this.places.length;
    if (variable === this.scores.length) {
      const scores = new Float64Array(2 * variable);
      scores.set(this.scores);
      this.scores = scores;
    }
    this.scores[variable] = 0;
    this.places.push(NONE);
    this.offer(variable);
  }

  clear(): void {
    this.heap.clear();
    this.places.clear();
    this.increment = 1;
  }

  /** Keeps a new variable from ever being a candidate. */
  exclude(variable: number): void {
    // With no score it is still the last of the heap.
    this.heap.pop();
    this.places.items[variable] = EXCLUDED;
  }

  /** Makes a variable a candidate again. */
  offer(variable: number): void {
    if (this.places.at(variable) !== NONE) return;
    this.heap.push(variable);
    this.moveUp(variable, this.heap.length - 1);
  }

  /** Removes the most active candidate and returns it, or NONE. */
  take(): number {
    const { heap } = this;
    if (heap.length === 0) return NONE;
    const top = heap.at(0);
    const last = heap.pop();
    if (heap.length > 0) this.moveDown(last);
    this.places.items[top] = NONE;
    return top;
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places.at(variable) >= 0) this.moveUp(variable, this.places.at(variable));
  }

  endConflict(): void {
    this.increment *= GROWTH;
    if (this.increment < RESCALE_ABOVE) return;
    for (let variable = 0; variable < this.places.length; variable++) this.scores[variable] /= this.increment;
    this.increment = 1;
  }

  private moveUp(variable: number, from: number): void {
    const { scores } = this;
    const heap = this.heap.items;
    const places = this.places.items;
    let place = from;
    for (
      let parent;
      place > 0 && scores[heap[(parent = (place - 1) >> 1)]] < scores[variable];
      place = parent
    )
      places[(heap[place] = heap[parent])] = place;
    places[(heap[place] = variable)] = place;
  }

  private moveDown(variable: number): void {
    const { scores } = this;
    const { items: heap, length } = this.heap;
    const places = this.places.items;
    let place = 0;
    for (let child; (child = 2 * place + 1) < length; place = child) {
      if (child + 1 < length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[variable]) break;
      places[(heap[place] = heap[child])] = place;
    }
    places[(heap[place] = variable)] = place;
  }
}
