import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../../tools/rig/command.js';
import { startServer } from '../../tools/rig/server.js';

const NOBODY = 65534;
const folder = scratchFolder();
const project = join(folder, 'project');
const run = (program: string, args: string[], cwd = project) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
let packed: string[];

beforeAll(() => {
  const [tarball] = JSON.parse(/^\[\n.*/ms.exec(run('npm', ['pack', '--json', '--pack-destination', folder], '.'))![0]);
  packed = tarball.files.map(({ path }: { path: string }) => path);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"type":"module","private":true}');
  // Without scripts, as many installs are: the embedded database must then make its own symbolic links.
  run('npm', ['install', '--prefer-offline', '--ignore-scripts', join(folder, tarball.filename)]);
});
afterAll(() => rmSync(folder, { recursive: true }));

async function expectToServe(account: { uid?: number; gid?: number }) {
  const dataDir = join(folder, `data-${account.uid}`);
  mkdirSync(dataDir);
  if (account.uid) chownSync(dataDir, account.uid, account.gid!);
  const main = realpathSync(join(project, 'node_modules/.bin/fadewatch'));
  const server = await startServer({
    main,
    cwd: project,
    embedded: true,
    env: { FADEWATCH_DATA_DIR: dataDir },
    ...account,
  });
  try {
    const script = /src="\.(\/assets\/[^"]+)"/.exec(await server.get<string>('/'))![1];
    expect((await server.request('GET', script)).headers.get('content-type')).toContain('javascript');
    const { id } = await server.addLink();
    await server.evaluated();
    expect((await server.state(id)).channels).toHaveLength(4);
  } finally {
    expect(await server.stop()).toBe(0);
  }
}

describe('the packed tarball, installed elsewhere', () => {
  it('holds the build and no test or source file', () => {
    expect(packed).toContain('dist/dashboard/index.html');
    expect(packed.filter((path) => /\.spec\.|tsbuildinfo|^(test|tools|apps|libs)\//.test(path))).toEqual([]);
  });

  it('serves its dashboard from a folder that only its owner can enter', () => expectToServe({}));

  it.runIf(process.getuid?.() === 0)('serves as an ordinary user too', () => {
    chmodSync(folder, 0o755);
    return expectToServe({ uid: NOBODY, gid: NOBODY });
  });

  it('offers fadewatch/physics, with types', () => {
    const source = `
      import { greatCircle, parsePlace, type Place } from 'fadewatch/physics';
      const from: Place = parsePlace('CN85');
      // @ts-expect-error Without types this line would pass.
      const wrong: string = from.latDeg;
      console.log(Math.round(greatCircle(from, parsePlace('PM95'), false).distanceKm));`;
    writeFileSync(join(project, 'use.ts'), source);
    run(resolve('node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', 'use.ts']);
    expect(run(process.execPath, ['use.js'])).toBe('7833\n');
  });
});
