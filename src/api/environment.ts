import { warn } from '../base/warn';
import { findCall, locateText } from '../source/locate';
import type { CallSite, Environment } from '../table/source';

/** The environment of a test. A warning that has no file is given the place of the call. */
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
