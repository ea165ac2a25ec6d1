import { once } from 'node:events';
import { connect } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import type { Address } from './address';

/** A server that refuses a client says so at once. */
const PATIENCE_MILLISECONDS = 1000;

/**
 * The error with which Redis greets a client that it will not serve, as in protected mode or with too many clients.
 * It hangs up right after, so a client that talks first often sees only a broken pipe. This one sends nothing.
 */
export async function refusalOf({ host, port, tls }: Address): Promise<string | undefined> {
  const socket = tls ? connectSecurely({ host, port, ...tls }) : connect({ host, port });
  const giveUp = setTimeout(() => socket.destroy(), PATIENCE_MILLISECONDS);
  let text = '';
  socket.setEncoding('utf8').on('data', (piece: string) => {
    if ((text += piece).includes('\n')) socket.destroy();
  });
  await once(socket, 'close').catch(() => undefined);
  clearTimeout(giveUp);
  return /^-(.+)/.exec(text)?.[1];
}
