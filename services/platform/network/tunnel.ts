import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { isIP, type Socket } from 'node:net';
import { connect } from 'node:tls';
import { networkCause } from './http.ts';
import { hostOf, isSecure, portOf } from './hosts.ts';
import { headersFor, type HttpProxy, refusal, unreachable } from './proxy.ts';

/** For each step, as long as undici gives a direct connection. */
const TIMEOUT_MS = 10_000;

/** A connection to the target by CONNECT, with TLS from end to end if its address asks for that. */
export async function openTunnel(proxy: HttpProxy, target: URL): Promise<Socket> {
  const socket = await askProxy(proxy, target);
  if (!isSecure(target)) return socket;
  return new Promise((resolve, reject) => {
    const secure = connect({ socket, host: hostOf(target), servername: serverNameOf(target) });
    const timer = setTimeout(() => secure.destroy(new Error('no TLS in time')), TIMEOUT_MS);
    secure.on('error', reject).once('close', () => clearTimeout(timer));
    secure.once('secureConnect', () => {
      clearTimeout(timer);
      resolve(secure);
    });
  });
}

function askProxy(proxy: HttpProxy, target: URL): Promise<Socket> {
  const address = new URL(proxy.origin);
  const authority = `${target.hostname}:${portOf(target)}`;
  return new Promise((resolve, reject) => {
    const request = (isSecure(address) ? secureRequest : plainRequest)(address, {
      method: 'CONNECT',
      path: authority,
      headers: { host: authority, ...headersFor(proxy) },
      // Node would otherwise hold the proxy's certificate to the Host header.
      servername: serverNameOf(address),
      agent: false,
    });
    const timer = setTimeout(() => request.destroy(new Error('no answer in time')), TIMEOUT_MS);
    request.on('error', (error) => {
      clearTimeout(timer);
      reject(unreachable(proxy, networkCause(error)));
    });
    request.once('connect', ({ statusCode = 0 }, socket) => {
      clearTimeout(timer);
      if (statusCode >= 200 && statusCode < 300) resolve(socket);
      else {
        socket.destroy();
        reject(refusal(proxy, statusCode));
      }
    });
    request.end();
  });
}

/** TLS names no server by its IP address. */
export function serverNameOf(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname;
}
