import type { Oracle } from '@flipcenter/encoding';
import { lengthsOf } from '@flipcenter/problem';
import type { Lookahead } from '@flipcenter/refutation';
import type { Search } from '@flipcenter/strategy';

/** The work of a vector's first deep test, and the factor on it after each that runs out. */
const FIRST_DEEP_WORK = 3e5;
const DEEP_WORK_GROWTH = 3;
/** What the deep test doubts, from the cheapest to the strongest. */
const DOUBTS = [{}, { neighbors: true, guides: true }] as const;
/** Up to this product of points and inputs, a solver can take the formula of the whole instance. */
const LARGEST_FOR_SOLVER = 12_000;

/** `open`: a further try may refute the vector. `taken`: another thread has this try. `stands`: no test is left for now. */
export type Examination = 'refuted' | 'open' | 'taken' | 'stands';

/**
 * Tries to refute the vectors of the climb. Each time that a vector comes back it gets a stronger test: the shallow one,
 * the deep one with rising work and doubts, and on a small instance the whole formula, which may also solve it.
 */
export class Examiner {
  private key = '';
  private tries = 0;
  private doubts = 0;
  private work = 0;
  private askedSolver = false;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly oracle: Oracle,
  ) {}

  /** Whether the last vector has passed a deep test, or has outlasted one. */
  get hasSurvived(): boolean {
    return this.doubts > 0 || this.hasOutlasted;
  }

  /** Whether a deep test of the last vector has run out of work. On thousands of points, few ever pass. */
  get hasOutlasted(): boolean {
    return this.work > FIRST_DEEP_WORK;
  }

  /** The whole formula is dear, so it waits until `isStubborn` says that cheaper ways to a solution have failed. */
  async examine(vector: readonly number[], isStubborn = false): Promise<Examination> {
    const { search, lookahead, oracle } = this;
    const key = `${lookahead.horizon}: ${vector.join()}`;
    if (key !== this.key) {
      const fact = lookahead.refuter.refuteShallow(vector) ?? lookahead.refuter.refuteAgain(vector);
      if (fact) {
        search.learn(fact);
        return 'refuted';
      }
      [this.key, this.tries, this.doubts, this.work, this.askedSolver] = [key, 0, 0, FIRST_DEEP_WORK, false];
    }
    this.growFor(vector);
    // With `--encoding xor` or `cnf`, the solver is asked after the first deep test.
    const isSolversTurn =
      (isStubborn && this.doubts === DOUBTS.length) || (this.tries > 0 && oracle.encoding.name !== 'flip');
    if (isSolversTurn && !this.askedSolver) return this.askSolver(vector);
    return this.doubts < DOUBTS.length ? this.testDeep(vector) : 'stands';
  }

  /** A length beyond all of the best solution's is seldom possible, and so the deep test comes first for it. */
  private growFor(vector: readonly number[]): void {
    const { lookahead } = this;
    const best = this.search.best();
    const longest = Math.max(...vector.filter(Number.isFinite));
    const isUsual = !best || lookahead.horizon < Math.max(...lengthsOf(best));
    if (longest > lookahead.horizon && (isUsual || this.tries > 0)) lookahead.askForGrowth();
  }

  private testDeep(vector: readonly number[]): Examination {
    const { search } = this;
    this.tries++;
    if (!search.claim(`exact test ${this.doubts} ${this.work} ${this.key}`, 'cluster')) {
      // The next test is a stronger one, which also makes up for this one if its owner has gone.
      this.work *= DEEP_WORK_GROWTH;
      return 'taken';
    }
    const result = this.lookahead.refuter.refuteDeep(vector, this.work, DOUBTS[this.doubts]);
    if (result === 'passes') this.doubts++;
    else if (result === 'unknown') this.work *= DEEP_WORK_GROWTH;
    else search.learn(result);
    return typeof result === 'string' ? 'open' : 'refuted';
  }

  private async askSolver(lengths: readonly number[]): Promise<Examination> {
    const { search, oracle } = this;
    const { instance } = search;
    this.askedSolver = true;
    const isSmall = instance.points.count * instance.inputs.length <= LARGEST_FOR_SOLVER;
    if (!isSmall || !lengths.every(Number.isFinite) || oracle.objection(instance) !== undefined)
      return 'open';
    if (!search.claim(`exact solver ${lengths.join()}`, 'cluster')) return 'open';
    const answer = await oracle.ask(
      { starts: instance.inputs, lengths },
      { stopped: () => search.stopped() },
    );
    if (answer.status === 'yes') search.offer({ paths: answer.paths });
    if (answer.status !== 'no') return 'open';
    search.learn({ kind: 'core', inputs: [...lengths.keys()], lengths, method: answer.method });
    return 'refuted';
  }
}
