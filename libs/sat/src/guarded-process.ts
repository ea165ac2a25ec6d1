import { spawn } from 'node:child_process';
import { Readable, type Duplex } from 'node:stream';

/** How often a solver is paused to ask whether it may go on. More often stops it sooner, and costs two signals each time. */
const POLL_MILLISECONDS = 20;

/**
 * Runs its arguments as a program, reports its process id on descriptor 3, and kills it when that descriptor
 * closes. The system closes it when our thread is terminated or our process dies, by `kill -9` too, so no
 * clean-up of ours has to run for the program to end.
 */
const GUARD = `
trap '' INT HUP
exec 4<&0
"$@" <&4 3<&- 4<&- &
program=$!
exec <&- 4<&- >&- 2>&-
trap '' PIPE
echo $program >&3
{ read -r _ <&3; kill -9 $program; } &
watcher=$!
wait $program
status=$?
kill -9 $watcher
wait
exit $status`;

export interface ProgramOutcome {
  /** The exit status, or undefined when the program was stopped or could not start. */
  readonly status?: number;
  readonly output: Buffer;
  /** The end of its standard error, or why it has no status. */
  readonly complaint: string;
}

/**
 * Feeds a program through a pipe and collects its output, until it ends or `stopped` says so. `watch` gets its process
 * id when it has started, and again before each call of `stopped`.
 */
export function runGuarded(
  command: readonly string[],
  input: Iterable<Uint8Array>,
  stopped: () => boolean,
  watch: (pid: number) => void = () => undefined,
): Promise<ProgramOutcome> {
  return new Promise((resolve, reject) => {
    const guard = spawn('/bin/sh', ['-c', GUARD, 'sh', ...command], {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    });
    const output: Buffer[] = [];
    let complaint = '';
    let abandoned = false;
    guard.on('error', (error) => resolve({ output: Buffer.alloc(0), complaint: error.message }));
    if (guard.pid === undefined) return;

    const lifeline = guard.stdio[3] as Duplex;
    let pid: number | undefined;
    lifeline.once('data', (line: Buffer) => watch((pid = Number(line.toString()))));
    guard.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    guard.stderr.on('data', (chunk: Buffer) => (complaint = `${complaint}${chunk}`.slice(-300)));
    // A program that dies breaks its pipes. Its exit status tells the story.
    for (const pipe of [guard.stdin, lifeline]) pipe.on('error', () => undefined);
    Readable.from(input, { highWaterMark: 2 }).pipe(guard.stdin);

    const abandon = (): void => {
      abandoned = true;
      clearInterval(poll);
      lifeline.destroy();
    };
    const poll = setInterval(() => {
      try {
        if (pid) watch(pid);
        if (whilePaused(pid, stopped)) abandon();
      } catch (error) {
        abandon();
        reject(error);
      }
    }, POLL_MILLISECONDS);
    guard.on('exit', () => clearInterval(poll));
    guard.on('close', (status) => {
      resolve({
        status: abandoned ? undefined : (status ?? undefined),
        output: Buffer.concat(output),
        complaint: abandoned ? 'it was stopped' : complaint.trim(),
      });
    });
  });
}

/** A strategy waits inside `stopped` while another has its core, and its solver must not use that core. */
function whilePaused(pid: number | undefined, stopped: () => boolean): boolean {
  signal(pid, 'SIGSTOP');
  const result = stopped();
  signal(pid, 'SIGCONT');
  return result;
}

function signal(pid: number | undefined, name: NodeJS.Signals): void {
  try {
    if (pid) process.kill(pid, name);
  } catch {
    // It has just ended.
  }
}
