import { type RulePreview, type RuleSpec, isoTime } from '#contract';
import { NO_EVIDENCE, type Check, type LinkMinute, type WatchedLink, type SpaceWeather } from '../kinds/rule-kind.js';
import { checkLink, checkOnce } from '../kinds/rule-kinds.js';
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
  addWeather(minutes: readonly SpaceWeather[]): void {
    for (const weather of minutes) {
      const { inputs } = weather.conditions;
      const checks = checkOnce(this.rule, { ...NO_EVIDENCE, weather }) ?? [];
      this.stepAll(
        null,
        checks.filter(({ input }) => input && inputs[input].observedAt),
        weather,
      );
    }
  }

  addLink(link: WatchedLink, minute: LinkMinute, weather: SpaceWeather): void {
    this.stepAll(link, checkLink(this.rule, { weather, link, minute }) ?? [], weather);
  }

  private stepAll(
    link: WatchedLink | null,
    checks: Check[],
    { conditions: { atMs }, staleInputs }: SpaceWeather,
  ): void {
    for (const { input = null, subject, match, scatteringInputs } of checks) {
      this.checkedMinutes.add(atMs);
      const key = `${link?.id} ${input} ${subject}`;
      const state = step(this.open.get(key)?.state ?? null, { match, staleInputs, scatteringInputs }, this.rule, atMs);
      this.open.delete(key);
      if (!state) continue;
      const run = {
        subject: subjectOf({ link, input, subject, kind: this.rule.condition.kind, ruleName: this.rule.name }),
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
          startedAt: isoTime(state.startedAtMs),
          endedAt: endMs === null ? null : isoTime(endMs),
          severity: state.severity,
          cause: state.peak.cause,
          summary: state.peak.summary,
        };
      }),
    };
  }
}
