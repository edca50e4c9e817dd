import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hostRefusal } from './address-guard.js';

describe('the address guard', () => {
  it.each([
    '169.254.169.254',
    '169.254.0.1',
    '169.254.169.254.',
    '2852039166',
    '0xa9fea9fe',
    '0251.0376.0251.0376',
    'fe80::1',
    'FE80::1%eth0',
    '[febf::1]',
    '::ffff:169.254.169.254',
    '[::ffff:a9fe:a9fe]',
    '::ffff:0:a9fe:a9fe',
    '::169.254.169.254',
    '::a9fe:a9fe',
    '64:ff9b::a9fe:a9fe',
    '2002:a9fe:a9fe::1',
  ])('refuses %s as link-local', (host) => {
    expect(hostRefusal(host)).toMatch(/link-local/);
  });

  it.each([
    '100.100.100.200',
    '::ffff:100.100.100.200',
    '168.63.129.16',
    '192.0.0.192',
    'fd00:ec2::254',
    'fd20:ce::254',
    'Metadata.Google.Internal.',
  ])('refuses %s as cloud metadata', (host) => {
    expect(hostRefusal(host)).toMatch(/cloud metadata/);
  });

  it.each(['0.0.0.0', '::', '224.0.0.1', 'ff02::1', '255.255.255.255'])('refuses %s, which is no one host', (host) => {
    expect(hostRefusal(host)).toContain(host);
  });

  it.each([
    '127.0.0.1',
    '[::1]',
    '::ffff:127.0.0.1',
    'localhost',
    '10.0.0.5',
    '172.16.4.4',
    '192.168.1.20',
    '100.100.100.100',
    '169.253.255.255',
    '169.255.0.0',
    'fd12:3456::1',
    '203.0.113.9',
    '2001:db8::1',
    'homeassistant.local',
  ])('allows %s', (host) => {
    expect(hostRefusal(host)).toBeUndefined();
  });

  it('judges an IPv4 address the same inside an IPv6 one', () => {
    const anyAddress = fc.oneof(
      fc.ipV4(),
      fc.nat(255).map((last) => `169.254.7.${last}`),
    );
    fc.assert(
      fc.property(anyAddress, fc.constantFrom('::ffff:', '64:ff9b::'), (address, prefix) => {
        expect(Boolean(hostRefusal(prefix + address))).toBe(Boolean(hostRefusal(address)));
      }),
      { seed: 1 },
    );
  });
});
