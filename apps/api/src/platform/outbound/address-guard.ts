import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const METADATA = 'a cloud metadata address';

/** Loopback and private ranges are absent on purpose: a self-hosted monitor talks to its own network. */
const REFUSED_RANGES = Object.entries({
  '169.254.0.0/16': 'a link-local address',
  'fe80::/10': 'a link-local address',
  '100.100.100.200/32': METADATA, // Alibaba
  '168.63.129.16/32': METADATA, // Azure
  '192.0.0.192/32': METADATA, // Oracle
  'fd00:ec2::/32': METADATA, // AWS
  'fd20:ce::254/128': METADATA, // Google
  'fd00:c1::a9fe:a9fe/128': METADATA, // Oracle
  'fd00:42::42/128': METADATA, // Scaleway
  'fd00:a9fe:a9fe::1/128': METADATA, // Akamai
  '0.0.0.0/8': 'not the address of a host',
  '255.255.255.255/32': 'a broadcast address',
  '224.0.0.0/4': 'a multicast address',
  'ff00::/8': 'a multicast address',
}).map(([cidr, reason]) => ({ range: ipaddr.parseCIDR(cidr), reason }));

const METADATA_NAMES = new Set(['metadata.google.internal', 'metadata.goog']);

/** IPv6 ranges that a host or a gateway turns into IPv4, with the byte at which the IPv4 address starts. */
const IPV4_CARRIERS = Object.entries({
  '::ffff:0:0/96': 12, // mapped
  '::ffff:0:0:0/96': 12, // translated
  '::/96': 12, // compatible
  '64:ff9b::/96': 12, // NAT64
  '64:ff9b:1::/48': 12, // local NAT64
  '2002::/16': 2, // 6to4
}).map(([cidr, offset]) => ({ range: ipaddr.parseCIDR(cidr), offset }));

const within = (address: Address, range: [Address, number]): boolean =>
  address.kind() === range[0].kind() && address.match(range);

function unwrapped(address: Address): Address {
  const carrier = IPV4_CARRIERS.find(({ range }) => within(address, range));
  if (!carrier || address.range() === 'loopback') return address;
  return ipaddr.fromByteArray(address.toByteArray().slice(carrier.offset, carrier.offset + 4));
}

/** A URL's host as a socket wants it: an IPv6 address loses its brackets. */
export const bareHost = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

/**
 * Why nothing may be sent to a host, or undefined if it may. A name that passes is judged again by each address that
 * it resolves to: see `guardedLookup`.
 */
export function hostRefusal(host: string): string | undefined {
  const bare = bareHost(host).toLowerCase().replace(/\.$/, '').replace(/%.*/, '');
  if (METADATA_NAMES.has(bare)) return `${bare} is ${METADATA}`;
  if (!ipaddr.isValid(bare)) return isIP(bare) ? `${bare} is an address in an unknown form` : undefined;
  const address = unwrapped(ipaddr.parse(bare));
  const refused = REFUSED_RANGES.find(({ range }) => within(address, range));
  return refused && `${bare} is ${refused.reason}`;
}
