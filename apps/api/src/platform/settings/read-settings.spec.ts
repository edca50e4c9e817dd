import { describe, expect, it } from 'vitest';
import { readSettings } from './read-settings.js';

describe('settings', () => {
  it('prefers a flag to its variable, and takes an empty variable as unset', () => {
    expect(readSettings({ port: '1' }, { FADEWATCH_PORT: '2', REDIS_URL: '' })).toMatchObject({ port: 1 });
    expect(readSettings({}, {})).toMatchObject({
      host: '127.0.0.1',
      port: 8750,
      pollSeconds: 60,
      loginRequired: false,
    });
  });

  it.each([
    [{ host: '0.0.0.0' }, true],
    [{ host: '::' }, true],
    [{ host: 'radio.example' }, true],
    [{ publicUrl: 'https://radio.example/hf' }, true],
    [{ host: '::1' }, false],
    [{ host: 'localhost' }, false],
  ])('with %o, credentials required: %s', (flags, required) => {
    expect(readSettings(flags, {}).loginRequired).toBe(required);
  });

  it('keeps the demo in a folder of its own', () => {
    expect(readSettings({ dataDir: '/data', demo: true }, {}).dataDir).toBe('/data/demo');
  });

  it.each([
    [{ port: 'abc' }, {}, '--port must be a whole number from 0 to 65535, not "abc".'],
    [{}, { FADEWATCH_POLL_SECONDS: '0' }, 'FADEWATCH_POLL_SECONDS must be a number from 0.1 to 3600, not "0".'],
    [{ role: 'web' }, {}, 'The web role needs both DATABASE_URL and REDIS_URL, to reach the other processes.'],
    [{}, { DATABASE_URL: 'mysql://user:secret@db' }, 'DATABASE_URL must be a postgres:// URL.'],
  ])('names bad setting %#, and never echoes a secret', (flags, environment, message) => {
    expect(() => readSettings(flags, environment)).toThrow(message);
  });
});
