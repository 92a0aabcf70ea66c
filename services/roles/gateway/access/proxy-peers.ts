import { BlockList, isIP } from 'node:net';
import { InputError } from '../../../platform/errors.ts';
import { familyOf } from '../../../platform/network/hosts.ts';

/** The private ranges 10.0.0.0/8 and fc00::/7 are the widest that can be a site's own. */
const LEAST_BITS = { ipv4: 8, ipv6: 7, ipv4InIpv6: 96 + 8 };

/** Returns a check of whether a connection's peer may say who its caller is. */
export function proxyCheck(trustProxy: readonly string[] = []): (peer?: string) => boolean {
  if (trustProxy.length === 0) {
    throw new InputError(
      'server.signOn needs server.trustProxy, as anyone can send a header. ' +
        "List the proxy's address there, such as [127.0.0.1].",
    );
  }
  const proxies = new BlockList();
  for (const range of trustProxy) {
    const [address, suffix] = range.split('/') as [string, string?];
    const family = familyOf(address);
    const bits = Number(suffix ?? (family === 'ipv4' ? 32 : 128));
    if (bits < leastBitsOf(address, bits)) {
      throw new InputError(
        `server.trustProxy: ${range} is too wide for server.signOn, as any machine in it could ` +
          "claim to be anyone. List only the proxy's own addresses.",
      );
    }
    proxies.addSubnet(address, bits, family);
  }
  return (peer = '') => isIP(peer) !== 0 && proxies.check(peer, familyOf(peer));
}

/** An IPv6 range that overlaps ::ffff:0:0/96 takes in IPv4 peers too. */
function leastBitsOf(address: string, bits: number): number {
  if (familyOf(address) === 'ipv4') return LEAST_BITS.ipv4;
  const around = new BlockList();
  around.addSubnet(address, Math.min(bits, 96), 'ipv6');
  return around.check('::ffff:0:0', 'ipv6') ? LEAST_BITS.ipv4InIpv6 : LEAST_BITS.ipv6;
}
