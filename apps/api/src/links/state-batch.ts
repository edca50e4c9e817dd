import type { LinkState } from '#contract';
import { ByteReader, ByteWriter } from '../platform/packing/bytes.js';
import { stateJson, unpackState } from './state-packing.js';

export interface PackedState {
  linkId: string;
  packed: Buffer;
}

const ID_BYTES = 36;

/** States on their way to sockets. They stay packed until a socket needs them: a round of 10,000 links is 30 MB of JSON. */
export class StateBatch {
  constructor(readonly entries: readonly PackedState[]) {}

  /** Reads what `toBytes` wrote. */
  static fromBytes(bytes: Buffer): StateBatch {
    const reader = new ByteReader(bytes);
    const entries: PackedState[] = [];
    while (!reader.isDone) entries.push({ linkId: reader.text(), packed: reader.block() });
    return new StateBatch(entries);
  }

  toBytes(): Buffer {
    const writer = new ByteWriter(this.entries.reduce((size, { packed }) => size + 8 + ID_BYTES + packed.length, 0));
    for (const { linkId, packed } of this.entries) {
      writer.text(linkId);
      writer.block(packed);
    }
    return writer.written();
  }

  states(): LinkState[] {
    return this.entries.map(({ packed }) => unpackState(packed));
  }

  /** The JSON of `states`. */
  json(): string {
    return `[${this.entries.map(({ packed }) => stateJson(packed)).join()}]`;
  }
}
