import { z } from 'zod';
import { severitySchema, toldSchema, type MessageType, type Severity } from './message.js';

const MINUTES_IN_WEEK = 7 * 24 * 60;
const time = z.iso.datetime({ offset: true });
const input = z.enum(['xray', 'protons', 'kp', 'f107']);

const allLinks = z.strictObject({ kind: z.literal('all') });
const taggedLinks = z.strictObject({ kind: z.literal('tag'), tag: z.string().trim().min(1).max(100) });
const oneLink = z.strictObject({ kind: z.literal('link'), linkId: z.uuid() });
const oneChannel = z.strictObject({ kind: z.literal('channel'), linkId: z.uuid(), frequencyHz: z.int().positive() });

export const ruleScopeSchema = z.discriminatedUnion('kind', [allLinks, taggedLinks, oneLink, oneChannel]);
export type RuleScope = z.infer<typeof ruleScopeSchema>;

const levelDb = z.number().positive().max(1000);
const normallyUsableOnly = z.boolean().describe('Counts only channels that would be usable now on a quiet day.');
const clearStatus = z.enum(['marginal', 'open']).default('open').describe('The status that a channel must regain.');
const clearPct = z.number().min(1).max(100).default(80).describe('Clears under this share of the threshold.');

const absorptionCondition = z
  .strictObject({
    kind: z.literal('absorption'),
    measure: z.enum(['excess', 'absolute']).default('excess'),
    levelDb,
    criticalLevelDb: levelDb.nullable().default(null).describe('From here the alert is critical.'),
    clearLevelDb: levelDb.describe('The alert clears under this level.'),
    normallyUsableOnly: normallyUsableOnly.default(true),
  })
  .refine((condition) => condition.clearLevelDb <= condition.levelDb, {
    path: ['clearLevelDb'],
    message: 'The clearing level must not be above the firing level',
  })
  .refine((condition) => (condition.criticalLevelDb ?? Infinity) > condition.levelDb, {
    path: ['criticalLevelDb'],
    message: 'The critical level must be above the firing level',
  });

export const ruleConditionSchema = z.discriminatedUnion('kind', [
  absorptionCondition,
  z.strictObject({
    kind: z.enum(['channel-lost', 'no-usable-channel']),
    clearStatus,
    normallyUsableOnly: normallyUsableOnly.default(true),
  }),
  z.strictObject({ kind: z.enum(['noaa-r', 'noaa-s']), level: z.int().min(1).max(5), clearPct }),
  z.strictObject({ kind: z.literal('icao'), level: z.enum(['moderate', 'severe']), clearPct }),
  z.strictObject({
    kind: z.literal('feed-stale'),
    feeds: z.array(input).min(1).max(4).default(input.options),
    clearPct,
  }),
]);
export type RuleCondition = z.infer<typeof ruleConditionSchema>;
export type RuleKind = RuleCondition['kind'];

const minutes = z.int().min(0).max(MINUTES_IN_WEEK);
const ruleFields = {
  name: z.string().trim().min(1).max(200),
  enabled: z.boolean(),
  scope: ruleScopeSchema,
  condition: ruleConditionSchema,
  severity: severitySchema,
  delayMinutes: minutes.describe('How long the condition must last before the alert fires.'),
  holdMinutes: minutes.describe('How long it must stay cleared before the alert resolves.'),
  remindMinutes: minutes.min(5).nullable().describe('Tells an unacknowledged alert again this often.'),
};

export const ruleSpecSchema = z
  .strictObject({
    ...ruleFields,
    enabled: ruleFields.enabled.default(true),
    scope: ruleFields.scope.default({ kind: 'all' }),
    severity: ruleFields.severity.default('warning'),
    delayMinutes: ruleFields.delayMinutes.default(0),
    holdMinutes: ruleFields.holdMinutes.default(5),
    remindMinutes: ruleFields.remindMinutes.default(null),
  })
  .refine((rule) => rule.condition.kind !== 'feed-stale' || rule.scope.kind === 'all', {
    path: ['scope'],
    message: 'A feed serves every link, so a feed rule takes no scope',
  });
export type RuleSpec = z.infer<typeof ruleSpecSchema>;

export const rulePatchSchema = z.strictObject(ruleFields).partial();
export type RulePatch = z.infer<typeof rulePatchSchema>;

export const ruleSchema = z.object({ id: z.uuid(), ...ruleFields });
export type Rule = z.infer<typeof ruleSchema>;

export const rulePreviewSchema = z.object({
  from: time,
  to: time,
  linksChecked: z.int(),
  linksInScope: z.int(),
  minutesChecked: z.int().describe('Stored minutes that the rule was run over, for the link with the most.'),
  episodeCount: z.int(),
  firingMinutes: z.int().describe('Minutes in which at least one of its alerts was firing.'),
  episodes: z
    .array(
      z.object({
        subject: z.string(),
        startedAt: time,
        endedAt: time.nullable(),
        severity: severitySchema,
        peak: z.string(),
      }),
    )
    .describe('The newest 20.'),
});
export type RulePreview = z.infer<typeof rulePreviewSchema>;

export const END_REASONS = ['recovered', 'rule-disabled', 'rule-deleted', 'link-deleted', 'out-of-scope'] as const;
export type EndReason = (typeof END_REASONS)[number];

/** One episode of one rule on one link or input. It keeps their names, so that it outlives them. */
export const alertSchema = z.object({
  id: z.uuid(),
  ruleId: z.uuid(),
  ruleName: z.string(),
  kind: z.enum(['absorption', 'channel-lost', 'no-usable-channel', 'noaa-r', 'noaa-s', 'icao', 'feed-stale']),
  linkId: z.uuid().nullable(),
  linkName: z.string().nullable(),
  input: input.nullable().describe('The input that a scale or feed alert is about.'),
  state: z.enum(['firing', 'clearing', 'resolved']),
  severity: severitySchema.describe('The highest that the episode reached.'),
  held: z.boolean().describe('An input that the alert rests on is stale, so it cannot resolve.'),
  startedAt: time,
  endedAt: time.nullable(),
  endReason: z.enum(END_REASONS).nullable(),
  cause: z.string().describe('Such as "X2.1 flare". Empty where nothing unusual is behind it.'),
  summary: z.string().describe('The peak in words, such as "7240 kHz absorbed, 24 dB above normal".'),
  peak: z.object({
    at: time,
    value: z.number(),
    unit: z.enum(['dB', 'channels', 'W/m²', 'pfu', 'Kp', 'min']),
    frequencyHz: z.int().nullable(),
  }),
  acknowledgedAt: time.nullable(),
  told: z.array(toldSchema).describe('The messages about it that reached a destination.'),
  simulated: z.boolean(),
});
export type Alert = z.infer<typeof alertSchema>;

export const alertQuerySchema = z.object({
  state: z.enum(['active', 'firing', 'clearing', 'resolved']).optional().describe('Active is firing or clearing.'),
  linkId: z.uuid().optional(),
  ruleId: z.uuid().optional(),
  from: time.optional().describe('With `to`, selects the episodes that overlap the range.'),
  to: time.optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z.string().max(200).optional(),
});
export type AlertQuery = z.infer<typeof alertQuerySchema>;

/** Newest first. `total` counts every match. */
export const alertPageSchema = z.object({
  items: z.array(alertSchema),
  nextCursor: z.string().nullable(),
  total: z.int(),
});
export type AlertPage = z.infer<typeof alertPageSchema>;

const silenceScope = z.discriminatedUnion('kind', [allLinks, taggedLinks, oneLink]);

export const silenceRequestSchema = z.strictObject({
  minutes: z
    .int()
    .min(1)
    .max(MINUTES_IN_WEEK * 53),
  scope: silenceScope.default({ kind: 'all' }),
  ruleId: z.uuid().nullable().default(null),
  note: z.string().trim().max(500).default(''),
});
export type SilenceRequest = z.infer<typeof silenceRequestSchema>;

export const silenceSchema = silenceRequestSchema.omit({ minutes: true }).extend({ id: z.uuid(), until: time });
export type Silence = z.infer<typeof silenceSchema>;

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Give a time of day from 00:00 to 23:59');

export const quietHoursSchema = z
  .strictObject({
    enabled: z.boolean().default(true),
    from: timeOfDay,
    to: timeOfDay,
    timeZone: z.string().max(100).refine(isTimeZone, 'Give an IANA time zone, such as Europe/London or UTC'),
  })
  .refine((hours) => hours.from !== hours.to, { path: ['to'], message: 'Quiet hours must not end when they begin' });
export type QuietHours = z.infer<typeof quietHoursSchema>;

/** The payload of the socket's `alert:message`: what the destinations were just told. */
export interface AlertAnnouncement {
  id: string;
  type: MessageType;
  at: string;
  severity: Severity;
  title: string;
  text: string;
  simulated: boolean;
}
