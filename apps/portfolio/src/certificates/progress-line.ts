import type { CheckProgress } from '@flipcenter/certificate';
import { printable } from '../cli/text';

const REDRAW_MILLISECONDS = 200;
/** Without a terminal, a long check says so often how far it is. */
const LOG_MILLISECONDS = 5000;
const CLEAR_LINE = '\r\u001b[2K';
const STAGES = { facts: 'proving the facts', total: 'adding up the bound' };

/** Shows a check on standard error: on a terminal as one line that is redrawn, elsewhere as a sparse log. */
export async function withProgressLine<Result>(
  name: string,
  check: (onProgress: (progress: CheckProgress) => void) => Promise<Result>,
): Promise<Result> {
  const terminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const start = performance.now();
  let latest: CheckProgress = { stage: 'facts', share: 0 };
  const draw = (): void => {
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const figures = `: ${STAGES[latest.stage]}, ${Math.floor(100 * latest.share)}%, ${seconds} s`;
    const room = (process.stderr.columns || 80) - 1;
    const shortName = printable(name).slice(0, Math.max(0, room - figures.length));
    process.stderr.write(
      terminal ? CLEAR_LINE + (shortName + figures).slice(0, room) : `${printable(name)}${figures}\n`,
    );
  };
  const timer = setInterval(draw, terminal ? REDRAW_MILLISECONDS : LOG_MILLISECONDS);
  try {
    return await check((progress) => (latest = progress));
  } finally {
    clearInterval(timer);
    if (terminal) process.stderr.write(CLEAR_LINE);
  }
}
