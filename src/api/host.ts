import { findCall, findQuotation } from '../platform';
import type { Host, Site } from '../table/source';
import { warn } from '../warn';

/** A warning that has no file of its own is given the place of the call. */
export function hostAt(site: Site): Host {
  return {
    find: findQuotation,
    warn: (doubt) =>
      warn(doubt.location?.file ? doubt : { ...doubt, location: findCall(site) ?? doubt.location }),
  };
}
