// The environment variables by which `update`, `audit` and `suggest` reach the tests.

/** The folder for records. */
export const RESULTS_FOLDER = 'SPECIFY_EACH_RESULTS';
/** `MODE:PID`, with the command's process id. */
export const COMMAND_MODE = 'SPECIFY_EACH_MODE';
/** A process that declares tables sets this to its own id, so that its children know what started them. */
export const TEST_PROCESS = 'SPECIFY_EACH_TEST_PROCESS';

/**
 * `fill` records the results of `?` cells, and `all` those of wrong cells too. `prove` changes no
 * verdict.
 */
export type UpdateMode = 'fill' | 'all' | 'prove';
export type Mode = UpdateMode | 'audit' | 'suggest';

/** What a command sets for a run of the tests, besides the folder. */
export function variablesFor(mode: Mode): Record<string, string> {
  return { [COMMAND_MODE]: `${mode}:${process.pid}`, [TEST_PROCESS]: '' };
}
