import { z } from 'zod';
import { timeSchema } from './fields.js';

export const FEED_IDS = ['xray', 'protons', 'kp', 'f107'] as const;

export const feedSchema = z.object({
  id: z.enum(FEED_IDS),
  state: z.enum(['live', 'stale', 'down']),
  observedAt: timeSchema.nullable(),
  value: z.number().nullable(),
});
export type Feed = z.infer<typeof feedSchema>;
