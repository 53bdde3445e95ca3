// A run as a Markdown page.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { printable } from '../../base/text/printable';
import type { RowView } from '../../runners/mocha/view';

/** Text that no Markdown renderer takes for markup, HTML or a link, or trims. */
function escape(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>&|~$#!@:]|\.(?=\p{L})|^-/gu, '\\$&')
    .replace(/\\\||^\s|\s$/g, (found) => `&#${found.charCodeAt(found.length - 1)};`);
}

export class MarkdownPage {
  private readonly lines: string[] = [];
  /** Failures that need more than a cell wait here until their table has ended. */
  private details: string[] = [];
  private block?: string;

  private open(block: string | undefined, ...start: string[]): void {
    if (block !== undefined && block === this.block) return;
    this.lines.push(...this.details, '', ...start);
    [this.block, this.details] = [block, []];
  }

  heading(title: string, depth: number): void {
    this.open(undefined, `${'#'.repeat(Math.min(depth, 6))} ${escape(title)}`);
  }

  test(mark: string, title: string, message: string = ''): void {
    this.open('list');
    this.lines.push(`- ${escape(`${mark} ${title}`)}`);
    if (message) this.detail(title, message.split('\n'));
  }

  row(mark: string, { table: { id, header }, cells }: RowView, result: string): void {
    const draw = (all: readonly string[]): string =>
      `| ${all.map((cell) => escape(cell)).join(' | ')} |`;
    const plain = (texts: readonly string[]): string[] =>
      texts.map((text) => text.replaceAll('\\|', '|'));
    this.open(id, draw(['', ...header, '']), `|${' --- |'.repeat(header.length + 2)}`);
    this.lines.push(draw([mark, ...plain(cells), result]));
  }

  detail(title: string, lines: readonly string[]): void {
    if (lines.length === 0) return;
    const text = lines.map((line) => printable(stripVTControlCharacters(line))).join('\n');
    const fence = (text.match(/`+/g) ?? []).reduce(
      (longest, run) => (run.length >= longest.length ? `${run}\`` : longest),
      '```',
    );
    this.details.push('', `✘ ${escape(title)}`, '', fence, text, fence);
  }

  write(path: string, counts: string): void {
    this.open(undefined);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, [counts, ...this.lines].join('\n'));
  }
}
