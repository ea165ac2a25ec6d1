/** What one strategy has had and given in a run, over all its copies. */
export interface Effort {
  /** The time for which its threads held a worker, summed over the threads. */
  workerSeconds: number;
  /** How often it lowered the objective. */
  solutions: number;
  /** How often it raised the lower bound. */
  bounds: number;
  /** The facts that it was the first to prove. */
  facts: number;
  solverCalls: number;
}

/** The effort of each strategy, in the order in which they first appear. */
export class Efforts extends Map<string, Effort> {
  of(strategy: string): Effort {
    const effort = this.get(strategy) ?? {
      workerSeconds: 0,
      solutions: 0,
      bounds: 0,
      facts: 0,
      solverCalls: 0,
    };
    this.set(strategy, effort);
    return effort;
  }
}
