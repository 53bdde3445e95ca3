// The records that `audit` and `suggest` have in common.

/** The tables that a command is for. With no `path`, it is for all. */
export interface TargetRecord {
  readonly type: 'target';
  /** The absolute path of a file or a folder. */
  readonly path?: string;
  readonly line?: number;
}

/** Why the command cannot work on these tests. */
export interface RefusalRecord {
  readonly type: 'refusal';
  readonly why: string;
}

/** A step that may hang or end the process. The command then starts the tests again. */
export interface StartRecord {
  readonly type: 'start';
  readonly step: string;
  readonly pid: number;
  /** The milliseconds after which the command may take the process to hang. */
  readonly limit: number;
}

export interface EndRecord {
  readonly type: 'end';
  readonly step: string;
}

export function onlyForMocha(command: string, runner: string): string {
  return `${command} is for Mocha, and this command starts ${runner}.`;
}
