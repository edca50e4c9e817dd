import { expect, it } from 'vitest';
import { destinationSpecSchema } from '#contract';
import { allowed } from './destination.js';

// `allowed` is pure: nothing here is saved, looked up or connected to.
it.each([
  ['url', { kind: 'webhook', url: 'http://0xa9fe0001/hook' }],
  ['url', { kind: 'mqtt', url: 'mqtt://[fe80::1]:1883' }],
  ['baseUrl', { kind: 'telegram', botToken: '1:a', chatId: 1, baseUrl: 'http://[::ffff:169.254.0.1]' }],
  ['host', { kind: 'email', host: '169.254.0.1', from: 'a@example.org', to: ['b@example.org'] }],
])('names the %s that the address guard refuses', (field, fields) => {
  const spec = destinationSpecSchema.parse({ name: 'Refused', ...fields });
  expect(() => allowed(spec)).toThrow(new RegExp(`^${field}: is refused: .* link-local`));
});
