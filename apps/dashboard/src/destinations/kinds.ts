import type { DestinationKind } from '#contract';

export interface KindField {
  name: string;
  label: string;
  /** `list` is typed with commas between its items. */
  input?: 'number' | 'list' | 'password' | 'checkbox' | 'signing-secret';
  options?: Record<string, string>;
  /** The server never shows it again, so when editing, an empty field keeps the saved value. */
  secret?: boolean;
  optional?: boolean;
  initial?: string;
  placeholder?: string;
  hint?: string;
  /** Takes a whole row of the form. */
  wide?: boolean;
}

const secretUrl = { name: 'url', secret: true, wide: true };
const login: KindField[] = [
  { name: 'username', label: 'User name', optional: true },
  { name: 'password', label: 'Password', input: 'password', secret: true, optional: true },
];

export const KINDS: Record<DestinationKind, { label: string; fields: KindField[] }> = {
  ntfy: {
    label: 'ntfy',
    fields: [
      {
        ...secretUrl,
        label: 'Topic URL',
        placeholder: 'https://ntfy.sh/my-topic',
        hint: 'Subscribe to the same topic in the ntfy app. Anyone who knows a public topic can read it.',
      },
      { name: 'token', label: 'Access token', input: 'password', secret: true, optional: true, wide: true },
    ],
  },
  email: {
    label: 'Email',
    fields: [
      { name: 'host', label: 'SMTP server', placeholder: 'smtp.example.org' },
      { name: 'port', label: 'Port', input: 'number', initial: '587' },
      {
        name: 'security',
        label: 'Encryption',
        initial: 'auto',
        options: { auto: 'Automatic', starttls: 'STARTTLS', tls: 'TLS', none: 'None' },
      },
      ...login,
      { name: 'from', label: 'From', placeholder: 'station@example.org' },
      { name: 'to', label: 'To', input: 'list', wide: true, hint: 'One address or several, with commas between.' },
    ],
  },
  telegram: {
    label: 'Telegram',
    fields: [
      { name: 'botToken', label: 'Bot token', input: 'password', secret: true, wide: true, hint: 'From @BotFather.' },
      { name: 'chatId', label: 'Chat ID', hint: 'A number, or @channelname.' },
      { name: 'threadId', label: 'Topic ID', input: 'number', optional: true },
      { name: 'baseUrl', label: 'Bot API server', initial: 'https://api.telegram.org' },
    ],
  },
  slack: {
    label: 'Slack',
    fields: [
      {
        ...secretUrl,
        label: 'Webhook URL',
        placeholder: 'https://hooks.slack.com/services/…',
        hint: 'From Incoming Webhooks, in the settings of a Slack app.',
      },
    ],
  },
  discord: {
    label: 'Discord',
    fields: [
      {
        ...secretUrl,
        label: 'Webhook URL',
        placeholder: 'https://discord.com/api/webhooks/…',
        hint: "From Integrations, in the channel's settings. For a forum channel, add ?thread_id=…",
      },
    ],
  },
  mqtt: {
    label: 'MQTT',
    fields: [
      { name: 'url', label: 'Broker URL', placeholder: 'mqtt://homeassistant.local:1883', wide: true },
      ...login,
      { name: 'topicPrefix', label: 'Topic prefix', initial: 'fadewatch' },
      { name: 'linkStates', label: "Publish each link's state", input: 'checkbox', initial: 'true', wide: true },
      {
        name: 'discoveryPrefix',
        label: 'Home Assistant discovery prefix',
        optional: true,
        initial: 'homeassistant',
        wide: true,
        hint: 'Each link appears as a device. Empty turns discovery off.',
      },
    ],
  },
  webhook: {
    label: 'Webhook',
    fields: [
      { ...secretUrl, label: 'URL', placeholder: 'https://example.org/hook' },
      { name: 'secret', label: 'Signing secret', input: 'signing-secret', secret: true, optional: true, wide: true },
    ],
  },
};
