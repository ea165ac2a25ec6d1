import { InputError, objectiveOf, parseSolution, solutionChunks, verify } from '@flipcenter/problem';
import { now, type Standings } from '@flipcenter/race';
import { factKey } from '@flipcenter/strategy';
import type { Link } from './link';
import { logEntryParser, type LogEntry } from './log-entry';
import type { Store, StoredSolution } from './store';

/** A run asks Redis less often as it gets older, so that one server can carry hundreds of long runs. */
const POLL = { shareOfAge: 0.02, leastSeconds: 0.1, mostSeconds: 1 };
/** Large solutions take seconds to send and to verify, so the pause after one is some times as long as that took. */
const PAUSE = { factor: 5, mostSeconds: 20 };

/** What the log is known to hold. */
class LogView {
  lastId = '0';
  bound = 0;
  retracted = false;
  readonly facts = new Set<string>();
  /** How many of the standings' facts are in the log for sure. */
  comparedFacts = 0;
}

/**
 * Keeps the standings of one machine and the store of the run in step, both ways.
 *
 * Each call compares the two and sends what the store lacks, so whatever Redis loses comes back from any machine that
 * still has it. Every solution that arrives is verified.
 */
export class Mirror {
  private view = new LogView();
  private readonly born = now();
  private reconnections: number;
  private nextExchange = 0;
  private readonly parse: (text: string) => LogEntry | undefined;

  /** `onNotice` hears the notices that workers have logged. */
  constructor(
    private readonly link: Link,
    private readonly store: Store,
    private readonly standings: Standings,
    private readonly onNotice?: (message: string) => void,
  ) {
    this.reconnections = link.reconnections;
    this.parse = logEntryParser(standings.instance.inputs.length);
  }

  /** How long to wait between two calls of `poll`. */
  get pollMilliseconds(): number {
    const seconds = POLL.shareOfAge * (now() - this.born);
    return 1000 * Math.min(POLL.mostSeconds, Math.max(POLL.leastSeconds, seconds));
  }

  /** Brings both sides up to date. */
  async sync(): Promise<void> {
    this.nextExchange = 0;
    await this.poll();
  }

  /** Like `sync`, but cheap enough to call often: large solutions travel only now and then. */
  async poll(): Promise<void> {
    const { reconnections } = this.link;
    if (this.reconnections !== reconnections) this.view = new LogView();
    this.reconnections = reconnections;
    await this.readLog();
    await this.writeLog();
    const start = now();
    if (start >= this.nextExchange) {
      await this.exchangeSolutions();
      this.nextExchange = now() + Math.min(PAUSE.factor * (now() - start), PAUSE.mostSeconds);
    }
    if (this.link.reconnections !== reconnections) await this.sync();
  }

  private async readLog(): Promise<void> {
    const { standings, view } = this;
    for (const { id, entry: text } of await this.store.logAfter(view.lastId)) {
      view.lastId = id;
      const entry = this.parse(text);
      if (!entry) {
        this.onNotice?.('a malformed entry in the log of the queue is ignored');
      } else if (entry.kind === 'notice') {
        this.onNotice?.(entry.message);
      } else if (entry.kind === 'fact') {
        view.facts.add(factKey(entry.fact));
        standings.learn(entry.fact, 'a worker');
      } else if (entry.kind === 'bound') {
        view.bound = Math.max(view.bound, entry.bound);
        standings.prove(entry.bound, { facts: entry.facts }, entry.strategy);
      } else {
        view.retracted = true;
        standings.retract('another machine found a proof to be wrong');
      }
    }
  }

  private async writeLog(): Promise<void> {
    const { facts, lowerBound: bound, evidence, trusted } = this.standings;
    const { view } = this;
    const entries: LogEntry[] = [];
    const compared = facts.length;
    for (const fact of facts.slice(view.comparedFacts)) {
      if (!view.facts.has(factKey(fact))) entries.push({ kind: 'fact', fact });
    }
    if (bound > view.bound) {
      entries.push({ kind: 'bound', bound, facts: evidence.facts, strategy: this.standings.prover ?? '' });
    }
    if (!trusted && !view.retracted) entries.push({ kind: 'retraction' });
    await this.store.log(entries.map((entry) => JSON.stringify(entry)));
    view.comparedFacts = compared;
  }

  private async exchangeSolutions(): Promise<void> {
    const { standings, store } = this;
    let stored = await store.bestSolution();
    while (stored && stored.objective < standings.upperBound) {
      if (await this.fetch(stored)) break;
      await store.dropSolution(stored);
      stored = await store.bestSolution();
    }
    const { best, upperBound, finder = '', instance } = standings;
    if (best && upperBound < (stored?.objective ?? Infinity)) {
      await store.addSolution(upperBound, finder, solutionChunks({ uid: instance.uid, solution: best }));
    }
  }

  /** Says whether the solution was there and valid. */
  private async fetch(stored: StoredSolution): Promise<boolean> {
    const { standings } = this;
    const file = await this.store.solutionFile(stored);
    if (!file) return false;
    try {
      const { solution } = parseSolution(file, 'its file');
      if (objectiveOf(solution) !== stored.objective) throw new InputError('it is not as short as it claims');
      const verdict = verify(standings.instance, solution);
      if (!verdict.valid) throw new InputError(verdict.error);
      standings.adopt(solution, stored.name.slice(stored.name.indexOf(' ') + 1));
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      standings.emit('notice', `an invalid solution from the queue is dropped: ${error.message}`);
      return false;
    }
  }
}
