import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { channelSchema } from '#contract';
import { FileError } from '../../files/index.js';
import { readChannels } from './read-channels.js';

const read = (text, options = {}) => readChannels(Buffer.from(text), options);

function hertzIn(text, options) {
  const { channels, rejected } = read(text, options);
  expect(rejected).toEqual([]);
  return channels.map(({ frequencyHz }) => frequencyHz);
}

describe('pasted frequencies', () => {
  it.each([
    '5351.5 14074',
    '5351.5,14074',
    '5351,5; 14074',
    '5.3515 MHz, 14.074MHz',
    '5,3515 / 14,074 MHz',
    '5,351.5 kHz and 14,074 kHz',
    '5.351,5 kHz\r\n14 074 kHz',
    '5351500 Hz\t14.074.000',
    '5351.5/14074 USB',
    '5.3515E+00 １４．０７４',
    'Frequencies (kHz)\n1. 5351.5\n2. 14074\n# spare 7100',
    '{"text":"5351.5\\r\\n14074"}',
  ])('reads %j to the hertz', (text) => expect(hertzIn(text)).toEqual([5_351_500, 14_074_000]));

  it.each(['2 7240\n3 14300', 'Channel\tFrequency\n2\t7240\n3\t14300'])(
    'does not take the numbering of %j for MHz',
    (text) => {
      expect(hertzIn(text)).toEqual([7_240_000, 14_300_000]);
    },
  );

  it('parts whole megahertz at spaces', () => expect(hertzIn('7 14.1')).toEqual([7_000_000, 14_100_000]));

  it('parts whole kilohertz at commas', () => expect(hertzIn('3016,5598')).toEqual([3_016_000, 5_598_000]));

  it('takes the rest of a line with one frequency for its name', () => {
    expect(read('4A 4146\nCh 2: 7240\n20 m net 14.3 MHz\n3972.5 (Evening, Sunday) 8294').channels).toEqual([
      { frequencyHz: 4_146_000, name: '4A' },
      { frequencyHz: 7_240_000, name: 'Ch 2' },
      { frequencyHz: 14_300_000, name: '20 m net' },
      { frequencyHz: 3_972_500, name: 'Evening, Sunday' },
      { frequencyHz: 8_294_000 },
    ]);
  });

  it.each([
    ['7100 72O0', /"72O0" is not a frequency/],
    ['7100 7.1000001 MHz', /not a whole number of hertz/],
    ['7100 1601', /marine channel's number/],
    ['7100 -7200', /"-7200" is not a frequency/],
  ])('keeps the good part of %j and says what is wrong with the rest', (text, reason) => {
    expect(read(text)).toMatchObject({
      channels: [{ frequencyHz: 7_100_000 }],
      rejected: [{ line: 1, reason: expect.stringMatching(reason) }],
    });
  });

  it('holds to a unit that was given', () => {
    expect(hertzIn('1601', { unit: 'kHz' })).toEqual([1_601_000]);
    expect(read('7100', { unit: 'MHz' })).toMatchObject({
      channels: [],
      skipped: [{ reason: '7100 MHz is outside 1.6 to 30 MHz.' }],
    });
  });

  it('reads back any frequency exactly, in either unit', () => {
    const exact = fc.property(fc.integer({ min: 1_600_000, max: 30_000_000 }), (hz) => {
      const texts = [`${hz / 1e3} kHz`, (hz / 1e6).toFixed(6), (hz / 1e3).toFixed(3).replace('.', ',')];
      for (const text of texts) expect(hertzIn(text)).toEqual([hz]);
    });
    fc.assert(exact, { seed: 4, numRuns: 300 });
  });
});

const CHIRP = [
  '# Saved from the club radio',
  'Location,Name,Frequency,Duplex,Offset,Mode,Comment',
  '1,NVIS,5.371500,,0.600000,USB,"Day, night"',
  '2,SHORE,8.722000,split,8.198000,USB,',
  '3,10FM,29.620000,-,0.100000,FM,',
  '4,,0.000000,,0.000000,FM,',
  '5,RPT,145.600000,-,0.600000,FM,',
  '6,AGAIN,5.371500,,0.000000,USB,',
].join('\n');

describe('a CHIRP file', () => {
  it('gives its HF memories, both halves of a duplex one, and says what it skipped', () => {
    expect(read(CHIRP)).toMatchObject({
      channels: [
        { frequencyHz: 5_371_500, name: 'NVIS' },
        { frequencyHz: 8_722_000, name: 'SHORE' },
        { frequencyHz: 8_198_000, name: 'SHORE TX' },
        { frequencyHz: 29_620_000, name: '10FM' },
        { frequencyHz: 29_520_000, name: '10FM TX' },
      ],
      rejected: [],
      skipped: [
        { line: 7, reason: '145.6 MHz is outside 1.6 to 30 MHz.' },
        { line: 8, reason: 'It is listed already.' },
      ],
    });
  });

  it('gives valid channels, or a FileError, however it is damaged', () => {
    const piece = fc.oneof(
      fc.constantFrom(...',;"\n().\\/ ', 'kHz', '1e9', '9'.repeat(30)),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    const seed = fc.constantFrom(CHIRP, '4A 4146\n3972,5 (Net); 7.1 MHz, 14 074\n');
    const damaged = fc.property(seed, fc.array(fc.tuple(fc.nat(), piece), { maxLength: 5 }), (text, insertions) => {
      const file = insertions.reduce(
        (before, [at, put]) => before.slice(0, at % text.length) + put + before.slice(at % text.length),
        text,
      );
      try {
        for (const channel of read(file).channels) channelSchema.parse(channel);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    });
    fc.assert(damaged, { seed: 4, numRuns: 1000 });
  });
});
