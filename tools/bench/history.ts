import { setTimeout as pause } from 'node:timers/promises';
import { sql } from 'kysely';
import { isoTime, type Backfill, type Link } from '#contract';
import { DAY_MS, HOUR_MS } from '#physics';
import { makePartitions } from '../../apps/api/src/history/storage/partitions.js';
import { Database } from '../../apps/api/src/platform/database/database.js';
import { RigClock } from '../rig/clock.js';
import { QUIET_WM2, xrayBody } from '../rig/feeds.js';
import { madeUpLinks } from '../rig/network.js';
import { type RigServer, startServer } from '../rig/server.js';
import { until } from '../rig/until.js';

// A year of history for 100 links of 10 channels. One day is computed by the real backfill, with a flare in it.
// SQL copies that day over the rest, in the order in which live rounds would write it.

const LINKS = 100;
/** Before the day that is computed. One more would be past the retention, and be dropped while it is filled. */
const MINUTE_DAYS = 34;
const TODAY_MS = Date.parse('2026-03-21T00:00:00Z');
const SEED_MS = TODAY_MS - DAY_MS;
const SETTLED_PARTITION = 'history_minutes_2026_03_19';
/** A read that meets a major garbage collection takes twice as long, so the median of a few runs would jump. */
const RUNS = 25;
const MINUTE_COLUMNS =
  'link_key, link_revision, revision, digest, luf_hz, muf_hz, xray_wm2, proton_pfu, cause, input_states, channels, format';

function sunWm2(atMs: number): number {
  const minutes = (atMs - SEED_MS - 15 * HOUR_MS) / 60_000;
  return QUIET_WM2 + 2e-4 * Math.exp(minutes < 0 ? minutes / 2 : -minutes / 15);
}

async function computeOneDay(server: RigServer, clock: RigClock): Promise<Link[]> {
  await server.api('POST', 'inputs/import', xrayBody(TODAY_MS, sunWm2, 1500));
  const links = await Promise.all(madeUpLinks(LINKS).map((link) => server.addLink(link)));
  while ((await server.get<Backfill>('history/backfill')).pendingLinks > 0) await pause(500);
  clock.advanceMinutes(15);
  const lastHour = `select from history_hours where at = '${isoTime(TODAY_MS - HOUR_MS)}'`;
  await until('the last hour to be summarised', async () => (await server.sql(lastHour)).length === LINKS);
  return links;
}

async function copyOverTheYear(database: Database): Promise<void> {
  const run = (text: string): Promise<unknown> => sql.raw(text).execute(database);
  await database
    .transaction()
    .execute((transaction) => makePartitions(transaction, SEED_MS - MINUTE_DAYS * DAY_MS, SEED_MS));
  await run(
    `create table seed as select * from history_minutes where at < '${isoTime(TODAY_MS)}'; create index on seed (at)`,
  );
  for (let days = MINUTE_DAYS; days >= 2; days--) {
    await run(`insert into history_minutes (at, ${MINUTE_COLUMNS})
      select at - interval '${days} days', ${MINUTE_COLUMNS} from seed order by at, link_key`);
  }
  // One day is written as settling writes it: each minute six times, with a vacuum when autovacuum's threshold is met.
  for (let minute = 0; minute < 1440; minute++) {
    await run(`insert into history_minutes (at, ${MINUTE_COLUMNS})
      select at - interval '1 day', ${MINUTE_COLUMNS} from seed
      where at between '${isoTime(SEED_MS + (minute - 5) * 60_000)}' and '${isoTime(SEED_MS + minute * 60_000)}'
      on conflict (link_key, at) do update set revision = excluded.revision + ${minute}`);
    if (minute % 15 === 14) await run(`vacuum ${SETTLED_PARTITION}`);
  }
  await run('drop table seed');
  await run(`insert into history_hours select copy.*
    from history_hours as seed, generate_series(1, 365) as days,
      jsonb_populate_record(seed, jsonb_build_object('at', seed.at - days * interval '1 day')) as copy
    order by copy.at, copy.link_key`);
  await run(`insert into history_days (link_key, at) select distinct link_key, date_trunc('day', at, 'UTC') from history_hours
    on conflict do nothing`);
  await run('analyze');
}

async function reportSize(server: RigServer): Promise<void> {
  const [{ day, minutes, hours, all }] = await server.sql<Record<string, number>>(`
    select pg_total_relation_size('${SETTLED_PARTITION}') / 1e9::float8 as day,
      (select sum(pg_total_relation_size(relid)) from pg_partition_tree('history_minutes')) / 1e9::float8 as minutes,
      pg_total_relation_size('history_hours') / 1e9::float8 as hours,
      pg_database_size(current_database()) / 1e9::float8 as all`);
  const settled = all - minutes + day * (MINUTE_DAYS + 1);
  console.log(`On disk: ${all.toFixed(2)} GB (minutes ${minutes.toFixed(2)}, hours ${hours.toFixed(2)})`);
  console.log(`On disk, with every day as large as the settled one: ${settled.toFixed(2)} GB`);
}

/** Each run reads another link, so none finds its own rows freshly cached. */
async function reportReads(server: RigServer, links: Link[]): Promise<void> {
  const reads = [
    ...[1, 24, 72, 7 * 24, 40 * 24, 180 * 24, 8760].map((hours) => `history?hours=${hours}`),
    `history?to=${isoTime(TODAY_MS - 30 * DAY_MS)}`,
    `history?to=${isoTime(TODAY_MS - 300 * DAY_MS)}`,
    'history/events?hours=8760',
    'history/availability?hours=8760&timeZone=Europe/London',
    'history/heat-map?hours=8760&frequencyHz=7100000',
  ];
  let turn = 0;
  console.log('Time to the last byte: median and slowest, in ms');
  for (const read of reads) {
    const timesMs: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const startMs = performance.now();
      const response = await fetch(`${server.url}/api/v1/links/${links[turn++ % LINKS].id}/${read}`);
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${read} gave ${response.status}`);
      timesMs.push(Math.round(performance.now() - startMs));
    }
    timesMs.sort((a, b) => a - b);
    console.log(`${String(timesMs[RUNS >> 1]).padStart(6)}${String(timesMs[RUNS - 1]).padStart(6)}  ${read}`);
  }
}

const clock = new RigClock(TODAY_MS);
const server = await startServer({ clock, embedded: true, env: { FADEWATCH_BACKFILL_DAYS: '1' } });
const database = new Database(server.databaseUrl, HOUR_MS);
try {
  const links = await computeOneDay(server, clock);
  await copyOverTheYear(database);
  clock.advanceMinutes(1);
  const outdated = `select from history_days where summary is null and at < '${isoTime(TODAY_MS)}' limit 1`;
  await until('the days to be summarised', async () => (await server.sql(outdated)).length === 0, HOUR_MS);
  await reportSize(server);
  await reportReads(server, links);
} finally {
  await database.destroy();
  await server.stop();
}
