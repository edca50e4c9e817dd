import { z } from 'zod';

/** From the mildest to the worst. */
export const SEVERITIES = ['info', 'warning', 'critical'] as const;
export const severitySchema = z.enum(SEVERITIES);
export type Severity = z.infer<typeof severitySchema>;

export const MESSAGE_TYPES = ['alert.firing', 'alert.resolved', 'feed.stale', 'feed.recovered'] as const;
export const messageTypeSchema = z.enum(MESSAGE_TYPES);
export type MessageType = z.infer<typeof messageTypeSchema>;

/** What a message says of one episode. It reads well alone, since a destination may get only some of a message. */
export interface MessageAlert {
  episodeId: string;
  /** Where it differs from the message's: one evaluation may start some alerts and end others. */
  type?: MessageType;
  /** Null for an alert on a feed or on a scale. */
  linkId: string | null;
  tags: string[];
  /** In a recovery, the worst that the episode reached, so that whoever heard of it hears of its end. */
  severity: Severity;
  /** The name of the link, feed or scale. */
  subject: string;
  /** One line: "County net: 7240 kHz absorbed, 24 dB above normal. Try 14300 kHz." */
  text: string;
  /** The page for this alert. */
  url: string;
  /** The figures behind the text, for programs that read the webhook or MQTT. */
  details?: Record<string, unknown>;
}

/** What one evaluation has to say. */
export interface Message {
  type: MessageType;
  at: string;
  simulated?: boolean;
  /** What the alerts have in common, such as "X2.1 flare."; may be empty. */
  headline: string;
  /** The page for several alerts at once. */
  url: string;
  /** Worst first: a service with a size limit loses the last ones. */
  alerts: MessageAlert[];
}

/** A message about an episode that reached a destination. It outlives the destination and the delivery log. */
export const toldSchema = z.object({
  destinationId: z.string(),
  destinationName: z.string(),
  type: messageTypeSchema,
  at: z.iso.datetime(),
});
export type Told = z.infer<typeof toldSchema>;

/** The body of a webhook, and of an alert on MQTT. */
export interface WebhookPayload {
  type: MessageType | 'test';
  timestamp: string;
  data: {
    /** The same as the `webhook-id` header, on every attempt. */
    id: string;
    severity: Severity;
    title: string;
    text: string;
    url: string;
    simulated: boolean;
    alerts: MessageAlert[];
    /** How many more alerts did not fit. */
    omitted: number;
  };
}
