import { z } from 'zod';

const verdict = z.string().describe('"ok", or what is wrong');

export const readinessSchema = z.object({
  ready: z.boolean(),
  checks: z.object({ database: verdict, queue: verdict, evaluation: verdict }),
});
export type Readiness = z.infer<typeof readinessSchema>;
