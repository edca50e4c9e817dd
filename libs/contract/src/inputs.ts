import { z } from 'zod';

const time = z.iso.datetime();
const input = z.enum(['xray', 'protons', 'kp', 'f107']);

export const inputPointSchema = z.object({
  at: time,
  value: z.number().describe('W/m² at 0.1-0.8 nm, pfu above 10 MeV, Kp, or solar flux units.'),
});
export type InputPoint = z.infer<typeof inputPointSchema>;

export const inputTraceSchema = z.object({
  gapSeconds: z.int().describe('Points further apart than this have a gap between them.'),
  points: z.array(inputPointSchema).describe('Oldest first: the highest sample of each step, at its own time.'),
});
export type InputTrace = z.infer<typeof inputTraceSchema>;

export const inputRangeSchema = z.object({
  from: time,
  to: time,
  stepSeconds: z.int(),
  simulated: z.boolean(),
  xray: inputTraceSchema,
  protons: inputTraceSchema,
  kp: inputTraceSchema,
  f107: inputTraceSchema,
});
export type InputRange = z.infer<typeof inputRangeSchema>;

export const inputPeriodSchema = z.object({
  input,
  from: time.describe('The first sample.'),
  to: time.describe('The last sample.'),
  samples: z.int(),
  peak: inputPointSchema,
});
export type InputPeriod = z.infer<typeof inputPeriodSchema>;

export const inputPeriodsSchema = z.object({
  items: z.array(inputPeriodSchema).describe('Newest first. A long gap in an input ends a period.'),
  nextCursor: z.null(),
});

export const archiveImportSchema = z.object({
  dryRun: z.boolean(),
  inputs: z.array(
    inputPeriodSchema.extend({
      added: z.int().describe('Samples for times that had none.'),
      replaced: z.int().describe('Samples that differ from the stored ones, and take their place.'),
    }),
  ),
  notices: z.array(z.string()).describe('Damage that was worked around, corrections made, and what was left out.'),
});
export type ArchiveImport = z.infer<typeof archiveImportSchema>;
