import { Random, type Solution } from '@flipcenter/problem';
import type { Search, Team } from '@flipcenter/strategy';

/** A search as a whole team sees it. Members must branch alike, so they decide by these values alone. */
export class Lockstep {
  /** Gives every member the same numbers. */
  readonly commonRandom: Random;
  stopped = false;
  progress = 0;
  upperBound = Infinity;
  private readonly readings = new Float64Array(3);

  constructor(
    readonly search: Search,
    readonly team: Team,
  ) {
    this.commonRandom = new Random(this.team.gather(search.random.below(2 ** 31))[0]);
  }

  get leads(): boolean {
    return this.team.rank === 0;
  }

  /** Takes one step of the budget and reads the search again. False when it is time to stop. */
  step(): boolean {
    const { readings, search, leads } = this;
    readings[0] = Number(search.stopped());
    readings[1] = leads ? search.progress() : 0;
    readings[2] = leads ? search.upperBound() : 0;
    this.team.sum(readings, readings.length);
    this.stopped = readings[0] > 0;
    this.progress = readings[1];
    this.upperBound = readings[2];
    return !this.stopped;
  }

  /** What the leader computes, for all members. */
  fromLeader<Value>(compute: () => Value): Value {
    return this.team.gather(this.leads ? compute() : undefined)[0] as Value;
  }

  best(): Solution | undefined {
    return this.fromLeader(() => this.search.best());
  }

  /** The inputs whose paths this member holds. */
  ownInputs(): number[] {
    return [...this.search.instance.inputs.keys()].filter(
      (input) => input % this.team.size === this.team.rank,
    );
  }

  /** Joins what each member has for its own inputs into one list by input. */
  byInput<Value>(own: readonly Value[]): Value[] {
    const { size } = this.team;
    const parts = this.team.gather(own);
    return this.search.instance.inputs.map((_, input) => parts[input % size][Math.floor(input / size)]);
  }
}
