import { counted } from '@flipcenter/problem';
import { gapPercent, now, type Standings, type Gain } from '@flipcenter/race';
import { printable, table } from './text';

const HEADER = ['seconds', 'objective', 'bound', 'gap'];
const COLUMN_WIDTH = 10;

/** The log of `--verbose` for one instance: a line for each gain and each message, and then a table of the strategies. */
export class RunLog {
  private hasHeader = false;

  constructor(
    private readonly standings: Standings,
    private readonly print: (line: string) => void,
  ) {
    const { uid, points, inputs } = standings.instance;
    print(printable(`${uid}: ${counted(points.count, 'point')}, ${counted(inputs.length, 'input')}`));
    standings.on('gain', (gain) => this.printGain(gain));
    standings.on('log', (message, strategy) => {
      for (const line of message.split('\n')) {
        if (strategy === undefined) print(printable(line));
        else this.printRow([(now() - standings.start).toFixed(2)], `${strategy}: ${line}`);
      }
    });
  }

  printEfforts(): void {
    const rows = [...this.standings.efforts].map(([strategy, effort]) => [
      strategy,
      effort.workerSeconds.toFixed(2),
      effort.solutions,
      effort.bounds,
      effort.facts,
      effort.solverCalls,
    ]);
    if (rows.length === 0) return;
    const header = ['strategy', 'worker seconds', 'solutions', 'bounds', 'facts', 'solver calls'];
    for (const line of table(header, rows).split('\n')) this.print(line);
  }

  private printGain({ seconds, objective, lowerBound, strategy }: Gain): void {
    const gap = objective === null ? '-' : `${gapPercent(objective, lowerBound).toFixed(2)}%`;
    this.printRow([seconds.toFixed(2), String(objective ?? '-'), String(lowerBound), gap], strategy);
  }

  private printRow(cells: readonly string[], text: string): void {
    if (!this.hasHeader) this.print(rowOf(HEADER, 'strategy'));
    this.hasHeader = true;
    this.print(printable(rowOf(cells, text)));
  }
}

function rowOf(cells: readonly string[], text: string): string {
  return `${HEADER.map((_, column) => (cells[column] ?? '').padStart(COLUMN_WIDTH)).join('')}  ${text}`;
}
