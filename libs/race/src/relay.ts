import type { Solution } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import type { Copy } from './copy';
import type { CopyThread } from './copy-thread';
import type { Finding, News, Note } from './protocol';
import type { Standings } from './standings';

/** Carries findings from the threads to the standings, and every change of the standings to the threads. */
export class Relay {
  private readonly notes: Note[] = [];
  /** The thread whose finding is being passed on, which needs no echo of it. */
  private sender: CopyThread | undefined;

  constructor(
    private readonly standings: Standings,
    private readonly copies: () => readonly Copy[],
  ) {
    standings.on('solution', this.onSolution).on('bound', this.onBound).on('fact', this.onFact);
  }

  close(): void {
    this.standings.off('solution', this.onSolution).off('bound', this.onBound).off('fact', this.onFact);
  }

  /** What a thread that starts now has missed. */
  newsSoFar(): News[] {
    const { facts, lowerBound, best } = this.standings;
    const news: News[] = [{ kind: 'facts', facts }, { kind: 'bound', bound: lowerBound }, ...this.notes];
    return best ? [...news, { kind: 'solution', solution: best }] : news;
  }

  /** Says whether the finding was a gain: a better solution, a higher bound or a new fact. */
  pass(finding: Finding, from: CopyThread, strategy: string): boolean {
    const { standings } = this;
    const before = { gains: standings.history.length, facts: standings.facts.length };
    this.sender = from;
    if (finding.kind === 'solution') standings.adopt(finding.solution, strategy);
    else if (finding.kind === 'bound')
      standings.prove(finding.bound, from.evidence.unpack(finding.evidence), strategy);
    else if (finding.kind === 'fact') standings.learn(finding.fact, strategy);
    else {
      this.notes.push(finding);
      this.broadcast(finding);
    }
    this.sender = undefined;
    const gains = standings.history.length - before.gains;
    // A retraction empties the list of facts.
    const facts = Math.max(0, standings.facts.length - before.facts);
    const effort = standings.efforts.of(strategy);
    effort[finding.kind === 'solution' ? 'solutions' : 'bounds'] += gains;
    effort.facts += facts;
    return gains + facts > 0;
  }

  private readonly onSolution = (solution: Solution): void => this.broadcast({ kind: 'solution', solution });
  private readonly onBound = (bound: number): void => this.broadcast({ kind: 'bound', bound });
  private readonly onFact = (fact: Fact): void => this.broadcast({ kind: 'facts', facts: [fact] });

  private broadcast(news: News): void {
    for (const copy of this.copies()) copy.tell(news, this.sender);
  }
}
