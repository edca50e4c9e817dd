import { Decoder, Encoder, PacketType, type Packet } from 'socket.io-parser';
import { StateBatch } from '../links/state-batch.js';

class BatchEncoder extends Encoder {
  override encode(packet: Packet): unknown[] {
    const [event, payload] = packet.type === PacketType.EVENT ? (packet.data as unknown[]) : [];
    // The form of an event in the main namespace that asks for no reply.
    if (payload instanceof StateBatch) return [`${PacketType.EVENT}[${JSON.stringify(event)},${payload.json()}]`];
    return super.encode(packet);
  }
}

/** Socket.IO's own protocol, in which a `StateBatch` writes its own JSON. */
export const parser = { Encoder: BatchEncoder, Decoder };
