import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { referencePath } from '../../tools/reference/folder.js';
import { scratchFolder } from '../../tools/rig/command.js';
import { startServer } from '../../tools/rig/server.js';
import { describeWith } from '../harness/needs.js';

let server;
beforeAll(async () => void (server = await startServer({ embedded: true })));
afterAll(() => server.stop());

const links = async () => (await server.get('links')).items;
const deleteLinks = async () => {
  for (const { id } of await links()) await server.api('DELETE', `links/${id}`);
};
beforeEach(deleteLinks);

const LIST = 'Name,From,To,Frequencies (kHz)\n=Net,FN31,IO91,5351.5 14074\nHarbour,"-17, 179",RF73,8294.001 (8A)\n';
const BAD_ROWS = 'Lost,AS00aa,IO91,7100\nRepeater,FN31,FN32,146520\n';
const CHIRP = 'Location,Name,Frequency,Duplex,Offset\n1,DAY,7.240000,,0.600000\n2,FM,146.520000,,0.600000\n';

describe('an import', () => {
  it('is previewed with each rejected row, and is all or nothing', async () => {
    const preview = await server.api('POST', 'link-lists/preview', LIST + BAD_ROWS);
    expect(preview).toMatchObject({ imported: false, counts: { create: 2 }, rejected: [{ line: 4 }, { line: 5 }] });
    const { body } = await server.request('POST', 'link-lists/import', LIST + BAD_ROWS);
    expect(body).toMatchObject({ status: 400, rejected: preview.rejected });
    expect(body.detail).toMatch(/^2 rows were rejected, so nothing was imported. Line 4, column "From"/);
    expect(await links()).toEqual([]);

    await server.api('POST', 'link-lists/import?skipRejected=true', LIST + BAD_ROWS);
    await server.evaluated();
    const [, harbour] = await links();
    expect((await server.state(harbour.id)).channels).toMatchObject([{ frequencyHz: 8_294_001, name: '8A' }]);
  });

  it('makes no duplicates, even when sent twice at once, and updates a link in place', async () => {
    await Promise.all([1, 2].map(() => server.api('POST', 'link-lists/import', LIST)));
    const before = await links();
    expect(before).toHaveLength(2);
    const { counts } = await server.api('POST', 'link-lists/import', LIST.replace('IO91', 'JO22'));
    expect(counts).toEqual({ create: 0, update: 1, unchanged: 1 });
    expect(await links()).toMatchObject([{ id: before[0].id, toText: 'JO22', revision: 2 }, before[1]]);
  });

  it('refuses a packed file, which a thread reads, in the same words as a plain one', async () => {
    for (const file of [CHIRP, 'Name,From,To\nNet,FN31,IO91\n', LIST + BAD_ROWS]) {
      const { body } = await server.request('POST', 'link-lists/import', file);
      expect(body.status).toBe(400);
      expect((await server.request('POST', 'link-lists/import', gzipSync(file))).body).toEqual(body);
    }
  });

  it("takes the API's own list of links", async () => {
    await server.api('POST', 'link-lists/import', LIST);
    const report = await server.api('POST', 'link-lists/import', await server.get('links'));
    expect(report).toMatchObject({ counts: { unchanged: 2 }, notices: [] });
  });

  it('adds a CHIRP file or pasted frequencies to a named link', async () => {
    expect((await server.request('POST', 'link-lists/import', CHIRP)).body).toMatchObject({
      errors: [{ field: 'link' }],
    });
    expect((await server.request('POST', 'link-lists/import?link=Club', CHIRP)).body.errors[0].field).toBe('from');
    const { skipped } = await server.api('POST', 'link-lists/import?link=Club&from=EN91&to=EN80', CHIRP);
    expect(skipped).toHaveLength(1);
    await server.api('POST', 'link-lists/import?link=Club', '3.9725 MHz, 7240');
    expect(await links()).toMatchObject([
      { channels: [{ frequencyHz: 7_240_000, name: 'DAY' }, { frequencyHz: 3_972_500 }] },
    ]);
  });

  it('refuses a file that unpacks past the limit', async () => {
    const megabyte = gzipSync(Buffer.alloc(1e6, 'a'));
    const { body } = await server.request('POST', 'link-lists/import', Buffer.concat(Array(130).fill(megabyte)));
    expect(body).toMatchObject({ status: 413, detail: expect.stringContaining('128 MB') });
  });
});

it.each(['csv', 'xlsx', 'json'])('exports %s that makes the same links again', async (format) => {
  await server.api('POST', 'link-lists/import', LIST);
  await server.addLink({
    name: '@Zürich; "1"',
    tags: ['a,b'],
    powerW: 2.5,
    mode: -3,
    longPath: true,
    noise: 'quiet-rural',
  });
  const essence = async () => (await links()).map((link) => ({ ...link, id: 0, createdAt: 0, updatedAt: 0 }));
  const before = await essence();
  const response = await fetch(`${server.url}/api/v1/link-lists/export?format=${format}`);
  expect(response.headers.get('content-disposition')).toContain(`fadewatch-links.${format}`);
  const file = Buffer.from(await response.arrayBuffer());
  await deleteLinks();
  await server.api('POST', 'link-lists/import', file);
  expect(await essence()).toEqual(before);
});

it('lets presets be added, edited, deleted and restored', async () => {
  const presets = async () => (await server.get('presets')).items;
  const builtIn = await presets();
  expect([...new Set(builtIn.map(({ group }) => group))]).toEqual(['Amateur', 'Marine', 'Aeronautical', 'ALE']);
  const { channels } = await server.api('POST', 'channels/parse', { text: '5351.5, 7.1 MHz' });
  const own = await server.api('POST', 'presets', { name: 'Club', channels });
  await server.api('PATCH', 'presets/amateur-r1', { channels });
  await server.api('DELETE', 'presets/amateur-r2');
  expect(await presets()).toEqual([{ ...builtIn[0], channels }, ...builtIn.slice(2), own]);
  await server.api('POST', 'presets/restore');
  expect(await presets()).toEqual([...builtIn, own]);
});

describeWith(['reference data'], 'the sample lists', () => {
  it('load, with exact hertz', async () => {
    await server.api('POST', 'link-lists/import', readFileSync(referencePath('samples/links.csv')));
    expect(await links()).toMatchObject([
      { channels: [{ frequencyHz: 3_972_500 }, { frequencyHz: 7_240_000 }] },
      { from: { latDeg: 52.78, lonDeg: -8.93 }, powerW: 400 },
      { name: 'Tromsø relay', from: { latDeg: 69.65, lonDeg: 18.95 } },
      { mode: 'ft8', longPath: true },
    ]);
    const chirp = await server.api('POST', 'channels/parse', readFileSync(referencePath('samples/chirp.csv')));
    expect([chirp.channels.length, chirp.skipped.length, chirp.rejected.length]).toEqual([3, 1, 0]);
  });
});

describe('fadewatch links', () => {
  it('reports rejected rows and fails, beside a running server', async () => {
    const { status, stdout, stderr } = await server.command(['links', 'import', '-'], { stdin: LIST + BAD_ROWS });
    expect(status).toBe(1);
    expect(stdout).toMatch(/Rejected line 4, column "From".*\nRejected line 5.*146.52 MHz/);
    expect(stderr).toContain('Nothing was imported');
    expect(await links()).toEqual([]);
  });

  it('imports beside a running server, and exports once it has stopped', async () => {
    expect((await server.command(['links', 'import', '-'], { stdin: LIST })).stdout).toContain('Imported: 2 new');
    expect(await links()).toHaveLength(2);
    await server.stop();
    const path = join(scratchFolder(), 'links.json');
    expect(await server.command(['links', 'export', path])).toMatchObject({
      status: 0,
      stdout: `Wrote 2 links to ${path}.\n`,
    });
    expect(JSON.parse(readFileSync(path, 'utf8')).links).toMatchObject([{ name: '=Net' }, { name: 'Harbour' }]);
  });
});
