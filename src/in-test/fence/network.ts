// Guards all that opens a socket or writes to one. HTTP, TLS and WebSockets are built on these.

import dgram from 'node:dgram';
import dns from 'node:dns';
import http2 from 'node:http2';
import net from 'node:net';
import { guard, intercept, printsOnly } from './guard';

const DNS_QUERY = /^(?:lookup|resolve|reverse)/;

function guardNames(prefix: string, module: typeof dns | typeof dns.promises): void {
  const queries = Object.keys(module).filter((key) => DNS_QUERY.test(key));
  guard(prefix, module, queries);
  guard(`${prefix}Resolver#`, module.Resolver.prototype, queries);
}

/** A session of HTTP/2 writes to its socket from native code. */
function guardSessions(): void {
  intercept(http2, 'connect', (args, _, connect) => {
    const session = connect(args) as object;
    guard('Http2Session#', session, ['request']);
    return session;
  });
}

export function guardNetwork(): void {
  guard('', globalThis, ['fetch']);
  guard('net.Socket#', net.Socket.prototype, ['connect', 'write', 'end'], printsOnly);
  guard('net.Server#', net.Server.prototype, ['listen']);
  guard('dgram.Socket#', dgram.Socket.prototype, [
    'bind',
    'bindSync',
    'connect',
    'connectSync',
    'send',
  ]);
  guardNames('dns.', dns);
  guardNames('dns.promises.', dns.promises);
  guardSessions();
  if (process.features.inspector)
    guard('inspector.', process.getBuiltinModule('node:inspector'), ['open']);
}
