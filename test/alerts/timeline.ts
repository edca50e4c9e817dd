import { randomUUID } from 'node:crypto';
import { ruleSpecSchema, type Message, type Rule } from '#contract';
import { conditionsAt, evaluateLink, parsePlace } from '#physics';
import type { InputId, InputSeries, LinkResult, LinkSpec } from '#physics';
import { messageOf } from '../../apps/api/src/alerts/messages/message.js';
import type { Episode } from '../../apps/api/src/alerts/state/episode.js';
import type { Muting } from '../../apps/api/src/alerts/state/muting.js';
import { Round } from '../../apps/api/src/alerts/state/round.js';
import { TOPICS, type Telling, type Topic } from '../../apps/api/src/alerts/state/telling.js';

export interface TimelineLink {
  id: string;
  name: string;
  tags: string[];
  spec: LinkSpec;
}

export function linkOf(
  name: string,
  from: string,
  to: string,
  mhz: number[],
  rest: Partial<LinkSpec> = {},
): TimelineLink {
  const channels = mhz.map((value) => ({ frequencyHz: Math.round(value * 1e6) }));
  const radio = {
    longPath: false,
    powerW: 100,
    txGainDbi: 0,
    rxGainDbi: 0,
    mode: 'ssb',
    noise: 'residential',
  } as const;
  const spec = { from: parsePlace(from), to: parsePlace(to), channels, ...radio, ...rest };
  return { id: randomUUID(), name, tags: [], spec };
}

export const ruleOf = (spec: object): Rule => ({
  id: randomUUID(),
  ...ruleSpecSchema.parse({ name: 'Rule', ...spec }),
});

/** The product's physics, rules and wording, minute by minute, with the database replaced by a map. */
export class Timeline {
  readonly episodes = new Map<string, Episode>();
  readonly messages: Message[] = [];
  /** Of the last minute, by link name. */
  results: Record<string, LinkResult> = {};
  changed: Episode[] = [];
  muting: Muting = { silences: [], isQuietHour: false };
  failingFeeds: InputId[] | null = [];
  destinationIds: string[] = [];
  pollMs = 60_000;
  /** Of the last minute. */
  tellings!: Record<Topic, Telling>;
  private lastLinkMessageMs?: number;

  constructor(
    public rules: Rule[],
    public links: TimelineLink[],
  ) {}

  /** Returns the messages of this evaluation. */
  evaluate(series: InputSeries, atMs: number, nowMs = atMs): Message[] {
    const { rules, muting, lastLinkMessageMs, destinationIds, pollMs } = this;
    const conditions = conditionsAt(series, atMs);
    const episodes = [...this.episodes.values()].filter(({ closed }) => !closed);
    const standing = { rules, episodes, muting, lastLinkMessageMs, destinationIds, nowMs, pollMs };
    const round = new Round(standing, conditions, series);
    round.seeSky(this.failingFeeds);
    this.results = {};
    for (const { spec, ...link } of this.links)
      round.seeLink(link, (this.results[link.name] = evaluateLink(spec, conditions)));

    const { changed, droppedIds, tellings } = round.finish();
    this.tellings = tellings;
    this.changed = changed;
    for (const episode of changed) this.episodes.set(episode.id, episode);
    for (const id of droppedIds) this.episodes.delete(id);
    const context = { atMs, simulated: false, dashboardUrl: 'https://example.org/hf/', recoveries: new Map() };
    const messages = TOPICS.filter((topic) => tellings[topic].news.length > 0).map((topic) => {
      if (topic === 'links') this.lastLinkMessageMs = atMs;
      return messageOf(topic, tellings[topic].news, context);
    });
    this.messages.push(...messages);
    return messages;
  }
}
