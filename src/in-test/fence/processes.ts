// Guards all that starts a process or a worker, or tells one what to do.

import childProcess from 'node:child_process';
import workers from 'node:worker_threads';
import { currentListener, guard, intercept, runWith, type AnyFunction } from './guard';

const STARTERS = ['exec', 'execSync', 'execFile', 'execFileSync', 'fork', 'spawn', 'spawnSync'];
const LAST_EVENTS: readonly unknown[] = ['exit', 'beforeExit'];

function guardChildren(): void {
  const { prototype } = childProcess.ChildProcess;
  // A child gets its own `send` as it starts.
  intercept(prototype, 'spawn', (args, child, spawn) => {
    const result = spawn(args);
    guard('ChildProcess#', child as object, ['send']);
    return result;
  });
  guard('ChildProcess#', prototype, ['spawn', 'kill']);
  guard('child_process.', childProcess, STARTERS);
}

/** Node asks a worker of its own for each module, once a loader such as tsx is registered. */
function isLoaderThread(worker: unknown): boolean {
  return (worker as object).constructor.name === 'InternalWorker';
}

function guardWorkers(): void {
  guard('Worker#', workers.Worker.prototype, ['postMessage'], (_, self) => isLoaderThread(self));
  guard('worker_threads.', workers, ['Worker', 'postMessageToThread']);
}

/** Clean-up that is put off until the process ends stays behind the fence. */
function fenceExitListeners(): void {
  for (const key of ['on', 'addListener', 'prependListener']) {
    intercept(process, key, (args, _, add) => {
      const [event, listener] = args as [unknown, AnyFunction];
      const onEffect = currentListener();
      if (!onEffect || !LAST_EVENTS.includes(event)) return add(args);
      const fenced: AnyFunction = (...given) => {
        try {
          runWith(onEffect, () => listener.apply(process, given));
        } catch {
          // A throw would keep the other listeners from running.
        }
      };
      // `process.off` knows a wrapper by this property.
      return add([event, Object.assign(fenced, { listener })]);
    });
  }
}

export function guardProcesses(): void {
  guardChildren();
  guardWorkers();
  fenceExitListeners();
  // The signal 0 only asks whether a process exists.
  guard('process.', process, ['kill'], ([, signal]) => signal === 0);
  guard('process.', process, ['execve', '_debugProcess']);
}
