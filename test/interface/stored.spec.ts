import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { stateJson, unpackState } from '../../apps/api/src/links/state-packing.js';
import { FORMAT_VERSION } from '../../apps/api/src/platform/database/migrate.js';
import { RigClock } from '../../tools/rig/clock.js';
import { runFadewatch } from '../../tools/rig/command.js';
import { freshDatabase, query } from '../../tools/rig/postgres.js';
import { startServer } from '../../tools/rig/server.js';

const FOLDER = 'test/interface/stored';
const formats = readdirSync(FOLDER);

/** The states that a backup holds as JSON, with a list of channels as in 0.1, or a list for each field as in 0016. */
function jsonStatesIn(backup: string) {
  const rows = gunzipSync(readFileSync(backup)).toString().split('\n');
  return rows
    .filter((row) => row.includes('"modelVersion"') && /^[\da-f-]{36}\t\d+\t/.test(row))
    .map((row) => {
      const { channels, ...result } = JSON.parse(row.split('\t').at(-1)!);
      const channelAt = (_, index: number) =>
        Object.fromEntries(
          Object.entries<number[]>(channels)
            .filter(([, list]) => list[index] !== null)
            .map(([field, list]) => [field, /Db/.test(field) ? list[index] / 100 : list[index]]),
        );
      return { linkId: row.slice(0, 36), ...result, channels: channels.frequencyHz?.map(channelAt) ?? channels };
    });
}

describe('what a released version stored', () => {
  it('has a fixture for the present format, made by tools/stored-fixture.ts', () => {
    expect(formats).toContain(FORMAT_VERSION);
  });

  // A restore builds the old schema, loads it, and then runs the same migrations as a start on an old database.
  it.each(formats)('opens whole from format %s', async (format) => {
    const { at, password, token, answers } = JSON.parse(
      readFileSync(join(FOLDER, format, 'answers.generated.json'), 'utf8'),
    );
    const env = { DATABASE_URL: (await freshDatabase())!, FADEWATCH_PUBLIC_URL: 'https://radio.example/' };
    expect(await runFadewatch(['restore', join(FOLDER, format, 'backup.gz')], { env })).toMatchObject({
      status: 0,
      stderr: '',
    });
    const server = await startServer({ clock: new RigClock(at), env });
    onTestFinished(async () => void (await server.stop()));

    expect((await server.request('POST', 'session', { password })).status).toBe(200);
    for (const [path, answer] of Object.entries<object>(answers)) {
      expect(
        (await server.request('GET', path, undefined, { authorization: `Bearer ${token}` })).body,
        path,
      ).toMatchObject(answer);
    }
    await server.evaluated();
  });

  it.each(['0008-access', '0016-large-rounds'])(
    'keeps the states of format %s until the next minute',
    async (format) => {
      const { at } = JSON.parse(readFileSync(join(FOLDER, format, 'answers.generated.json'), 'utf8'));
      const backup = join(FOLDER, format, 'backup.gz');
      const env = { DATABASE_URL: (await freshDatabase())! };
      await runFadewatch(['restore', backup], { env });
      const stored = await query<{ packed: Buffer }>(env.DATABASE_URL, 'select packed from fadewatch.link_states');
      const expected = jsonStatesIn(backup);
      expect(expected.map((state) => state.at)).toContain(at);
      for (const read of [unpackState, (packed: Buffer) => JSON.parse(stateJson(packed))])
        expect(new Set(stored.map(({ packed }) => read(packed)))).toEqual(new Set(expected));
    },
  );
});
