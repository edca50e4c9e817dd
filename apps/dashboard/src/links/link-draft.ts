import type { Link, NewLinkBody } from '#contract';
import type { Channel, Mode, NoiseEnvironment, Place } from '#physics';
import type { Ends } from './ends-fields.js';
import { byFrequency } from './standing.js';

/** A link as it stands in the form, with numbers as they were typed. */
export interface LinkDraft extends Ends {
  name: string;
  tags: string;
  channels: Channel[];
  longPath: boolean;
  powerW: string;
  txGainDbi: string;
  rxGainDbi: string;
  mode: Mode | 'snr';
  snrDb: string;
  noise: NoiseEnvironment;
}

export function newDraft(start: Partial<LinkDraft> = {}): LinkDraft {
  const settings = { powerW: '100', txGainDbi: '0', rxGainDbi: '0', snrDb: '10', longPath: false };
  return {
    name: '',
    from: '',
    to: '',
    tags: '',
    channels: [],
    ...settings,
    mode: 'ssb',
    noise: 'residential',
    ...start,
  };
}

const coordinates = ({ latDeg, lonDeg }: Place): string => `${latDeg}, ${lonDeg}`;

export function draftOf(link: Link): LinkDraft {
  const { channels, longPath, mode, noise } = link;
  const ends = { from: link.fromText ?? coordinates(link.from), to: link.toText ?? coordinates(link.to) };
  return {
    ...newDraft({ ...ends, channels, longPath, noise }),
    // A link that is named after its ends goes on being so when they move.
    name: link.name === defaultName(ends) ? '' : link.name,
    ...(typeof mode === 'number' ? { mode: 'snr', snrDb: String(mode) } : { mode }),
    tags: link.tags.join(', '),
    powerW: String(link.powerW),
    txGainDbi: String(link.txGainDbi),
    rxGainDbi: String(link.rxGainDbi),
  };
}

function defaultName({ from, to }: Ends): string {
  return `${from.trim()} to ${to.trim()}`;
}

export function bodyOf(draft: LinkDraft): NewLinkBody {
  const { from, to, longPath, noise } = draft;
  return {
    ...{ from, to, longPath, noise },
    name: draft.name.trim() || defaultName(draft),
    tags: [...new Set(draft.tags.split(',').map((tag) => tag.trim()))].filter(Boolean),
    channels: draft.channels.map(({ frequencyHz, name }) => ({ frequencyHz, name: name?.trim() || undefined })),
    powerW: Number(draft.powerW),
    txGainDbi: Number(draft.txGainDbi),
    rxGainDbi: Number(draft.rxGainDbi),
    mode: draft.mode === 'snr' ? Number(draft.snrDb) : draft.mode,
  };
}

/** Only what the operator changed, so that the rest stays exactly as it is stored. */
export function changesTo(link: Link, draft: LinkDraft): Partial<NewLinkBody> {
  const before = new Map(Object.entries(bodyOf(draftOf(link))));
  return Object.fromEntries(
    Object.entries(bodyOf(draft)).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(before.get(field)),
    ),
  );
}

/** A frequency that is there already keeps its name. */
export function withChannels(channels: readonly Channel[], added: readonly Channel[]): Channel[] {
  const known = new Set(channels.map(({ frequencyHz }) => frequencyHz));
  return byFrequency([...channels, ...added.filter(({ frequencyHz }) => !known.has(frequencyHz))]);
}
