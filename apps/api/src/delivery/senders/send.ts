import type { DestinationKind, DestinationSpec } from '#contract';
import { outboundError, RefusedAddressError } from '../../platform/outbound/outbound-error.js';
import { redact } from '../secrets.js';
import { targetOf } from '../target.js';
import { cutText, oneLine } from '../text-limits.js';
import { sendDiscord } from './discord.js';
import { sendEmail } from './email.js';
import { sendMqtt } from './mqtt.js';
import { sendNtfy } from './ntfy.js';
import type { Attempt, Outcome, Sender } from './sender.js';
import { sendSlack } from './slack.js';
import { sendTelegram } from './telegram.js';
import { sendWebhook } from './webhook.js';

const MAX_DETAIL_LENGTH = 300;

const SENDERS: { [Kind in DestinationKind]: Sender<Kind> } = {
  webhook: sendWebhook,
  email: sendEmail,
  ntfy: sendNtfy,
  slack: sendSlack,
  discord: sendDiscord,
  telegram: sendTelegram,
  mqtt: sendMqtt,
};

const presentable = (detail: string, spec: DestinationSpec): string =>
  cutText(oneLine(redact(detail, spec)), ({ length }) => length <= MAX_DETAIL_LENGTH);

/** A connection's failure, in words that are safe to store and log. */
export function describeFailure(error: unknown, spec: DestinationSpec): string {
  return presentable(outboundError(targetOf(spec).label, error).message, spec);
}

/** One attempt at any kind of destination. It never throws, and its outcome holds no secret. */
export async function send(spec: DestinationSpec, attempt: Attempt): Promise<Outcome> {
  try {
    const outcome = await (SENDERS[spec.kind] as Sender<DestinationKind>)(spec, attempt);
    return { ...outcome, detail: presentable(outcome.detail, spec) };
  } catch (error) {
    return {
      result: error instanceof RefusedAddressError ? 'rejected' : 'retry',
      detail: describeFailure(error, spec),
    };
  }
}
