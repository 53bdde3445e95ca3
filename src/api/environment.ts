import { warn } from '../base/warn';
import { findCall, locateText } from '../source/locate';
import type { CallSite, Environment } from '../table/source';

/**
 * Finds lines in the real source files, and prints warnings. One with no file gets the place of the
 * call.
 */
export function environmentOf(site: CallSite): Environment {
  return {
    find: locateText,
    warn: (diagnostic) =>
      warn(
        diagnostic.location?.file
          ? diagnostic
          : { ...diagnostic, location: findCall(site) ?? diagnostic.location },
      ),
  };
}
