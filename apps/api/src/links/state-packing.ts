import type { LinkState } from '#contract';
import type { ChannelResult, LinkResult } from '#physics';
import { JsonLines } from '../platform/json-lines.js';
import { ByteReader, ByteWriter } from '../platform/packing/bytes.js';
import { DIRECTION_CODES, STATUS_CODES, VIA_CODES, type Codes } from '../platform/packing/codes.js';

// A state is stored and passed between processes in this form, which is a third of the size of its JSON: the JSON of all
// but its channels, then each channel's figures. A state that an earlier version stored has its channels in the JSON.

const CHANNEL_BYTES = 53;
/** Stands for a field that a channel lacks. */
const NONE = 0xff;

const jsonWriter = new JsonLines();

export function packState(linkId: string, result: LinkResult): Buffer {
  const { channels } = result;
  // Putting the id in the text spares a copy of the result with another shape, which is slow to make.
  const head = `{"linkId":${JSON.stringify(linkId)},${jsonWriter.stringify({ ...result, channels: undefined }).slice(1)}`;
  let size = 4 + Buffer.byteLength(head);
  for (const { name } of channels) size += CHANNEL_BYTES + (name ? Buffer.byteLength(name) : 0);
  const writer = new ByteWriter(size);
  writer.text(head);
  for (const channel of channels) writeChannel(writer, channel);
  return writer.written();
}

export function unpackState(packed: Buffer): LinkState {
  const reader = new ByteReader(packed);
  const state = JSON.parse(reader.text()) as LinkState;
  state.channels ??= readChannels(reader);
  return state;
}

/** The JSON of `unpackState`'s answer, made without parsing what is JSON already. */
export function stateJson(packed: Buffer): string {
  const reader = new ByteReader(packed);
  const head = reader.text();
  if (reader.isDone) return JSON.stringify(unpackState(packed));
  return `${head.slice(0, -1)},"channels":${jsonWriter.stringify(readChannels(reader))}}`;
}

function writeChannel(writer: ByteWriter, channel: ChannelResult): void {
  const { via, weakerDirection, name } = channel;
  writer.signed(channel.frequencyHz, 4);
  writer.wideDb(channel.absorptionDb);
  writer.wideDb(channel.excessDb);
  writer.wideDb(channel.quietDb);
  writer.wideDb(channel.flareDb);
  writer.wideDb(channel.protonDb);
  writer.wideDb(channel.auroralDb);
  writer.wideDb(channel.profileDb);
  writer.wideDb(channel.fieldStrengthDbuv);
  writer.wideDb(channel.snrDb);
  writer.wideDb(channel.marginDb);
  writer.byte(channel.reliabilityPct);
  writer.byte(STATUS_CODES.of[channel.status]);
  writer.byte(STATUS_CODES.of[channel.quietStatus]);
  writer.byte(via ? VIA_CODES.of[via] : NONE);
  writer.byte(weakerDirection ? DIRECTION_CODES.of[weakerDirection] : NONE);
  writer.text(name);
}

function readChannels(reader: ByteReader): ChannelResult[] {
  const channels: ChannelResult[] = [];
  while (!reader.isDone) channels.push(readChannel(reader));
  return channels;
}

/** A field that is added to a channel must be added here, or this does not compile. */
function readChannel(reader: ByteReader): ChannelResult {
  return {
    frequencyHz: reader.signed32(),
    absorptionDb: reader.wideDb(),
    excessDb: reader.wideDb(),
    quietDb: reader.wideDb(),
    flareDb: reader.wideDb(),
    protonDb: reader.wideDb(),
    auroralDb: reader.wideDb(),
    profileDb: reader.wideDb(),
    fieldStrengthDbuv: reader.wideDb(),
    snrDb: reader.wideDb(),
    marginDb: reader.wideDb(),
    reliabilityPct: reader.byte(),
    status: STATUS_CODES.name(reader.byte()),
    quietStatus: STATUS_CODES.name(reader.byte()),
    via: nameUnlessNone(VIA_CODES, reader.byte()),
    weakerDirection: nameUnlessNone(DIRECTION_CODES, reader.byte()),
    name: reader.optionalText(),
  } satisfies Record<keyof ChannelResult, unknown>;
}

function nameUnlessNone<Name extends string>(codes: Codes<Name>, code: number): Name | undefined {
  return code === NONE ? undefined : codes.name(code);
}
