import { now, type Standings } from '@flipcenter/race';
import { RunLog } from './run-log';
import { printable } from './text';

const REDRAW_MILLISECONDS = 200;
/** Without a terminal, a run that gains says so this often. */
const LOG_SECONDS = 10;
const CLEAR_LINE = '\r\u001b[2K';

export interface Verbosity {
  /** Adds the log of each run. */
  readonly verbose?: boolean;
  /** Leaves only warnings and errors. */
  readonly quiet?: boolean;
}

/** Shows a running instance on standard error: on a terminal as one line that is redrawn, elsewhere as a sparse log. */
export class Display {
  private readonly terminal: boolean;
  /** With a queue there are several, and the line on a terminal shows the oldest. */
  private readonly shown = new Map<Standings, { timer: NodeJS.Timeout; log?: RunLog }>();

  constructor(private readonly verbosity: Verbosity = {}) {
    this.terminal = process.stderr.isTTY && process.env.TERM !== 'dumb' && !verbosity.quiet;
  }

  /** `position` is the place in a batch, such as `[3/169] `. */
  follow(standings: Standings, position: string): void {
    const uid = printable(standings.instance.uid);
    standings.on('notice', (message) => this.print(`${uid}: ${message}`));
    if (this.verbosity.quiet) return;
    const log = this.verbosity.verbose
      ? new RunLog(standings, (line) => this.print(position + line))
      : undefined;
    let logged = { seconds: 0, gains: 0 };
    const timer = setInterval(() => {
      const { best, upperBound, lowerBound, history, start } = standings;
      const seconds = now() - start;
      const figures = `: objective ${best ? upperBound : '-'}, lower bound ${lowerBound}, ${seconds.toFixed(1)} s`;
      if (this.terminal) {
        if (this.shown.keys().next().value !== standings) return;
        const room = (process.stderr.columns || 80) - 1;
        const name = uid.slice(0, Math.max(0, room - position.length - figures.length));
        process.stderr.write(CLEAR_LINE + (position + name + figures).slice(0, room));
      } else if (!log && seconds >= logged.seconds + LOG_SECONDS && history.length > logged.gains) {
        logged = { seconds, gains: history.length };
        this.print(position + uid + figures);
      }
    }, REDRAW_MILLISECONDS).unref();
    this.shown.set(standings, { timer, log });
  }

  stop(standings: Standings): void {
    const { timer, log } = this.shown.get(standings) ?? {};
    clearInterval(timer);
    log?.printEfforts();
    this.shown.delete(standings);
    if (this.terminal) process.stderr.write(CLEAR_LINE);
  }

  /** Prints a line that stays, even with `quiet`: a warning or an error. */
  readonly print = (line: string): void => {
    process.stderr.write(`${this.terminal ? CLEAR_LINE : ''}${line}\n`);
  };

  /** Prints a line on how the work goes, unless `quiet` is set. */
  inform(line: string): void {
    if (!this.verbosity.quiet) this.print(printable(line));
  }
}
