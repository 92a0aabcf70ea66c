import { BlockList, isIP } from 'node:net';

/** An IPv6 address comes without its brackets, as a socket wants it. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

export function isSecure({ protocol }: URL): boolean {
  return protocol === 'https:' || protocol === 'wss:';
}

export function portOf(url: URL): number {
  return Number(url.port || (isSecure(url) ? 443 : 80));
}

/** Whether a list in the form of NO_PROXY has this address's host. */
export function isListed(url: URL, list: string): boolean {
  const host = hostOf(url).replace(/\.$/, '');
  const entries = list.toLowerCase().match(/[^\s,]+/g) ?? [];
  return entries.some((entry) => {
    if (entry === '*') return true;
    const parts = isIP(entry) ? null : /^(.+):(\d+)$/.exec(entry);
    if (parts && Number(parts[2]) !== portOf(url)) return false;
    const name = (parts?.[1] ?? entry).replace(/^\*?\.|\.$|[[\]]/g, '');
    return isIP(host) ? isInRange(host, name) : host === name || host.endsWith(`.${name}`);
  });
}

/** `range` is one address, or a CIDR range. */
function isInRange(address: string, range: string): boolean {
  const [start, prefix] = range.split('/') as [string, string?];
  const mostBits = isIP(start) === 6 ? 128 : 32;
  const bits = Number(prefix ?? mostBits);
  if (!isIP(start) || !/^\d+$/.test(prefix ?? '0') || bits > mostBits) return false;
  const ranges = new BlockList();
  ranges.addSubnet(start, bits, familyOf(start));
  return ranges.check(address, familyOf(address));
}

export function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}
