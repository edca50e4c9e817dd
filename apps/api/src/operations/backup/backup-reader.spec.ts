import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FORMAT_VERSION } from '../../platform/database/migrate.js';
import { BackupReader } from './backup-reader.js';

const manifest = {
  kind: 'fadewatch-backup',
  format: FORMAT_VERSION,
  createdAt: '',
  tables: [],
  partitions: [],
  sequences: [],
};
const pack = (head: object, tables: string[]) =>
  gzipSync(`${JSON.stringify(head)}\n${tables.map((rows) => `${rows}\\.\n`).join('')}`, { level: 0 });

async function unpack(bytes: Buffer, tableCount: number, chunkSize = bytes.length) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkSize) }, (_, i) =>
    bytes.subarray(i * chunkSize, (i + 1) * chunkSize),
  );
  const reader = new BackupReader(Readable.from(chunks));
  await reader.manifest();
  const tables = [];
  while (tables.length < tableCount) tables.push(await text(reader.table()));
  await reader.finish();
  return tables;
}

describe('reading a backup', () => {
  it('gives each table whole, wherever the chunks are cut', async () => {
    const row = fc.constantFrom('1\tø\n', '\\\\.\n', '\\N\t.\n', '\n');
    const table = fc.array(row, { maxLength: 4 }).map((rows) => rows.join(''));
    await fc.assert(
      fc.asyncProperty(
        fc.array(table, { maxLength: 4 }),
        fc.integer({ min: 1, max: 40 }),
        async (tables, chunkSize) => {
          expect(await unpack(pack(manifest, tables), tables.length, chunkSize)).toEqual(tables);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('refuses a file that is cut short or altered', async () => {
    const bytes = pack(manifest, ['1\n2\n']);
    await expect(unpack(bytes.subarray(0, -4), 1)).rejects.toThrow(/not a whole Fadewatch backup/);
    await expect(
      unpack(Buffer.from(bytes).fill('7', bytes.indexOf('1\n2'), bytes.indexOf('1\n2') + 1), 1),
    ).rejects.toThrow(/data check/);
    await expect(unpack(Buffer.from('name,from,to\n'), 1)).rejects.toThrow(/not a whole Fadewatch backup/);
  });

  it('refuses a newer format by name, whatever else has changed in it', async () => {
    await expect(unpack(pack({ kind: manifest.kind, format: '9999-future' }, []), 0)).rejects.toThrow(
      /newer Fadewatch \(format 9999-future/,
    );
  });

  it('takes no SQL from the manifest', async () => {
    const partitions = [{ name: 'a', parent: 'b', bound: 'DEFAULT; drop table links' }];
    await expect(unpack(pack({ ...manifest, partitions }, []), 0)).rejects.toThrow(/manifest/);
  });
});
