import { z } from 'zod';

const time = z.iso.datetime();
const status = z.enum(['open', 'marginal', 'absorbed', 'weak', 'above-muf']);
const cause = z.enum(['quiet', 'flare', 'protons', 'profile']);
const inputState = z.enum(['live', 'stale', 'assumed', 'simulated']);

export const historyChannelSchema = z.object({
  frequencyHz: z.int(),
  absorptionDb: z.number().describe('In a point of several minutes, the highest of them.'),
  excessDb: z.number().describe('In a point of several minutes, the highest of them.'),
  status: status.describe('In a point of several minutes, the status at the highest absorption.'),
  quietStatus: status.optional().describe('Single minutes only.'),
  marginDb: z.number().optional().describe('Single minutes only.'),
  minAbsorptionDb: z.number().optional(),
  meanAbsorptionDb: z.number().optional(),
  availabilityPct: z.number().optional().describe('The share of the minutes in which the channel was usable.'),
  lostMinutes: z.int().optional().describe('Minutes in which it was unusable, but would not be on a quiet day.'),
});
export type HistoryChannel = z.infer<typeof historyChannelSchema>;

export const historyPointSchema = z.object({
  at: time.describe('The start of the step.'),
  minutes: z.int().describe('How many stored minutes the point stands for.'),
  noInputMinutes: z.int().describe('How many of them had no X-ray reading, and so show the quiet day.'),
  lufHz: z.int().nullable().describe('The highest in the step; null when nothing was usable throughout.'),
  mufHz: z.int().describe('The mean over the step.'),
  cause,
  xrayWm2: z.number().nullable().describe('The highest reading in the step; null without one.'),
  protonPfu: z.number().nullable().describe('The highest reading in the step; null without one.'),
  inputStates: z
    .object({ xray: inputState, protons: inputState, kp: inputState, f107: inputState })
    .optional()
    .describe('Single minutes only.'),
  channels: z.array(historyChannelSchema),
});
export type HistoryPoint = z.infer<typeof historyPointSchema>;

export const linkEditSchema = z.object({ at: time, summary: z.string() });
export type LinkEdit = z.infer<typeof linkEditSchema>;

export const historySchema = z.object({
  linkId: z.string(),
  from: time,
  to: time,
  stepSeconds: z.int(),
  points: z.array(historyPointSchema).describe('Oldest first. A step with nothing stored has no point.'),
  edits: z.array(linkEditSchema),
});
export type LinkHistory = z.infer<typeof historySchema>;

export const backfillSchema = z.object({
  pendingLinks: z.int().describe('Links whose past is still being computed.'),
  remainingMinutes: z.int(),
  progressPct: z.number(),
});
export type Backfill = z.infer<typeof backfillSchema>;
