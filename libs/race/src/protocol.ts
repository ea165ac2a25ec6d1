import type { MessagePort } from 'node:worker_threads';
import type { SharedInstance, Solution } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import type { ClusterClaim } from './cluster-claims';
import type { NumberedEvidence } from './fact-numbers';

/** What a thread needs to run one member of one copy of a strategy. */
export interface Job {
  readonly strategy: string;
  readonly options: unknown;
  /** What the thread's entry needs to build the strategy. */
  readonly setup: unknown;
  readonly instance: SharedInstance;
  readonly seed: number;
  readonly stream: number;
  readonly copy: number;
  /** A budget in calls of `stopped`, instead of time. */
  readonly steps?: number;
  /** The arguments of `memoryBudget`, and the table in which the threads count their solvers. */
  readonly memory: {
    readonly total: number;
    readonly bytesToSave: number;
    readonly children: SharedArrayBuffer;
  };
  readonly signals: SharedArrayBuffer;
  readonly claims: SharedArrayBuffer;
  /** Whether other machines work on the instance too. */
  readonly inCluster: boolean;
  /** Whether anybody reads the log. */
  readonly logs: boolean;
  readonly team?: TeamSeat;
  /** Carries `News` to the thread and `Report`s from it. */
  readonly port: MessagePort;
}

export interface TeamSeat {
  readonly rank: number;
  readonly size: number;
  /** Of the team's broadcast channel. */
  readonly name: string;
  readonly memory: SharedArrayBuffer;
}

export interface Note {
  readonly kind: 'note';
  readonly topic: string;
  readonly note: unknown;
}

/** From the race to a thread. The facts behind a bound come before it. */
export type News =
  | { readonly kind: 'solution'; readonly solution: Solution }
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'facts'; readonly facts: readonly Fact[] }
  | Note;

/** From a thread to the race. */
export type Report = Finding | ClusterClaim | Notice | LogLine | { readonly kind: 'parked' } | Ending;

/** Something that the user should read. The race says each message once. */
export interface Notice {
  readonly kind: 'notice';
  readonly message: string;
}

export interface LogLine {
  readonly kind: 'log';
  readonly message: string;
}

export type Finding =
  | { readonly kind: 'solution'; readonly solution: Solution; readonly secondsToVerify: number }
  | { readonly kind: 'bound'; readonly bound: number; readonly evidence: NumberedEvidence }
  | { readonly kind: 'fact'; readonly fact: Fact }
  | Note;

export type Ending =
  | { readonly kind: 'returned' }
  | { readonly kind: 'objected'; readonly reason: string }
  | { readonly kind: 'crashed'; readonly reason: string };

export function isEnding(report: Report): report is Ending {
  return report.kind === 'returned' || report.kind === 'objected' || report.kind === 'crashed';
}
