import { EventEmitter } from 'node:events';
import {
  lengthsOf,
  objectiveOf,
  shareSolution,
  verify,
  type Instance,
  type Solution,
} from '@flipcenter/problem';
import { Board, refutes, type Evidence, type Fact } from '@flipcenter/strategy';
import { now } from './clock';
import { Efforts } from './efforts';
import { noteSharedSolution } from './shared-garbage';

/** A better solution or a higher bound, with the standings after it. `objective` is null while there is no solution. */
export interface Gain {
  readonly seconds: number;
  readonly objective: number | null;
  readonly lowerBound: number;
  readonly strategy: string;
}

/** @deprecated Use `Gain`. A step is one call of `Search.stopped`. */
export type Step = Gain;

/** `source` is the strategy behind the event, or whatever name the caller gave. */
interface Events {
  solution: [solution: Solution, source: string];
  bound: [bound: number, evidence: Evidence, source: string];
  fact: [fact: Fact, source: string];
  /** After each `solution` and `bound`. */
  gain: [gain: Gain];
  /** @deprecated The earlier name of `gain`. */
  step: [gain: Gain];
  /** A verified solution contradicted a bound or a fact, so all of them are void. */
  retraction: [];
  /** Something that the user should read: a crash, an objection, a run past its time. */
  notice: [message: string];
  /** For those who follow a run closely. It may have several lines. Without `strategy`, the run itself speaks. */
  log: [message: string, strategy?: string];
}

/**
 * The board of a whole run, with its history. A race writes to it and follows it, so whatever else is put here while
 * the race runs reaches the strategies.
 */
export class Standings extends EventEmitter<Events> {
  readonly history: Gain[] = [];
  /** Complete once the race has ended. */
  readonly efforts = new Efforts();
  /** Who found the best solution. */
  finder: string | undefined;
  /** False once a proof turned out wrong. Other proofs may rest on it, so none counts from then on. */
  trusted = true;
  /** False once a proof came from code that is not ours, whose faults must not outlast the run. */
  proofsMayBeKept = true;
  private board: Board;
  private lengths: readonly number[] | undefined;
  /** The evidence of a bound mostly repeats that of the one before. */
  private readonly seenFacts = new WeakSet<Fact>();

  /** `start` is when the run began, on the clock of `now`. Waiting on a queue moves it. */
  constructor(
    readonly instance: Instance,
    public start: number = now(),
  ) {
    super();
    this.board = new Board(instance);
  }

  get best(): Solution | undefined {
    return this.board.best;
  }

  get upperBound(): number {
    return this.board.upperBound;
  }

  get lowerBound(): number {
    return this.board.lowerBound;
  }

  /** Who proved the lower bound. */
  get prover(): string | undefined {
    return this.history.find((gain) => gain.lowerBound === this.lowerBound)?.strategy;
  }

  get evidence(): Evidence {
    return this.board.evidence;
  }

  get facts(): readonly Fact[] {
    return this.board.facts;
  }

  get closed(): boolean {
    return this.board.closed;
  }

  /** Verifies and keeps a better solution, and says whether it was one. Throws when it is invalid. */
  offer(solution: Solution, source: string): boolean {
    if (objectiveOf(solution) >= this.upperBound) return false;
    const verdict = verify(this.instance, solution);
    if (!verdict.valid) throw new Error(`an invalid solution was offered: ${verdict.error}`);
    return this.adopt(solution, source);
  }

  /** Like `offer`, for a solution that has been verified. */
  adopt(solution: Solution, source: string): boolean {
    const objective = objectiveOf(solution);
    if (objective >= this.upperBound) return false;
    const lengths = lengthsOf(solution);
    if (objective < this.lowerBound || this.facts.some((fact) => refutes(fact, lengths))) {
      this.retract(`a solution by ${source} contradicts what had been proved`);
    }
    const shared = noteSharedSolution(shareSolution(solution));
    this.board.adopt(shared);
    this.lengths = lengths;
    this.finder = source;
    this.emit('solution', shared, source);
    this.record(source);
    return true;
  }

  /** Keeps a higher bound and the facts behind it. The caller vouches for them. */
  prove(bound: number, evidence: Evidence, source: string): void {
    for (const fact of evidence.facts) this.learn(fact, source);
    if (bound > this.upperBound)
      this.retract(`${source} claims the lower bound ${bound}, above a verified solution`);
    if (!this.trusted || !this.board.prove(bound, evidence)) return;
    this.emit('bound', bound, evidence, source);
    this.record(source);
  }

  learn(fact: Fact, source: string): void {
    if (this.seenFacts.has(fact)) return;
    this.seenFacts.add(fact);
    if (this.lengths && refutes(fact, this.lengths)) {
      this.retract(`${source} claims a fact that a verified solution contradicts`);
    }
    if (this.trusted && this.board.learn(fact)) this.emit('fact', fact, source);
  }

  /** Drops every bound and fact, for good. */
  retract(cause: string): void {
    if (!this.trusted) return;
    const { best } = this;
    this.trusted = false;
    this.board = new Board(this.instance);
    if (best) this.board.adopt(best);
    this.history.splice(0, Infinity, ...this.history.map((gain) => ({ ...gain, lowerBound: 0 })));
    this.emit('notice', `${cause}; every bound of this run is dropped`);
    this.emit('retraction');
  }

  private record(strategy: string): void {
    const { best, upperBound, lowerBound } = this;
    const gain = { seconds: now() - this.start, objective: best ? upperBound : null, lowerBound, strategy };
    this.history.push(gain);
    this.emit('gain', gain);
    this.emit('step', gain);
  }
}
