import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { Random, shareSolution, type Instance, type Memory, type Solution } from '@flipcenter/problem';
import {
  Board,
  factSchema,
  stepBudget,
  type Budget,
  type Evidence,
  type Fact,
  type Search,
  type Team,
} from '@flipcenter/strategy';
import { WorkClaims } from '../claims';
import { now } from '../clock';
import { askClusterClaim } from '../cluster-claims';
import { EvidencePacker } from '../fact-numbers';
import type { Job, News, Report } from '../protocol';
import { noteSharedSolution } from '../shared-garbage';
import { PARK, RUN, Signals, STOP } from '../signals';

/**
 * The race as one thread sees it: a board of its own, which catches up with the news before each use.
 *
 * The bounds travel with the news, so that `upperBound` is always that of `best`, and `lowerBound` is never ahead
 * of the facts behind it.
 */
export class ThreadSearch implements Search {
  readonly random: Random;
  readonly copy: number;
  private readonly port: MessagePort;
  private readonly signals: Signals;
  private readonly claims: WorkClaims;
  private readonly inCluster: boolean;
  private readonly logs: boolean;
  private readonly steps: Budget | undefined;
  private readonly start = now();
  private readonly board: Board;
  private readonly packer = new EvidencePacker();
  /** Not on the board, since judging a contradiction is up to the race. */
  private bound = 0;
  private newsRead = 0;

  constructor(
    job: Job,
    readonly instance: Instance,
    readonly team: Team,
    readonly memory: Memory,
  ) {
    this.random = new Random(job.seed, job.stream);
    this.copy = job.copy;
    this.port = job.port;
    this.signals = new Signals(job.signals);
    this.claims = new WorkClaims(job.claims);
    this.inCluster = job.inCluster;
    this.logs = job.logs;
    this.steps = job.steps === undefined ? undefined : stepBudget(job.steps);
    this.board = new Board(instance);
  }

  best(): Solution | undefined {
    return this.currentBoard().best;
  }

  upperBound(): number {
    return this.currentBoard().upperBound;
  }

  lowerBound(): number {
    this.readNews();
    return this.bound;
  }

  offer(solution: Solution): void {
    const start = now();
    if (!this.currentBoard().offer(solution)) return;
    this.board.best = noteSharedSolution(shareSolution(solution));
    this.report({ kind: 'solution', solution: this.board.best, secondsToVerify: now() - start });
  }

  prove(bound: number, reason: Evidence): void {
    if (!Number.isInteger(bound)) throw new Error(`the lower bound ${bound} is no integer`);
    if (bound <= this.lowerBound()) return;
    const evidence = this.packer.pack(reason, (fact) => this.keep(fact));
    this.bound = bound;
    this.report({ kind: 'bound', bound, evidence });
    if (bound > this.board.upperBound) throw new Error(`its lower bound ${bound} is false`);
  }

  facts(): readonly Fact[] {
    return this.currentBoard().facts;
  }

  learn(fact: Fact): void {
    if (this.keep(fact)) this.report({ kind: 'fact', fact });
  }

  notes<Note>(topic: string): readonly Note[] {
    return this.currentBoard().notes(topic) as Note[];
  }

  post(topic: string, note: unknown): void {
    this.report({ kind: 'note', topic, note });
    this.currentBoard().notes(topic).push(note);
  }

  claim(key: string, scope: 'machine' | 'cluster' = 'machine'): boolean {
    if (!this.claims.claim(key)) return false;
    return scope === 'machine' || !this.inCluster || askClusterClaim(key, (claim) => this.report(claim));
  }

  stopped(): boolean {
    if (this.signals.order !== RUN && this.obey() === STOP) return true;
    this.readNews();
    if (this.bound === this.board.upperBound) return true;
    if (!this.steps) return false;
    this.steps.step();
    return this.steps.used() >= 1;
  }

  progress(): number {
    const used = this.steps?.used() ?? (now() - this.start) / (this.signals.end - this.start);
    return used >= 0 && used < 1 ? used : 1;
  }

  log(message: string): void {
    if (this.logs) this.report({ kind: 'log', message: String(message) });
  }

  countSolverCall(): void {
    this.signals.countSolverCall();
  }

  /** Says whether a fact is new. A malformed one crashes its strategy here, and not the race later. */
  private keep(fact: Fact): boolean {
    if (!this.currentBoard().learn(fact)) return false;
    if (factSchema.safeParse(fact).success) return true;
    throw new Error(`${JSON.stringify(fact)} is no fact`);
  }

  private obey(): number {
    while (this.signals.order === PARK) {
      this.report({ kind: 'parked' });
      this.signals.waitWhileParked();
    }
    return this.signals.order;
  }

  private report(report: Report): void {
    this.port.postMessage(report);
  }

  private currentBoard(): Board {
    this.readNews();
    return this.board;
  }

  private readNews(): void {
    const { newsCount } = this.signals;
    if (newsCount === this.newsRead) return;
    this.newsRead = newsCount;
    for (let next; (next = receiveMessageOnPort(this.port));) this.take(next.message as News);
  }

  private take(news: News): void {
    if (news.kind === 'solution') this.board.adopt(noteSharedSolution(news.solution));
    else if (news.kind === 'bound') this.bound = Math.max(this.bound, news.bound);
    else if (news.kind === 'facts') for (const fact of news.facts) this.board.learn(fact);
    else this.board.notes(news.topic).push(news.note);
  }
}
