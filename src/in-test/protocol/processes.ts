// What the system tells of another process.

import { builtIn, fs } from '../../base/system';

interface Process {
  readonly parent: number;
  readonly words: readonly string[];
}

const PARENT_IN_STATUS = /^PPid:(.*)/m;

function readProc(pid: number): Process {
  const read = (name: string): string => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const words = read('cmdline').split('\0').slice(0, -1);
  return { parent: Number(PARENT_IN_STATUS.exec(read('status'))![1]), words };
}

function askPs(pid: number): Process | undefined {
  const flags = ['-ww', '-o', 'ppid=,args=', '-p', `${pid}`];
  const { stdout } = builtIn('node:child_process').spawnSync('ps', flags);
  const [parent, ...words] = String(stdout ?? '').match(/\S+/g) ?? [];
  return parent ? { parent: Number(parent), words } : undefined;
}

/** Asks Linux's /proc, or else the `ps` program. Windows has neither. */
export function findProcess(pid: number): Process | undefined {
  try {
    return readProc(pid);
  } catch {
    return askPs(pid);
  }
}

function parentsInProc(): Map<number, number> {
  const parents = new Map<number, number>();
  for (const pid of fs.readdirSync('/proc').map(Number).filter(Number.isInteger)) {
    try {
      parents.set(pid, readProc(pid).parent);
    } catch {
      // It has just ended.
    }
  }
  return parents;
}

const ID_AND_PARENT = /(\d+) +(\d+)/g;

/** The parent of each process, by its id. */
export function listParents(): Map<number, number> {
  if (fs.existsSync('/proc/self/status')) return parentsInProc();
  const { stdout } = builtIn('node:child_process').spawnSync('ps', ['-A', '-o', 'pid=,ppid=']);
  const pairs = String(stdout ?? '').matchAll(ID_AND_PARENT);
  return new Map(Array.from(pairs, ([, pid, parent]) => [Number(pid), Number(parent)]));
}
