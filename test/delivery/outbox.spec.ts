import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Delivery, MessageAlert, Page } from '#contract';
import { RigClock } from '../../tools/rig/clock.js';
import { startServer, type RigServer } from '../../tools/rig/server.js';
import type { Reply } from '../../tools/rig/webhook.js';
import { alertOn, messageOf } from './messages.js';
import { addWebhook, heard, post, withOutbox } from './operator.js';

const clock = new RigClock('2026-03-20T15:00:00Z');
let server: RigServer;
beforeAll(async () => {
  server = await startServer({ clock });
  // Only this file's own messages are to be sent.
  for (const { id } of (await server.get<Page<{ id: string }>>('rules')).items)
    await server.api('DELETE', `rules/${id}`);
});
afterAll(() => server.stop());

const fire = (...alerts: MessageAlert[]) => post(server, clock, messageOf(alerts));
const resolve = (...alerts: MessageAlert[]) => post(server, clock, messageOf(alerts, { type: 'alert.resolved' }));
const advanceSeconds = (seconds: number) => clock.set(clock.nowMs + seconds * 1000);

it('sends nothing of a transaction that is rolled back', async () => {
  const { hook } = await addWebhook(server);
  const failing = withOutbox(server, clock, async (outbox, transaction) => {
    await outbox.add(transaction, messageOf([alertOn('Never')]));
    throw new Error('rolled back');
  });
  await expect(failing).rejects.toThrow('rolled back');
  await fire(alertOn('Committed'));
  await expect.poll(() => heard(hook)).toEqual([['alert.firing', 'Committed']]);
});

it('backs off, with the same id and body and a fresh timestamp', async () => {
  const { hook, read, attempts, states } = await addWebhook(server);
  hook.respond = () => ({ status: hook.requests.length < 4 ? 502 : 200 });
  const id = await fire(alertOn('County net'));
  for (const [index, waitS] of [1, 2, 4].entries()) {
    await expect.poll(attempts).toEqual([index + 1]);
    const { nextAttemptAt } = (await read()).status;
    expect(Math.round((Date.parse(nextAttemptAt!) - clock.nowMs) / 1000)).toBe(waitS);
    advanceSeconds(waitS);
  }
  await expect.poll(states).toEqual(['delivered']);
  expect(hook.requests.map((request) => request.id)).toEqual([id, id, id, id]);
  expect(new Set(hook.requests.map(({ rawBody }) => rawBody)).size).toBe(1);
  expect(new Set(hook.requests.map(({ headers }) => headers['webhook-timestamp'])).size).toBe(4);
  expect((await read()).status).toMatchObject({ pending: 0, error: null });
});

it('waits out a Retry-After even for a new message, and then keeps the order', async () => {
  const [busy, witness] = [await addWebhook(server), await addWebhook(server)];
  busy.hook.respond = () =>
    busy.hook.requests.length > 1 ? { status: 200 } : { status: 429, headers: { 'retry-after': '120' } };
  await fire(alertOn('First'));
  await expect.poll(busy.attempts).toEqual([1]);
  advanceSeconds(119);
  await fire(alertOn('Second'));
  await expect.poll(witness.states).toEqual(['delivered', 'delivered']);
  expect(busy.hook.requests).toHaveLength(1);
  advanceSeconds(1);
  await expect.poll(() => heard(busy.hook)).toEqual(heard(witness.hook));
});

it('serves one destination while twenty others hang', async () => {
  const hanging = await Promise.all(Array.from({ length: 20 }, () => addWebhook(server)));
  for (const { hook } of hanging) hook.respond = () => new Promise(() => {});
  const working = await addWebhook(server);
  await fire(alertOn('First'));
  await expect.poll(() => hanging.every(({ hook }) => hook.requests.length === 1)).toBe(true);
  await fire(alertOn('Second'));
  await expect.poll(working.states).toEqual(['delivered', 'delivered']);
  for (const { attempts } of hanging) expect(await attempts()).toEqual([0, 0]);
});

it('drops what a recovery, a later message or a withdrawal has overtaken, and records who was told', async () => {
  const all = await addWebhook(server, { name: 'All' });
  const firingOnly = await addWebhook(server, { name: 'Firing', filter: { types: ['alert.firing'] } });
  const [ended, lasting, worse, withdrawn] = ['Ended', 'Lasting', 'Worse', 'Withdrawn'].map((name) => alertOn(name));
  for (const { hook } of [all, firingOnly]) hook.respond = () => ({ status: 503, headers: { 'retry-after': '60' } });
  const firstId = await fire(ended, lasting, worse);
  for (const { attempts } of [all, firingOnly]) await expect.poll(attempts).toEqual([1]);
  await fire(withdrawn);
  await fire({ ...worse, severity: 'critical' });
  await resolve(ended);
  await withOutbox(server, clock, (outbox, transaction) => outbox.withdraw(transaction, [withdrawn.episodeId]));

  for (const { hook } of [all, firingOnly]) hook.respond = () => ({ status: 200 });
  advanceSeconds(60);
  await expect.poll(all.states).toEqual(['delivered', 'overtaken', 'delivered', 'delivered']);
  await expect.poll(firingOnly.states).toEqual(['delivered', 'overtaken', 'delivered']);
  const stillTrue = [
    ['alert.firing', 'Lasting'],
    ['alert.firing', 'Worse'],
  ];
  expect(heard(all.hook)).toEqual([...stillTrue, ['alert.resolved', 'Ended']]);
  expect(heard(firingOnly.hook)).toEqual(stillTrue);
  expect(all.hook.accepted[0].id).toBe(firstId);
  expect(all.hook.accepted[0].body.data.text).not.toContain('Ended');

  await server.api('DELETE', all.path);
  const told = await server.sql('select destination_name, type from told where episode_id = $1', [ended.episodeId]);
  expect(told).toEqual([{ destination_name: 'All', type: 'alert.resolved' }]);
});

it('counts a message as delivered if it arrives while its recovery overtakes it', async () => {
  const { hook, states } = await addWebhook(server);
  const alert = alertOn('Brief');
  hook.respond = async ({ body }) => (body.type === 'alert.firing' && (await resolve(alert)), { status: 200 });
  await fire(alert);
  await expect.poll(states).toEqual(['delivered', 'delivered']);
});

it('gives each destination only what its filter lets through', async () => {
  const critical = await addWebhook(server, { filter: { minSeverity: 'critical' } });
  const tagged = await addWebhook(server, { filter: { tags: ['ares'] } });
  const off = await addWebhook(server, { enabled: false });
  await fire(alertOn('Pacific', { severity: 'critical' }), alertOn('County', { tags: ['ares'] }), alertOn('Other'));
  await expect.poll(() => heard(critical.hook)).toEqual([['alert.firing', 'Pacific']]);
  await expect.poll(() => heard(tagged.hook)).toEqual([['alert.firing', 'County']]);
  expect(await off.log()).toEqual([]);
});

it('goes past a message that is rejected, and switches off a destination that is gone', async () => {
  const { hook, states, read } = await addWebhook(server);
  const replies: Reply[] = [{ status: 400 }, { status: 200 }, { status: 410 }];
  hook.respond = () => replies.shift()!;
  await withOutbox(server, clock, async (outbox, transaction) => {
    for (const name of ['A', 'B', 'C', 'D']) await outbox.add(transaction, messageOf([alertOn(name)]));
  });
  await expect.poll(states).toEqual(['failed', 'delivered', 'failed', 'failed']);
  expect(hook.requests).toHaveLength(3);
  expect(await read()).toMatchObject({ enabled: false, status: { error: 'Switched off after HTTP 410 Gone' } });
});

it('sends what waits as soon as a wrong URL is mended', async () => {
  const { hook, path, attempts, states } = await addWebhook(server);
  hook.respond = (request) => ({ status: request.path === '/hook/right' ? 200 : 404 });
  await fire(alertOn('County net'));
  await expect.poll(attempts).toEqual([1]);
  await server.api('PATCH', path, { url: `${hook.url}/right` });
  await expect.poll(states).toEqual(['delivered']);
});

it('does not wait for a time that a clock set back has put far ahead', async () => {
  const { hook, attempts, states } = await addWebhook(server);
  hook.respond = () => ({ status: hook.requests.length > 1 ? 200 : 500 });
  await fire(alertOn('County net'));
  await expect.poll(attempts).toEqual([1]);
  advanceSeconds(-3600);
  await expect.poll(states).toEqual(['delivered']);
});

it('pages the log, gives up after three days, and prunes after thirty', async () => {
  const { hook, path, attempts, log } = await addWebhook(server);
  await server.api('POST', `${path}/test`);
  await server.api('POST', `${path}/test`);
  hook.respond = () => ({ status: 500 });
  await fire(alertOn('County net'));
  await expect.poll(attempts).toEqual([1, 1, 1]);
  const first = await server.get<Page<Delivery>>(`${path}/deliveries?limit=2`);
  const second = await server.get<Page<Delivery>>(`${path}/deliveries?limit=2&cursor=${first.nextCursor}`);
  expect([...first.items, ...second.items]).toEqual((await log()).reverse());
  expect(second.nextCursor).toBeNull();

  advanceSeconds(3 * 86_400);
  await expect
    .poll(async () => (await log())[2])
    .toMatchObject({ state: 'failed', detail: expect.stringMatching(/^Given up/) });
  advanceSeconds(28 * 86_400);
  await expect.poll(log).toEqual([]);
  await expect.poll(() => server.sql('select id from messages')).toEqual([]);
});
