import { z } from 'zod';
import { MESSAGE_TYPES, messageTypeSchema, severitySchema } from './message.js';

export const MAX_DESTINATIONS = 100;

const time = z.iso.datetime();
const line = (maxLength: number): z.ZodString =>
  z
    .string()
    .min(1, 'Must not be empty')
    .max(maxLength)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'Must be one line of text');

function url(protocol: RegExp, example: string): z.ZodString {
  const isUsable = (text: string): boolean => {
    try {
      const parsed = new URL(text);
      decodeURIComponent(parsed.username + parsed.password);
      return protocol.test(parsed.protocol) && parsed.hostname !== '';
    } catch {
      return false;
    }
  };
  return z
    .string()
    .trim()
    .max(2000)
    .refine(isUsable, { message: `Give a URL such as ${example}`, abort: true });
}

const httpUrl = (example: string): z.ZodString => url(/^https?:$/, example);
const withoutLogin = (text: string): boolean => !text.includes('@');
const mailbox = z.email({ pattern: z.regexes.html5Email, error: 'Give an email address' }).max(254);
const topicPrefix = z
  .string()
  .max(100)
  .regex(/^[\w-]+(\/[\w-]+)*$/, 'Use letters, digits, "_" and "-", with "/" between levels');
const login = { username: line(500).nullable().default(null), password: line(1000).nullable().default(null) };

const SIGNING_SECRET = /^whsec_(?:[A-Za-z0-9+/]{4}){8,21}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;

export const destinationFilterSchema = z.strictObject({
  minSeverity: severitySchema.default('info'),
  types: z
    .array(messageTypeSchema)
    .min(1, 'Choose at least one')
    .max(MESSAGE_TYPES.length)
    .default([...MESSAGE_TYPES]),
  tags: z.array(line(100)).max(100).default([]).describe('With `linkIds`, the links to hear of. Both empty means all.'),
  linkIds: z.array(z.uuid().toLowerCase()).max(1000).default([]),
});
export type DestinationFilter = z.infer<typeof destinationFilterSchema>;

const shared = {
  name: z.string().trim().pipe(line(200)),
  enabled: z.boolean().default(true),
  filter: destinationFilterSchema.prefault({}),
};

const webhookSpec = z.strictObject({
  kind: z.literal('webhook'),
  ...shared,
  url: httpUrl('https://example.org/hook'),
  secret: z
    .string()
    .regex(SIGNING_SECRET, 'Give "whsec_" and then 24 to 64 random bytes in base64')
    .nullable()
    .default(null)
    .describe('Signs each request. Without one, requests are signed with a random secret that is never shown.'),
});

const emailSpec = z.strictObject({
  kind: z.literal('email'),
  ...shared,
  host: z
    .string()
    .trim()
    .max(253)
    .regex(/^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*)$/i, 'Give a host name or an address, without a port'),
  port: z.int().min(1).max(65535).default(587),
  security: z.enum(['auto', 'tls', 'starttls', 'none']).default('auto'),
  ...login,
  from: mailbox,
  to: z.array(mailbox).min(1, 'Give at least one address').max(50),
});

const ntfySpec = z.strictObject({
  kind: z.literal('ntfy'),
  ...shared,
  url: httpUrl('https://ntfy.sh/my-topic').refine(
    (text) => /\/[\w-]{1,64}\/?$/.test(new URL(text).pathname),
    'End the URL with the topic: 1 to 64 letters, digits, "_" or "-"',
  ),
  token: z
    .string()
    .regex(/^[!-~]{1,500}$/, 'Give an access token, such as tk_…')
    .nullable()
    .default(null),
});

const slackSpec = z.strictObject({
  kind: z.literal('slack'),
  ...shared,
  url: httpUrl('https://hooks.slack.com/services/…'),
});

const discordSpec = z.strictObject({
  kind: z.literal('discord'),
  ...shared,
  url: httpUrl('https://discord.com/api/webhooks/…'),
});

const telegramSpec = z.strictObject({
  kind: z.literal('telegram'),
  ...shared,
  botToken: z.string().regex(/^\d{1,20}:[\w-]{1,200}$/, 'Give the token from BotFather, such as 123456:ABC-DEF…'),
  chatId: z.union([z.int(), z.string().regex(/^(-?\d{1,20}|@\w{1,64})$/, 'Give a number or @channelname')]),
  threadId: z.int().positive().nullable().default(null),
  baseUrl: httpUrl('https://api.telegram.org')
    .refine(withoutLogin, 'Leave the user name and password out')
    .default('https://api.telegram.org'),
});

const mqttSpec = z.strictObject({
  kind: z.literal('mqtt'),
  ...shared,
  url: url(/^mqtts?:$/, 'mqtt://homeassistant.local:1883').refine(
    withoutLogin,
    'Give the user name and password in their own fields',
  ),
  ...login,
  topicPrefix: topicPrefix.default('fadewatch'),
  linkStates: z.boolean().default(true).describe("Publishes each link's state after every evaluation."),
  discoveryPrefix: topicPrefix.nullable().default('homeassistant').describe('Null turns Home Assistant discovery off.'),
});

export const destinationSpecSchema = z
  .discriminatedUnion('kind', [webhookSpec, emailSpec, ntfySpec, slackSpec, discordSpec, telegramSpec, mqttSpec])
  .refine((spec) => !('password' in spec) || spec.password === null || spec.username !== null, {
    path: ['username'],
    message: 'A password needs a user name',
  });
export type DestinationSpec = z.infer<typeof destinationSpecSchema>;
export type DestinationKind = DestinationSpec['kind'];
export type SpecOf<Kind extends DestinationKind> = Extract<DestinationSpec, { kind: Kind }>;

/** Fields that can be written and never read. A URL counts, since it often holds a token. */
export const SECRET_FIELDS: { [Kind in DestinationKind]: (keyof SpecOf<Kind>)[] } = {
  webhook: ['url', 'secret'],
  email: ['password'],
  ntfy: ['url', 'token'],
  slack: ['url'],
  discord: ['url'],
  telegram: ['botToken'],
  mqtt: ['password'],
};

export const destinationPatchSchema = z
  .looseObject({})
  .describe('Any fields of the same kind. What is left out stays, secrets included; null clears an optional field.');
export type DestinationPatch = z.infer<typeof destinationPatchSchema>;

export const deliverySchema = z.object({
  id: z.string(),
  messageId: z.string(),
  type: z.enum([...MESSAGE_TYPES, 'test']),
  title: z.string(),
  state: z.enum(['pending', 'delivered', 'overtaken', 'failed']),
  attempts: z.int(),
  createdAt: time,
  attemptedAt: time.nullable(),
  detail: z.string().nullable().describe('What came of the last attempt, or why there will be no more.'),
});
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,18}$/, 'Give the nextCursor of the page before')
    .optional(),
});
export type DeliveryQuery = z.infer<typeof deliveryQuerySchema>;

/** Newest first. */
export const deliveryPageSchema = z.object({ items: z.array(deliverySchema), nextCursor: z.string().nullable() });
export type DeliveryPage = z.infer<typeof deliveryPageSchema>;

export const destinationSchema = z
  .looseObject({
    id: z.uuid(),
    kind: z.enum(Object.keys(SECRET_FIELDS) as DestinationKind[]),
    name: z.string(),
    enabled: z.boolean(),
    filter: destinationFilterSchema,
    target: z.string().describe('The host, and the port where one was given.'),
    secretsSet: z.array(z.string()).describe('The names of the secret fields that have a value.'),
    status: z.object({
      pending: z.int(),
      nextAttemptAt: time.nullable(),
      deliveredAt: time.nullable(),
      error: z.string().nullable().describe('Why the last attempt failed, until one succeeds.'),
    }),
  })
  .describe('It also has every field of its kind that is not a secret.');
export type Destination = z.infer<typeof destinationSchema>;

export const destinationPageSchema = z.object({ items: z.array(destinationSchema), nextCursor: z.null() });
export type DestinationPage = z.infer<typeof destinationPageSchema>;
