import { randomUUID } from 'node:crypto';
import type { Message, MessageAlert } from '#contract';

export function alertOn(subject: string, fields: Partial<MessageAlert> = {}): MessageAlert {
  return {
    episodeId: randomUUID(),
    linkId: randomUUID(),
    tags: [],
    severity: 'warning',
    subject,
    text: `${subject}: 7240 kHz absorbed, 24 dB above normal. Try 14300 kHz.`,
    url: 'http://127.0.0.1/hf/#/links/1',
    ...fields,
  };
}

export function messageOf(alerts: MessageAlert[], fields: Partial<Message> = {}): Message {
  const at = new Date().toISOString();
  return { type: 'alert.firing', at, headline: 'X2.1 flare.', url: 'http://127.0.0.1/hf/#/alerts', alerts, ...fields };
}
