// The part of the Markdown page that has the failures, each as the terminal shows it.

import { messageOf } from '../../../base/text/inspect';
import { count, shorten } from '../../../base/text/printable';
import { viewOfFailure } from '../../../runners/mocha/view/failure';
import { drawEvidence, drawMessage, type DrawOptions } from '../details';
import type { Entry, FailedTest } from '../failed-table';
import { drawListing, type Listing } from '../listing';
import { indented, safeLines, withoutColors } from '../output';
import { framesToShow } from '../stack';
import { codeBlock, inlineText } from './markdown';

/** One long failure must not take the room of all the others. */
const MAX_FAILURE_LENGTH = 20_000;
const MAX_TITLE_LENGTH = 1000;
/** Enough for the sentence that counts the failures which are left out. */
const NOTICE_BYTES = 100;

function listingOfTest({ test, error }: FailedTest, options: DrawOptions): Listing {
  const failure = viewOfFailure(error);
  const lines = [...drawMessage(failure.text), ...drawEvidence(failure, error, options)];
  const closing = indented(framesToShow(failure.frames, options.fullTrace), 2);
  return { title: test.titlePath().join(' '), failures: [lines], closing };
}

function listingOf(entry: Entry, options: DrawOptions): Listing {
  try {
    return entry.kind === 'table' ? drawListing(entry, options) : listingOfTest(entry, options);
  } catch {
    const failed = entry.kind === 'table' ? entry.rows : [entry];
    const failures = failed.map(({ test, error }) =>
      safeLines(`${test.title}: ${messageOf(error)}`),
    );
    return { title: failed[0]!.test.titlePath().join(' '), failures, closing: [] };
  }
}

function drawSection(number: number, { title, failures, closing }: Listing, shown: number): string {
  const parts = [...failures.slice(0, shown), closing].filter((lines) => lines.length > 0);
  const text = parts.map((lines) => shorten(lines.join('\n'), MAX_FAILURE_LENGTH)).join('\n');
  const heading = inlineText(`${number}) ${shorten(title, MAX_TITLE_LENGTH)}`);
  return `**${heading}**\n\n${codeBlock(text.replace(/^\n/, ''))}`;
}

/** As many failures as fit into `maxBytes`, and a count of the others. */
export function drawFailures(
  entries: readonly Entry[],
  options: DrawOptions,
  maxBytes: number,
): string[] {
  const sections: string[] = [];
  let room = maxBytes - NOTICE_BYTES;
  let leftOut = 0;
  entries.forEach((entry, index) => {
    const listing = withoutColors(() => listingOf(entry, options));
    let shown = listing.failures.length;
    let section = drawSection(index + 1, listing, shown);
    while (shown > 0 && Buffer.byteLength(section) + '\n\n'.length > room) {
      shown = Math.floor(shown * 0.8);
      section = drawSection(index + 1, listing, shown);
    }
    leftOut += listing.failures.length - shown;
    if (shown === 0) return;
    sections.push(section);
    room -= Buffer.byteLength(section) + '\n\n'.length;
  });
  if (leftOut > 0) sections.push(`✘ ${count(leftOut, 'more failure')}, not listed`);
  return sections;
}
