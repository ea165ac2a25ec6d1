import { hasRoom, machineMemory, wouldNotFit, type Memory } from '@flipcenter/problem';
import { answerOf } from './answer';
import { dimacsChunks } from './dimacs';
import type { Formula } from './formula';
import { runGuarded } from './guarded-process';
import { locate, type Environment, type Location } from './locate';
import { MemoryGrant } from './memory-grant';
import { probe, withoutFlags, type Probe } from './probe';
import { PROGRAMS, type SolverName } from './programs';
import type { Outcome, Solver, SolveSettings } from './solver';

/** The exit statuses of a solver that has reached its limit of conflicts: 15 is CryptoMiniSat's. */
const AT_LIMIT = [0, 15];

/** The run that a solver works for. */
export interface SolverContext {
  /** That of the machine by default. */
  readonly memory?: Memory;
  /** Hears what the user should read, such as why a call got no answer. The same message may come many times. */
  readonly notice?: (message: string) => void;
}

export interface SolverRun {
  readonly outcome: Outcome;
  /** Whether the solver is to blame for a missing answer, so that another one may do better. */
  readonly failed?: boolean;
}

/** An installed solver, run as a child process for each formula. It is probed before the first one. */
export class ProcessSolver implements Solver {
  readonly takesXor: boolean;
  readonly location: Location;
  private probed: Probe | undefined;
  private hasFailed = false;

  constructor(
    readonly name: SolverName,
    environment: Environment = process.env,
    private readonly context: SolverContext = {},
  ) {
    this.takesXor = PROGRAMS[name].takesXor;
    this.location = locate(PROGRAMS[name], environment);
  }

  objection(): string | undefined {
    const { location, probed } = this;
    const problem =
      location.path === undefined ? location.problem : probed?.fault && this.doesNotWork(probed.fault);
    return problem && `${problem}; \`flipcenter doctor\` says how to get a SAT solver`;
  }

  async prepare(stopped?: () => boolean): Promise<void> {
    await this.probe(stopped);
  }

  async solve(formula: Formula, settings: SolveSettings = {}): Promise<Outcome> {
    return (await this.attempt(formula, settings)).outcome;
  }

  /** Like `solve`, and says whether the solver failed. */
  async attempt(formula: Formula, settings: SolveSettings): Promise<SolverRun> {
    const { location } = this;
    if (formula.contradictory) return { outcome: { status: 'unsatisfiable' } };
    if (location.path === undefined) return this.failure(location.problem);
    if (formula.xors.count > 0 && !this.takesXor) return this.failure('it takes no XOR clauses');

    const found = await this.probe(settings.stopped);
    if (!found) return { outcome: this.unknown('it was stopped') };
    if (found.fault) return this.failure(found.fault);

    const { memory = machineMemory(), notice } = this.context;
    const program = PROGRAMS[this.name];
    const grant = new MemoryGrant(memory, program, formula, settings.threads);
    if (!hasRoom(memory, grant.bytes)) return this.tooLarge(memory);
    let wasStopped = false;
    const stopped = (): boolean => (wasStopped ||= grant.exceeded || (settings.stopped?.() ?? false));
    const command = [location.path, ...withoutFlags(program.flags(settings), found.refused)];
    const ending = await runGuarded(command, dimacsChunks(formula), stopped, (pid) => grant.update(pid));
    const answer = answerOf(ending, formula);
    if (answer.status !== 'unknown') return { outcome: answer };
    if (grant.exceeded) return this.tooLarge(memory);
    if (wasStopped) return { outcome: this.unknown('it was stopped') };
    if (settings.conflicts !== undefined && AT_LIMIT.includes(ending.status ?? NaN)) {
      return { outcome: this.unknown('it reached its limit of conflicts') };
    }
    // Its messages may differ each time, and the first one tells enough.
    if (!this.hasFailed) notice?.(`${this.name} (${location.path}) failed on a formula: ${answer.reason}`);
    this.hasFailed = true;
    return this.failure(answer.reason);
  }

  /** Finds out whether it works, and with which flags. It gives nothing when it is not installed, or was stopped. */
  async probe(stopped: () => boolean = () => false): Promise<Probe | undefined> {
    const { path } = this.location;
    if (path === undefined || this.probed) return this.probed;
    this.probed = await probe(path, PROGRAMS[this.name], stopped);
    if (this.probed?.fault) this.context.notice?.(this.doesNotWork(this.probed.fault));
    return this.probed;
  }

  private doesNotWork(fault: string): string {
    return `${this.name} (${this.location.path}) does not work: ${fault}`;
  }

  private tooLarge(memory: Memory): SolverRun {
    const reason = wouldNotFit(memory, `${this.name} with its formula`);
    this.context.notice?.(reason);
    return { outcome: { status: 'unknown', reason, tooLarge: true } };
  }

  private failure(cause: string): SolverRun {
    return { outcome: this.unknown(cause), failed: true };
  }

  private unknown(cause: string): Outcome {
    return { status: 'unknown', reason: `${this.name} gave no answer: ${cause}` };
  }
}
