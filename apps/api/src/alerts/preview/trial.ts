import type { RulePreview, RuleSpec } from '#contract';
import type { LinkMinute } from '../findings/channels.js';
import { findInSky, findOnLink, type Findings, type WatchedLink } from '../findings/rule-findings.js';
import type { Sky } from '../findings/sky.js';
import { subjectOf } from '../state/episode.js';
import { endedAtMs, isActive, step, type AlertState } from '../state/step.js';

const EPISODES_SHOWN = 20;

interface Run {
  subject: string;
  state: AlertState;
}

/** A rule run over past minutes with the live state function. Each link's minutes must come oldest first. */
export class Trial {
  private readonly open = new Map<string, Run>();
  private readonly ended: Run[] = [];
  private readonly checkedMinutes = new Set<number>();
  private readonly firingMinutes = new Set<number>();

  constructor(private readonly rule: RuleSpec) {}

  /** The time before an input's first reading is no outage, and is left out. */
  seeSkies(skies: readonly Sky[]): void {
    for (const sky of skies) {
      const { inputs } = sky.conditions;
      const findings = [...findInSky(this.rule, sky, [])].filter(([input]) => input && inputs[input].observedAt);
      if (findings.length > 0) this.see(null, findings, sky);
    }
  }

  seeLink(link: WatchedLink, minute: LinkMinute, sky: Sky): void {
    this.see(link, findOnLink(this.rule, minute, sky), sky);
  }

  private see(link: WatchedLink | null, findings: Findings, { conditions: { atMs }, staleInputs }: Sky): void {
    this.checkedMinutes.add(atMs);
    for (const [input, finding] of findings) {
      const key = `${link?.id} ${input}`;
      const state = step(this.open.get(key)?.state ?? null, { finding, staleInputs }, this.rule, atMs);
      this.open.delete(key);
      if (!state) continue;
      const run = {
        subject: subjectOf({ link, input, kind: this.rule.condition.kind, ruleName: this.rule.name }),
        state,
      };
      if (state.phase === 'resolved') this.ended.push(run);
      else this.open.set(key, run);
      if (state.phase === 'firing') this.firingMinutes.add(atMs);
    }
  }

  tally(): Pick<RulePreview, 'minutesChecked' | 'episodeCount' | 'firingMinutes' | 'episodes'> {
    const runs = [...this.ended, ...[...this.open.values()].filter(({ state }) => isActive(state))];
    const newest = runs.sort((a, b) => b.state.startedAtMs - a.state.startedAtMs).slice(0, EPISODES_SHOWN);
    return {
      minutesChecked: this.checkedMinutes.size,
      episodeCount: runs.length,
      firingMinutes: this.firingMinutes.size,
      episodes: newest.map(({ subject, state }) => {
        const endMs = endedAtMs(state);
        return {
          subject,
          startedAt: new Date(state.startedAtMs).toISOString(),
          endedAt: endMs === null ? null : new Date(endMs).toISOString(),
          severity: state.severity,
          cause: state.peak.cause,
          summary: state.peak.summary,
        };
      }),
    };
  }
}
