import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { EndReason, Rule, RuleKind } from '#contract';
import type { Conditions, InputId, InputSeries, InputsUsed, LinkResult } from '#physics';
import { lostHzOf, type LinkMinute } from '../findings/channels.js';
import { coversLink, findInSky, findOnLink, isPerLink } from '../findings/rule-findings.js';
import type { Findings, WatchedLink } from '../findings/rule-findings.js';
import { skyOf, type Sky } from '../findings/sky.js';
import type { Episode } from './episode.js';
import type { Advice, Sighting } from './news.js';
import { isActive, isWorse, step } from './step.js';
import { afterTelling, tellingOf, type Listening, type Telling, type Topic } from './telling.js';

export interface Standing extends Listening {
  /** Those not yet closed. */
  episodes: readonly Episode[];
}

export interface Outcome {
  changed: Episode[];
  /** Pending episodes that came to nothing. */
  droppedIds: string[];
  tellings: Record<Topic, Telling>;
}

type LinkNow = LinkMinute & Pick<LinkResult, 'bestFrequencyHz' | 'inputs'>;

const keyOf = (ruleId: string, kind: RuleKind, link: WatchedLink | null, input: InputId | null): string =>
  `${ruleId} ${kind} ${link?.id} ${input}`;

/** One evaluation of every rule, with no I/O. Show it the sky and every link, in any order, then finish it. */
export class Round {
  private readonly atMs: number;
  private readonly enabled: Rule[];
  private readonly unseen = new Map<string, Episode>();
  private readonly sightings: Sighting[] = [];
  private readonly droppedIds: string[] = [];
  /** Every link that exists; null for one with no result for this minute. */
  private readonly links = new Map<string, Advice | null>();
  private readonly linkSkies = new Map<string, Sky>();
  private feedsWereSeen = false;

  constructor(
    private readonly standing: Standing,
    private readonly conditions: Conditions,
    private readonly series: InputSeries,
  ) {
    this.atMs = conditions.atMs;
    this.enabled = standing.rules.filter((rule) => rule.enabled);
    for (const episode of standing.episodes) {
      if (episode.state.phase === 'resolved') this.sightings.push({ episode, finding: null });
      else this.unseen.set(keyOf(episode.ruleId, episode.kind, episode.link, episode.input), episode);
    }
  }

  /** `failingFeeds` is null while the feeds cannot be judged, and feed alerts then stay as they are. */
  seeSky(failingFeeds: readonly InputId[] | null): void {
    this.feedsWereSeen = failingFeeds !== null;
    const sky = skyOf(this.conditions, this.series);
    for (const rule of this.enabled) {
      if (isPerLink(rule) || (rule.condition.kind === 'feed-stale' && !failingFeeds)) continue;
      this.see(rule, null, findInSky(rule, sky, failingFeeds ?? []), sky);
    }
  }

  /** Without a result for this minute, the link's alerts stay as they are. */
  seeLink(link: WatchedLink, now: LinkNow | null): void {
    this.links.set(link.id, now && { bestFrequencyHz: now.bestFrequencyHz, lostHz: lostHzOf(now) });
    if (!now) return;
    const sky = this.skyUnder(now.inputs);
    for (const rule of this.enabled) {
      if (!isPerLink(rule) || !coversLink(rule.scope, link)) continue;
      this.see(rule, link, findOnLink(rule, now, sky), sky);
    }
  }

  /** Whether an X-ray sample arrived while the links were being evaluated, so that only some results have it. */
  get isTorn(): boolean {
    return new Set([...this.linkSkies.values()].map(({ conditions }) => conditions.inputs.xray.observedAt)).size > 1;
  }

  finish(): Outcome {
    const unchanged = [...this.unseen.values()].filter((episode) => !this.endIfOrphaned(episode));
    const active = [...unchanged, ...this.sightings.map(({ episode }) => episode)].filter(({ state }) =>
      isActive(state),
    );
    const seen = { atMs: this.atMs, sightings: this.sightings, active, adviceByLink: this.links };
    const tellings = { links: tellingOf('links', seen, this.standing), feeds: tellingOf('feeds', seen, this.standing) };
    const before = new Map(this.standing.episodes.map((episode) => [episode.id, episode]));
    const changed = afterTelling(Object.values(tellings), seen).filter(
      (episode) => !isDeepStrictEqual(episode, before.get(episode.id)),
    );
    return { changed, droppedIds: this.droppedIds, tellings };
  }

  /** A sample may have arrived since a result was computed, so its cause and staleness come from its own inputs. */
  private skyUnder(inputs: InputsUsed): Sky {
    const key = JSON.stringify(inputs);
    const sky = this.linkSkies.get(key) ?? skyOf({ ...this.conditions, inputs }, this.series);
    this.linkSkies.set(key, sky);
    return sky;
  }

  private see(rule: Rule, link: WatchedLink | null, findings: Findings, { staleInputs }: Sky): void {
    const { kind } = rule.condition;
    for (const [input, finding] of findings) {
      const key = keyOf(rule.id, kind, link, input);
      const before = this.unseen.get(key);
      this.unseen.delete(key);
      const state = step(before?.state ?? null, { finding, staleInputs }, rule, this.atMs);
      if (!state) {
        if (before) this.droppedIds.push(before.id);
        continue;
      }
      const staysAcknowledged = before && !isWorse(state.severity, before.state.severity);
      const episode: Episode = {
        id: before?.id ?? randomUUID(),
        ruleId: rule.id,
        ruleName: rule.name,
        kind,
        link,
        input,
        state,
        endReason: state.phase === 'resolved' ? 'recovered' : null,
        acknowledgedAtMs: staysAcknowledged ? before.acknowledgedAtMs : null,
        told: before?.told ?? null,
        resolvedAtMs: state.phase === 'resolved' ? this.standing.nowMs : null,
        closed: false,
      };
      this.sightings.push({ episode, finding });
    }
  }

  /** Ends an episode that no rule looked at, unless that was only for want of data. */
  private endIfOrphaned(episode: Episode): boolean {
    const endReason = this.orphanReason(episode);
    if (!endReason) return false;
    if (episode.state.phase === 'pending') {
      this.droppedIds.push(episode.id);
      return true;
    }
    const clearedAtMs = Math.max(this.atMs, episode.state.startedAtMs);
    const state = { ...episode.state, phase: 'resolved', clearedAtMs, held: false } as const;
    this.sightings.push({ episode: { ...episode, state, endReason }, finding: null });
    return true;
  }

  private orphanReason({ ruleId, link, kind }: Episode): EndReason | null {
    if (link && !this.links.has(link.id)) return 'link-deleted';
    const rule = this.standing.rules.find(({ id }) => id === ruleId);
    if (!rule) return 'rule-deleted';
    if (!rule.enabled) return 'rule-disabled';
    const hadData = link ? this.links.get(link.id) !== null : kind !== 'feed-stale' || this.feedsWereSeen;
    return hadData ? 'out-of-scope' : null;
  }
}
