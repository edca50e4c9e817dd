/** The length of a text that is absent. */
const ABSENT = -1;

/** Writes big-endian numbers one after another. They saturate at their limits. */
export class ByteWriter {
  private readonly bytes: Buffer;
  private length = 0;

  constructor(mostBytes: number) {
    this.bytes = Buffer.allocUnsafe(mostBytes);
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  signed(value: number, bytes: 2 | 3 | 4): void {
    const limit = bytes === 2 ? 0x7fff : bytes === 3 ? 0x7fffff : 0x7fffffff;
    const whole = Math.max(-limit, Math.min(limit, Math.round(value))) | 0;
    if (bytes === 4) this.byte(whole >> 24);
    if (bytes >= 3) this.byte(whole >> 16);
    this.byte(whole >> 8);
    this.byte(whole);
  }

  /** For a whole number that is known to fit. */
  unsigned(value: number, bytes: number): void {
    this.length = this.bytes.writeUIntBE(value, this.length, bytes);
  }

  /** Null is kept as NaN. */
  double(value: number | null): void {
    this.length = this.bytes.writeDoubleBE(value ?? NaN, this.length);
  }

  /** Three bytes, in 0.01 dB. */
  db(db: number): void {
    this.signed(db * 100, 3);
  }

  /** Four bytes, in 0.01 dB, which no event saturates. */
  wideDb(db: number): void {
    this.signed(db * 100, 4);
  }

  /** Four bytes of length, then UTF-8. */
  text(text: string | undefined): void {
    const size = text === undefined ? ABSENT : this.bytes.write(text, this.length + 4);
    this.signed(size, 4);
    if (size !== ABSENT) this.length += size;
  }

  /** Four bytes of length, then the bytes. */
  block(block: Buffer): void {
    this.signed(block.length, 4);
    this.length += block.copy(this.bytes, this.length);
  }

  written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }
}

/** Reads what a `ByteWriter` wrote. */
export class ByteReader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  get isDone(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  unsigned(bytes: number): number {
    return this.bytes.readUIntBE((this.position += bytes) - bytes, bytes);
  }

  double(): number {
    return this.bytes.readDoubleBE((this.position += 8) - 8);
  }

  signed16(): number {
    return ((this.byte() << 24) | (this.byte() << 16)) >> 16;
  }

  db(): number {
    return (((this.byte() << 24) | (this.byte() << 16) | (this.byte() << 8)) >> 8) / 100;
  }

  signed32(): number {
    return (this.byte() << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  wideDb(): number {
    return this.signed32() / 100;
  }

  text(): string {
    return this.optionalText()!;
  }

  optionalText(): string | undefined {
    const size = this.signed32();
    return size === ABSENT ? undefined : this.bytes.toString('utf8', this.position, (this.position += size));
  }

  block(): Buffer {
    const size = this.signed32();
    return this.bytes.subarray(this.position, (this.position += size));
  }
}
