import type { Alert, BandState, JudgedChannel, RuleCondition, RuleKind } from '#contract';
import type { Cause, Conditions, InputId, Warning } from '#physics';

/** Alerts are grouped by topic: an evaluation makes at most one message on each. */
export const TOPICS = ['links', 'feeds'] as const;
export type Topic = (typeof TOPICS)[number];

export type ConditionOf<Kind extends RuleKind> = RuleCondition & { kind: Kind };

/** What a rule finds at or above its clearing level. */
export interface RuleMatch {
  /** `lingering` lies between the clearing and the firing level: it keeps an alert up, but raises none. */
  level: 'lingering' | 'firing' | 'critical';
  value: number;
  unit: Alert['peak']['unit'];
  frequencyHz: number | null;
  /** What is wrong, as it follows the subject's name: "7240 kHz absorbed, 24 dB above normal". */
  summary: string;
  /** The event's title, such as "X2.1 flare". Empty where nothing unusual is behind it. */
  cause: string;
  /** The main cause, then any that come close to it. An alert speaks again when the one that it told is not among them. */
  causes: readonly Cause[];
  /** The input behind the match, if one is. While it is stale, the alert can neither fire nor resolve. */
  restsOn: InputId | null;
}

/** One thing that a rule has checked, and may keep one alert on. `input` and `subject` tell several apart. */
export interface Check {
  input?: InputId;
  /** The name of what is neither a link nor an input. */
  subject?: string;
  /** Null under the clearing level. */
  match: RuleMatch | null;
  /** The inputs whose scatter could make the alert flap. It then gets a longer hold. */
  scatteringInputs?: readonly InputId[];
}

export interface WatchedLink {
  id: string;
  name: string;
  tags: string[];
}

/** What rules read of a link's result. A live result and a stored minute both have it. */
export interface LinkMinute {
  channels: readonly JudgedChannel[];
  warnings?: readonly Warning[];
  mufHz: number;
  quietMufHz: number;
}

/**
 * What rules read apart from results and inputs. It can change while no round is due, so it is read at every tick, and
 * the rules run again whenever it differs. It must therefore be cheap to read, and hold no running ages.
 */
export interface Evidence {
  /** Null while the feeds cannot be judged. */
  failingFeeds: readonly InputId[] | null;
  /** Each band that a receiver is listening on. */
  bands: readonly BandState[];
}

/** For a preview, which has only stored history. */
export const NO_EVIDENCE: Evidence = { failingFeeds: [], bands: [] };

/** In a `storm`, the aurora and the lowered MUF raise alerts. While the field is `active` they only keep one up. */
export type FieldState = 'ordinary' | 'active' | 'storm';

/** What every rule shares in one minute. */
export interface SpaceWeather {
  conditions: Conditions;
  staleInputs: InputId[];
  /** The inputs whose readings scatter about a raised level, so that a dip in what they cause is no sign of its end. */
  scatteringInputs: InputId[];
  /** The peak so far of the flare under way, which gives it its class. */
  flarePeakWm2: number;
  field: FieldState;
}

export interface CheckContext extends Evidence {
  weather: SpaceWeather;
}

/** It has no evidence, because a link's alerts are not stepped again when only that changes. */
export interface LinkContext {
  weather: SpaceWeather;
  link: WatchedLink;
  /** Under a rule for one channel, it holds that channel alone. */
  minute: LinkMinute;
}

/**
 * How a kind of rule is judged. Each function is pure, and returns null where it cannot judge now, which leaves the
 * rule's alerts as they are. An alert that a list of checks leaves out ends as out of scope.
 */
export interface RuleKindDefinition<Condition extends RuleCondition = RuleCondition> {
  topic: Topic;
  /** For a rule on all links, once an evaluation. Without it, such a rule is checked on each link. */
  checkOnce?(condition: Condition, context: CheckContext): Check[] | null;
  /** For each link that the rule covers. */
  checkLink?(condition: Condition, context: LinkContext): Check[] | null;
  /** The subject of an alert that is on no link. By default it is the rule's name. */
  subjectOf?(input: InputId): string;
  /** What is said of such an alert when it ends. By default, "ended". */
  endPhrase?: string;
  /** Why an alert ends when the checks leave it out. By default, "its rule no longer covers it". */
  gonePhrase?: string;
  /**
   * When a link's alert keeps its reader up to date on which channel to use: always, or only while the link suffers
   * from the cause that the alert is about. By default, never.
   */
  follows?: 'link' | 'cause';
}
