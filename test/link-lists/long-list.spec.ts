import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer } from '../../tools/rig/server.js';

let server;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

describe('a long list', () => {
  it('is written and read back in threads, as the same links', async () => {
    const rows = Array.from({ length: 1000 }, (_, index) => `Net ${index},FN31,FN32,${7000 + index / 8}`);
    await server.api('POST', 'link-lists/import', ['Name,From,To,kHz', ...rows].join('\n'));
    const workbook = await (await fetch(`${server.url}/api/v1/link-lists/export?format=xlsx`)).arrayBuffer();
    const { counts } = await server.api('POST', 'link-lists/preview', Buffer.from(workbook));
    expect(counts).toEqual({ create: 0, update: 0, unchanged: 1000 });
  });
});
