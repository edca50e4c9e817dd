import { z } from 'zod';

export const MAX_LINKS_IN_LIST = 50_000;

export const frequencyUnitSchema = z.enum(['Hz', 'kHz', 'MHz']);
export type FrequencyUnit = z.infer<typeof frequencyUnitSchema>;

/** Something that a file does not say. Send the file again with `option` set to one of the choices. */
export const fileQuestionSchema = z.object({
  option: z.string(),
  message: z.string(),
  choices: z.array(z.object({ value: z.string(), label: z.string() })),
});
export type FileQuestion = z.infer<typeof fileQuestionSchema>;

/** A row that was left out, and why. */
export const rowNoteSchema = z.object({
  line: z.number().int(),
  column: z.string().nullable(),
  text: z.string(),
  reason: z.string(),
});
export type RowNote = z.infer<typeof rowNoteSchema>;

const listedChannelSchema = z.object({ frequencyHz: z.number().int(), name: z.string().optional() });

export const channelListSchema = z.object({
  /** In the order given, each frequency once. */
  channels: z.array(listedChannelSchema),
  /** What could not be read. */
  rejected: z.array(rowNoteSchema),
  /** What was understood but is of no use here: VHF memories and repeats. */
  skipped: z.array(rowNoteSchema),
  questions: z.array(fileQuestionSchema),
});
export type ChannelList = z.infer<typeof channelListSchema>;

export const presetInputSchema = z.strictObject({
  name: z.string().trim().min(1).max(100),
  group: z.string().trim().min(1).max(50).default('Own'),
  description: z.string().trim().max(300).default(''),
  channels: z.array(listedChannelSchema).min(1),
});
export type PresetInput = z.infer<typeof presetInputSchema>;

export const presetSchema = z.object({ id: z.string(), ...presetInputSchema.shape });
export type Preset = z.infer<typeof presetSchema>;
