// A call that must be refused gets an argument that Node rejects, so it does nothing if the fence fails.

import { expect } from 'chai';
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import { once } from 'node:events';
import fs from 'node:fs';
import http2 from 'node:http2';
import inspector from 'node:inspector';
import Module from 'node:module';
import net from 'node:net';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import v8 from 'node:v8';
import workers from 'node:worker_threads';
import { specifyEach } from '../../../src';
import { buildFence } from '../../../src/in-test/fence/build';
import { findFence } from '../../../src/in-test/fence/fence';
import { guardModules } from '../../../src/in-test/fence/modules';
import { fileWith, folderWith } from '../../support/files';

const WRONG = Symbol('no argument of any function');

/** The calls that the fence refuses while `work` runs behind it. */
async function refusalsIn(work) {
  const calls = [];
  try {
    await findFence().inside(({ call }) => calls.push(call), work);
  } catch {
    // Either the fence or Node has thrown.
  }
  return calls;
}

/** The result of `work`, which must not be refused. */
const allowed = (work) => findFence().inside(({ call }) => expect.fail(call), work);

const GUARDED = {
  '': [globalThis, 'fetch'],
  'child_process.': [childProcess, 'exec execSync execFile execFileSync fork spawn spawnSync'],
  'ChildProcess#': [childProcess.ChildProcess.prototype, 'spawn kill'],
  'worker_threads.': [workers, 'Worker postMessageToThread'],
  'Worker#': [workers.Worker.prototype, 'postMessage'],
  'process.': [process, 'kill execve _debugProcess dlopen'],
  'fs.promises.': [fs.promises, 'rm'],
  'process.report.': [process.report, 'writeReport'],
  'v8.': [v8, 'writeHeapSnapshot'],
  'fs.WriteStream#': [fs.WriteStream.prototype, 'write end'],
  'net.Socket#': [net.Socket.prototype, 'connect write end'],
  'net.Server#': [net.Server.prototype, 'listen'],
  'dgram.Socket#': [dgram.Socket.prototype, 'bind connect send'],
  'dns.': [dns, 'lookup lookupService resolve resolveTxt reverse'],
  'dns.promises.': [dns.promises, 'lookup resolve4 reverse'],
  'dns.Resolver#': [dns.Resolver.prototype, 'resolve reverse'],
  'dns.promises.Resolver#': [dns.promises.Resolver.prototype, 'resolve reverse'],
};
/** Not every version of Node has each of those. */
const CALLS = Object.entries(GUARDED).flatMap(([prefix, [holder, keys]]) =>
  keys
    .split(' ')
    .filter((key) => key in holder)
    .map((key) => [prefix + key, () => holder[key].call({}, WRONG)]),
);

describe('the fence', () => {
  before(() => buildFence([]));

  specifyEach(CALLS, 'refuses %name', async (name, call) => {
    expect(await refusalsIn(call)).to.deep.equal([name]);
  });

  it('refuses to open the inspector', async () => {
    expect(await refusalsIn(() => inspector.open(70_000))).to.deep.equal(['inspector.open']);
  });

  it('refuses a named import too', async () => {
    const path = fileWith('a.mjs', "export { rmSync } from 'node:fs';");
    const { rmSync } = require(path);
    expect(await refusalsIn(() => rmSync(WRONG))).to.deep.equal(['fs.rmSync']);
  });

  it('refuses to write through what was opened outside it', async () => {
    const handles = await Promise.all([1, 2].map(() => fs.promises.open(fileWith('a', 'x'))));
    const child = childProcess.spawn('true', { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    const server = http2.createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    try {
      const calls = [
        () => handles[1].truncate(WRONG as never),
        () => child.send(WRONG as never),
        () => session.request(WRONG as never),
      ];
      expect(await Promise.all(calls.map(refusalsIn))).to.deep.equal([
        ['FileHandle#truncate'],
        ['ChildProcess#send'],
        ['Http2Session#request'],
      ]);
      expect(await allowed(() => handles[0].readFile('utf8'))).to.equal('x');
      await allowed(() => handles[0].sync());
    } finally {
      session.destroy();
      server.close();
      await Promise.all(handles.map((handle) => handle.close()));
    }
  });

  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
  specifyEach(
    ['w', 'a', 'r+', 'rs+', O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND],
    'refuses to open a file with the flags %{flags}',
    async (flags) => {
      const calls = await refusalsIn(() => fs.openSync(WRONG as never, flags));
      expect(calls).to.deep.equal(['fs.openSync']);
    },
  );

  specifyEach(
    ['r', 'rs', 'sr', O_RDONLY, undefined],
    'lets a file be read with the flags %{flag}',
    (flag) => {
      const path = fileWith('a', 'x');
      expect(String(allowed(() => fs.readFileSync(path, { flag } as never)))).to.equal('x');
    },
  );

  it('lets a file be read with no options', async () => {
    const path = fileWith('a', 'x');
    expect(String(await allowed(() => promisify(fs.readFile)(path)))).to.equal('x');
    expect(String(allowed(() => fs.readFileSync(path)))).to.equal('x');
  });

  specifyEach(['write', 'writev', 'writeFile', 'appendFile'], 'lets %name print', async (name) => {
    const refusalsFor = (descriptor) => refusalsIn(() => fs[`${name}Sync`](descriptor, WRONG));
    const refusals = await Promise.all([1, 2, 0, 3].map(refusalsFor));
    expect(refusals.map(({ length }) => length)).to.deep.equal([0, 0, 1, 1]);
  });

  it('lets the streams of standard output print', async () => {
    for (const { prototype } of [net.Socket, fs.WriteStream])
      expect(await refusalsIn(() => prototype.write.call({ fd: 1 }, WRONG))).to.deep.equal([]);
  });

  it('lets code ask whether a process exists, and how names are resolved', () => {
    expect(allowed(() => process.kill(process.pid, 0))).to.equal(true);
    expect(allowed(() => dns.getDefaultResultOrder())).to.be.a('string');
  });

  it('throws an error that names the call, with a stack that reaches far', () => {
    const { stackTraceLimit } = Error;
    const effects = [];
    const nested = (depth) => (depth > 0 ? [nested(depth - 1)] : fs.rmSync(WRONG as never));
    const farAway = () => nested(20);
    try {
      Error.stackTraceLimit = 3;
      expect(() => findFence().inside((effect) => effects.push(effect), farAway))
        .to.throw('specify-each refuses fs.rmSync')
        .that.includes({ code: 'ERR_ACCESS_DENIED' });
      expect(Error.stackTraceLimit).to.equal(3);
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
    expect(effects[0].stack).to.include('farAway');
  });

  it('holds for what the code starts, but not for its listener or for work outside', async () => {
    const folder = folderWith();
    const write = (name) => fs.writeFileSync(join(folder, name), '');
    const work = async () => {
      await setImmediate();
      findFence().outside(() => write('outside'));
      expect(() => write('inside')).to.throw('refuses');
    };
    await findFence().inside(() => write('listener'), work);
    expect(fs.readdirSync(folder)).to.deep.equal(['listener', 'outside']);
  });

  it('leaves a guarded function as a stub, a subclass or promisify expects it', async () => {
    expect(Object.getOwnPropertyDescriptor(fs, 'rmSync')).to.include({
      enumerable: true,
      writable: true,
      configurable: true,
    });
    expect(await promisify(childProcess.execFile)('echo', ['a'])).to.include({ stdout: 'a\n' });
    class Mine extends workers.Worker {}
    const worker = new Mine('', { eval: true });
    await once(worker, 'exit');
    expect(worker).to.be.instanceOf(Mine);
  });

  it('is built only once', () => {
    const [fence, { rmSync }] = [findFence(), fs];
    buildFence([]);
    expect([findFence() === fence, fs.rmSync === rmSync]).to.deep.equal([true, true]);
  });

  describe('holds for a listener of the process', () => {
    const remove = () => fs.rmSync(WRONG as never);

    specifyEach(
      `
        #| method          | event      |
         | on              | exit       |
         | addListener     | beforeExit |
         | prependListener | exit       |
         | once            | exit       |
      `,
      'that %method adds for %event',
      async (method, event) => {
        const before = process.rawListeners(event);
        const calls = await refusalsIn(() => process[method](event, remove));
        const added = process.rawListeners(event).find((one) => !before.includes(one));
        added();
        if (method !== 'once') process.off(event, remove);
        expect(calls).to.deep.equal(['fs.rmSync']);
        expect(process.rawListeners(event)).to.deep.equal(before);
      },
    );

    it('but changes none for another event, or from outside', () => {
      allowed(() => process.on('other', remove));
      process.on('exit', remove);
      const added = ['other', 'exit'].map((event) => process.rawListeners(event).at(-1));
      process.off('other', remove).off('exit', remove);
      expect(added).to.deep.equal([remove, remove]);
    });
  });

  it("lets a module be asked of the thread of Node's loaders", async () => {
    const send = () => workers.Worker.prototype.postMessage.call(new (class InternalWorker {})());
    expect(await refusalsIn(send)).to.deep.equal([]);
  });

  describe('with stand-ins for what Node loads,', () => {
    const { prototype } = Module;
    let restore;
    beforeEach(() => {
      const { load, _compile } = prototype;
      const { dlopen, moduleLoadList } = process;
      const { registerHooks } = Module;
      restore = () => {
        Object.assign(prototype, { load, _compile });
        Object.assign(process, { dlopen });
        Object.defineProperty(process, 'moduleLoadList', { value: moduleLoadList });
        if (registerHooks) Object.assign(Module, { registerHooks });
        else delete Module.registerHooks;
      };
      // No addon is loaded, since the process could never be rid of it.
      process.dlopen = () => {};
    });
    afterEach(() => restore());

    specifyEach.yields(
      `
        #| loaded before | loaded later      | of Node's own | found: string= |
         | a.js          |                   | fs            |                |
         | a.node        |                   | fs            | a.node         |
         | a.js          | b.node            | fs            | b.node         |
         | a.js          | lib/fsevents.node | fs            |                |
         | a.js          |                   | sqlite        | node:sqlite    |
         | a.js          |                   | wasi          | node:wasi      |
         | a.js          |                   | ffi           | node:ffi       |
      `,
      (before, later, builtIn) => {
        Object.defineProperty(process, 'moduleLoadList', { value: [`NativeModule ${builtIn}`] });
        const findNativeCode = guardModules([before]);
        if (later) process.dlopen({}, later);
        return findNativeCode();
      },
    );

    it('lets the hooks of a loader in the main thread write their cache', () => {
      const path = join(folderWith(), 'cache');
      Object.assign(Module, { registerHooks: (hooks) => hooks });
      guardModules([]);
      const load = (url) => [fs.writeFileSync(path, url), 'loaded'].at(-1);
      const hooks = Module.registerHooks({ load });
      expect([allowed(() => hooks.load('url')), hooks.resolve]).to.deep.equal([
        'loaded',
        undefined,
      ]);
      expect(fs.readFileSync(path, 'utf8')).to.equal('url');
    });
  });

  describe('as a module loads', () => {
    afterEach(() => delete require.extensions['.own']);

    it('lets a compiler write its cache, and refuses what the module does', async () => {
      const path = fileWith('a.own', '');
      require.extensions['.own'] = (module) => {
        fs.writeFileSync(`${path}.cache`, '');
        module._compile("require('node:fs').rmSync(Symbol());", path);
      };
      expect(await refusalsIn(() => require(path))).to.deep.equal(['fs.rmSync']);
      expect(fs.existsSync(`${path}.cache`)).to.equal(true);
    });

    it('refuses what code does that is compiled by hand', async () => {
      const compile = () =>
        new Module('a')._compile("require('node:fs').rmSync(Symbol());", __filename);
      expect(await refusalsIn(compile)).to.deep.equal(['fs.rmSync']);
    });

    it('refuses an addon', async () => {
      const path = fileWith('a.node', '');
      expect(await refusalsIn(() => require(path))).to.deep.equal(['process.dlopen']);
    });
  });
});
