import { isIP } from 'node:net';
import { InputError } from '@flipcenter/problem';

export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string };
}

/** `label` names the server without the password. */
export function parseUrl(text: string): { label: string; options: Address } {
  try {
    const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|\]$/g, '');
      const options = {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.REDISCLI_AUTH,
        // Hosted servers share an address, and pick by this name (SNI). An address is not allowed as one.
        tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      };
      return { label: `${protocol}//${hostname}:${options.port}${pathname}`, options };
    }
  } catch {
    // The error of the parser would quote the URL, and with it the password.
  }
  throw new InputError(
    '--queue needs a URL of the form redis://[:PASSWORD@]HOST[:PORT][/DB], with special characters in the password percent-encoded',
  );
}
