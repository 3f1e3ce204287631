// Keeps a class from reaching the network by accident. Node's permission model does the same for files and processes,
// but for the network only from Node 25. Code that means to get past this can.
import dgram from 'node:dgram';
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';

function refuse(): never {
  throw Object.assign(new Error('beans verify refuses network calls'), { code: 'ERR_ACCESS_DENIED' });
}

function replace(holder: object, names: readonly string[], value: () => unknown = refuse): void {
  for (const name of names)
    if (name in holder) Object.defineProperty(holder, name, { value, writable: true, configurable: true });
}

export function refuseNetwork(): void {
  // HTTP, TLS, HTTP/2 and WebSocket all come down to these.
  replace(net.Socket.prototype, ['connect']);
  replace(net.Server.prototype, ['listen']);
  replace(dgram.Socket.prototype, ['bind', 'connect', 'send']);
  for (const holder of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype])
    replace(
      holder,
      Object.getOwnPropertyNames(holder).filter((name) => /^(lookup|resolve|reverse)/.test(name)),
    );
  replace(globalThis, ['fetch'], () => Promise.resolve().then(refuse));
  syncBuiltinESMExports();
}
