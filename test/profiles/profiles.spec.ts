import { once } from 'node:events';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { RigClock } from '../../tools/rig/clock.js';
import { startFeeds } from '../../tools/rig/feeds.js';
import { lockTable } from '../../tools/rig/postgres.js';
import { startServer } from '../../tools/rig/server.js';
import { until } from '../../tools/rig/until.js';
import { LOCAL_LINK, profileCsv } from './made-up.js';

const clock = new RigClock('2026-06-21T12:00:00Z');
const now = () => new Date(clock.nowMs).toISOString();
let feeds, server, local, far;

beforeAll(async () => {
  feeds = (await startFeeds()).follow(clock, { xrayWm2: () => 5e-5 });
  server = await startServer({ clock, feeds });
  [local, far] = [await server.addLink(LOCAL_LINK), await server.addLink({ from: 'JM77', to: 'KM17' })];
  await until('the flare', async () => (await server.state(local.id)).cause === 'flare');
  await until('the other feeds', async () => (await server.get('feeds')).items.every(({ state }) => state === 'live'));
});
afterAll(() => Promise.all([server.stop(), feeds.stop()]));

const profiles = async () => (await server.get('profiles')).items;
afterEach(async () => {
  for (const { id } of await profiles()) await server.api('DELETE', `profiles/${id}`);
});

async function state(link = local) {
  await server.evaluated();
  const result = await server.state(link.id);
  return { ...result, db: result.channels[0].absorptionDb };
}

describe('an uploaded profile', () => {
  it('replaces the model within its radius, is named in results, and leaves no trace once deleted', async () => {
    const [before, farBefore] = [await state(), await state(far)];
    const { status, body: profile } = await server.request(
      'POST',
      'profiles?name=Radar&addDisturbances=false',
      profileCsv(0.1),
    );
    expect(status).toBe(201);
    expect(profile).toMatchObject({ place: { latDeg: 52, lonDeg: 0 }, radiusKm: 500, validFrom: now(), validTo: null });

    const measured = await state();
    expect(measured.profiles).toEqual([{ id: profile.id, name: 'Radar' }]);
    expect(measured.db).toBeLessThan(before.db / 3);
    expect(await state(far)).toMatchObject({ db: farBefore.db, profiles: [] });

    await server.api('PATCH', `profiles/${profile.id}`, { addDisturbances: true });
    expect((await state()).db).toBeGreaterThan(measured.db * 2);

    await server.api('DELETE', `profiles/${profile.id}`);
    expect(await state()).toMatchObject({ db: before.db, profiles: [] });
  });

  it.each(['csv', 'json'])("gives the same dB when it is the model's own, exported as %s", async (format) => {
    const before = await state();
    const { body } = await server.request('GET', `synthesized-profile?place=52,0&format=${format}`);
    await server.api('POST', 'profiles', body);
    const after = await state();
    expect(after.profiles).toHaveLength(1);
    // The crossings lie some kilometres from the exported place.
    after.channels.forEach(({ absorptionDb }, index) =>
      expect(absorptionDb / before.channels[index].absorptionDb).toBeCloseTo(1, 2),
    );
  });

  it('applies only in its period, unless it repeats daily', async () => {
    const day = profileCsv(1, ['2026-06-01T00:00Z']) + profileCsv(20, ['2026-06-01T12:00Z']);
    const profile = await server.api('POST', 'profiles', day);
    expect(profile).toMatchObject({
      timeCount: 2,
      validFrom: '2026-06-01T00:00:00.000Z',
      validTo: '2026-06-01T13:00:00.000Z',
    });
    expect((await state()).profiles).toEqual([]);
    await server.api('PATCH', `profiles/${profile.id}`, { repeatDaily: true, validTo: null });
    expect((await state()).profiles).toHaveLength(1);
  });

  it('changes the history of its period', async () => {
    const from = now();
    const stored = async () =>
      (await server.get(`links/${local.id}/history?from=${from}`)).points[0]?.channels[0].absorptionDb;
    const before = await until('a stored minute', stored);
    clock.advanceMinutes(15);
    await server.api('POST', 'profiles?holdMinutes=1', profileCsv(0.1, [from]));
    await expect.poll(stored).toBeLessThan(before / 3);
    expect((await state()).profiles).toEqual([]);
  });

  it('takes JSON with its own settings, and exports what it took', async () => {
    const settings = {
      name: 'Probe',
      radiusKm: 80,
      validFrom: null,
      validTo: null,
      repeatDaily: true,
      addDisturbances: true,
    };
    const series = ['06:00:00', '24:00:00'].map((at) => ({ at, heightsKm: [70, 80], electronDensityM3: [1.234, 2e9] }));
    const { id } = await server.api('POST', 'profiles', { ...settings, place: 'IO91', series });
    expect(await server.get(`profiles/${id}/export?format=json`)).toEqual({
      ...settings,
      place: { latDeg: 51.5, lonDeg: -1 },
      series,
    });
    const { profile } = await server.api('POST', 'profiles/preview', await server.get(`profiles/${id}/export`));
    expect(profile.curves).toEqual((await server.get(`profiles/${id}`)).curves);
  });

  it('reads a large series in the background, and still tells where it is wrong', async () => {
    const times = Array.from({ length: 400 }, (_, index) => new Date(Date.UTC(2020, 0, 1, index)).toISOString());
    const { profile } = await server.api('POST', 'profiles/preview', profileCsv(1, times));
    expect([profile.timeCount, profile.curves.length]).toEqual([400, 8]);
    const { body } = await server.request('POST', 'profiles', `${profileCsv(1, times)}2020-01-01,52,0,61.5,oops\n`);
    expect(body).toMatchObject({ status: 400, line: 16_402, column: 'Ne (m-3)' });
  });

  it('asks about a unit in a preview, and stores nothing until it is told', async () => {
    const file = 'lat,lon,alt_km,ne\n52,0,70,200\n52,0,80,1500\n';
    expect(await server.api('POST', 'profiles/preview', file)).toMatchObject({
      profile: null,
      questions: [{ option: 'densityUnit' }],
    });
    const { profile } = await server.api('POST', 'profiles/preview?densityUnit=cm-3', file);
    expect(profile.curves[0].electronDensityM3).toEqual([2e8, 1.5e9]);
    expect((await server.request('POST', 'profiles', file)).body).toMatchObject({
      status: 400,
      errors: [{ field: 'densityUnit' }],
    });
    expect(await profiles()).toEqual([]);
  });

  it.each([
    ['', profileCsv(1, [], ''), 'place'],
    ['?radiusKm=0', profileCsv(1), 'radiusKm'],
    ['?radius=100', profileCsv(1), 'radius'],
    ['?validTo=2020-01-01T00:00Z', profileCsv(1), 'validTo'],
  ])('is refused with the field at fault: %s', async (query, file, field) => {
    expect((await server.request('POST', `profiles${query}`, file)).body).toMatchObject({
      status: 400,
      errors: [{ field }],
    });
  });
});

describe('the watched folder', () => {
  const folder = async () => (await server.get('profile-sources')).items[0];
  const path = (name) => join(server.dataDir, 'profiles', name);
  const pass = (seconds) => clock.set(clock.nowMs + seconds * 1000);
  const fileIn = (name, wanted) =>
    until(`${name} to be ${wanted}`, async () =>
      (await folder()).files.find((file) => file.name === name && file.state === wanted),
    );

  async function settle(name, wanted = 'read') {
    pass(0);
    await fileIn(name, 'waiting');
    pass(2);
    return fileIn(name, wanted);
  }

  it('waits for a half-written file, follows a new version, and ends the profile when the file goes', async () => {
    await server.api('PATCH', `profile-sources/${(await folder()).id}`, { defaults: { addDisturbances: false } });
    const text = profileCsv(1);
    writeFileSync(path('radar.csv'), text.slice(0, -4));
    writeFileSync(path('radar.csv.part'), text);
    writeFileSync(path('whole.csv'), '{"heightsKm": \0 }');
    // Files are looked at in the order of their names, so the cut one has had its turn by now.
    expect((await settle('whole.csv', 'fault')).fault).toMatch(/not valid JSON/);
    expect((await folder()).files).toMatchObject([{ name: 'whole.csv' }, { name: 'radar.csv', state: 'waiting' }]);
    expect(await profiles()).toEqual([]);

    const cut = await fileIn('radar.csv', 'waiting');
    appendFileSync(path('radar.csv'), text.slice(-4));
    pass(1);
    await until('the change to be seen', async () => (await folder()).files[1].changedAt !== cut.changedAt);
    await settle('radar.csv');
    const first = await state();
    expect(first.profiles).toMatchObject([{ name: 'radar' }]);

    clock.advanceMinutes(5);
    writeFileSync(path('radar.csv'), profileCsv(5));
    await settle('radar.csv');
    const [newer, older] = await profiles();
    expect([older.validTo, newer.validTo]).toEqual([newer.validFrom, null]);
    expect((await state()).db).toBeGreaterThan(first.db);

    clock.advanceMinutes(5);
    rmSync(path('radar.csv'));
    pass(0);
    await expect.poll(async () => (await profiles()).map(({ validTo }) => validTo !== null)).toEqual([true, true]);
  });

  it("reads a file again when the source's settings supply what it lacked", async () => {
    writeFileSync(path('bare.csv'), profileCsv(1, [], ''));
    expect((await settle('bare.csv', 'fault')).fault).toMatch(/give this source a place/);
    await server.api('PATCH', `profile-sources/${(await folder()).id}`, { defaults: { place: 'JO02', radiusKm: 300 } });
    await fileIn('bare.csv', 'read');
    expect(await profiles()).toMatchObject([
      { name: 'bare', origin: 'folder', radiusKm: 300, place: { latDeg: 52.5, lonDeg: 1 } },
    ]);
  });

  it('reads a file again when the settings change while it is being read', async ({ onTestFinished }) => {
    const setRadius = async (radiusKm) =>
      server.api('PATCH', `profile-sources/${(await folder()).id}`, { defaults: { place: 'JO02', radiusKm } });
    rmSync(path('bare.csv'), { force: true });
    await setRadius(300);
    await expect.poll(async () => (await folder()).files.map(({ name }) => name)).not.toContain('bare.csv');
    writeFileSync(path('late.csv'), profileCsv(1, [], ''));
    pass(0);
    await fileIn('late.csv', 'waiting');

    const lock = await lockTable(server.databaseUrl, 'profiles');
    onTestFinished(() => lock.release());
    pass(2);
    await expect.poll(() => lock.waiters()).not.toEqual([]);
    await setRadius(500);
    await lock.release();
    await fileIn('late.csv', 'read');
    expect(await profiles()).toMatchObject([{ name: 'late', radiusKm: 500 }]);
  });
});

describe('a polled URL', () => {
  it('is read on schedule, keeps its past, shows its faults and hides its secrets', async ({ onTestFinished }) => {
    let answer = { status: 200, body: profileCsv(1, [now()]) };
    const requests = [];
    const site = createServer((request, response) => {
      requests.push(request.headers.authorization);
      response.writeHead(answer.status, { location: '/elsewhere' }).end(answer.body);
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void site.close());
    const host = `127.0.0.1:${site.address().port}`;
    const url = `http://user:hunter2@${host}/latest.csv?key=hunter2`;
    const { id, location } = await server.api('POST', 'profile-sources', { name: 'Radar', url, everyMinutes: 10 });
    expect(location).toBe(`http://${host}/latest.csv?…`);

    const checked = () =>
      until('a poll', () => server.get(`profile-sources/${id}`).then((source) => source.checkedAt === now() && source));
    const poll = (change) => {
      clock.advanceMinutes(10);
      answer = { ...answer, ...change?.() };
      return checked();
    };
    await checked();
    await poll();
    expect(await profiles()).toMatchObject([{ name: 'Radar', origin: 'url', sourceId: id }]);

    await poll(() => ({ body: profileCsv(2, [now()]) }));
    expect(await profiles()).toMatchObject([{ validFrom: now() }, { validTo: now() }]);

    expect((await poll(() => ({ body: '<h1>Maintenance</h1>' }))).fault).toMatch(/No line names the columns/);
    expect((await poll(() => ({ status: 302 }))).fault).toMatch(/status 302. Redirects are not followed/);
    expect((await state()).profiles).toHaveLength(1);
    expect(requests).toEqual(Array(5).fill(`Basic ${btoa('user:hunter2')}`));

    await server.api('DELETE', `profile-sources/${id}`);
    expect(await profiles()).toHaveLength(2);
    expect(server.log).not.toContain('hunter2');
  });

  it('must be http or https', async () => {
    const { body } = await server.request('POST', 'profile-sources', { name: 'Disk', url: 'file:///profile.csv' });
    expect(body).toMatchObject({ status: 400, errors: [{ field: 'url' }] });
  });
});
