import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import type { Link } from '#contract';
import { connect } from '../../tools/rig/postgres.js';
import { story } from '../harness/story.js';
import { channelsOf, Station, SUNLIT } from './station.js';

const step = story();

let station: Station;
let low: Link;
let high: Link;

const typesOf = (messages: { type: string }[]) => messages.map(({ type }) => type);
const peakOf = async ({ id }: Link) => (await station.alerts(`linkId=${id}`))[0].peak.value;
const marked = () => station.server.sql('select from link_states where quiet_digest is not null');

beforeAll(async () => {
  station = await Station.start('2026-03-20T12:00:00Z');
  const [{ id }] = await station.rules();
  const condition = { kind: 'absorption', levelDb: 3, clearLevelDb: 3, normallyUsableOnly: false };
  await station.server.api('PATCH', `rules/${id}`, { condition, holdMinutes: 0 });
  low = await station.server.addLink({ name: 'Low', ...SUNLIT, channels: channelsOf(2) });
  high = await station.server.addLink({ name: 'High', ...SUNLIT, channels: channelsOf(29) });
  await station.shine(3e-4).pass(1);
});
afterAll(() => station.stop());

describe('alerts that have nothing to tell', () => {
  step("are stepped by the round's batches, and the dashboards hear of it", async () => {
    const subjects: string[] = [];
    const socket = station.server.socket().on('changed', ({ subject }) => subjects.push(subject));
    await socket.emitWithAck('subscribe', { linkIds: [low.id] });
    const before = await peakOf(low);
    expect(await station.shine(3.5e-4).pass(1)).toEqual([]);
    expect(await peakOf(low)).toBeGreaterThan(before);
    // A run drops every mark that it has not gone by.
    expect(await marked()).toHaveLength(2);
    await expect.poll(() => subjects).toContain('alerts');
  });

  step('fire again when their rule is switched off and on within the minute', async () => {
    const [{ id }] = await station.rules();
    await station.server.api('PATCH', `rules/${id}`, { enabled: false });
    expect(typesOf(await station.messages())).toEqual(['alert.resolved']);
    await station.server.api('PATCH', `rules/${id}`, { enabled: true });
    expect(await station.alerts('state=active')).toHaveLength(2);
    expect(typesOf(await station.messages())).toEqual(['alert.firing']);
  });

  step('hold up no result while another writer has the episodes, and are stepped afterwards', async () => {
    const writer = await connect(station.server.databaseUrl);
    onTestFinished(() => writer.end());
    await writer.query("begin; select pg_advisory_xact_lock(hashtextextended('alerts', 0))");
    const before = await peakOf(low);
    station.shine(4e-4).clock.advanceMinutes(1);
    await expect.poll(async () => Date.parse((await station.server.state(low.id)).at)).toBe(station.clock.nowMs);
    expect(await marked()).toEqual([]);
    await writer.query('commit');
    await station.settled();
    expect(await peakOf(low)).toBeGreaterThan(before);
  });

  step("make another link's recovery wait for their own", async () => {
    expect(await station.shine(5e-6).pass(11)).toEqual([]);
    expect(await station.alerts('state=active')).toMatchObject([{ linkId: low.id }]);
    expect(await marked()).toHaveLength(1);
  });

  step('end when their link is deleted', async () => {
    await station.server.api('DELETE', `links/${low.id}`);
    const messages = await station.pass(1);
    expect(typesOf(messages)).toEqual(['alert.resolved']);
    expect(messages[0].data.alerts.map(({ linkId }) => linkId).sort()).toEqual([low.id, high.id].sort());
  });
});
