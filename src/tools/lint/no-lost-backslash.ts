import type { Rule } from 'eslint';
import { decodeEscape, ESCAPE } from '../../base/text/escapes';
import { locOf, ruleOver } from './file';

/**
 * Whether JavaScript drops this backslash. `\b` counts too: it becomes a backspace, where a word
 * boundary was meant.
 */
function isLost(source: string, at: number, escape: string, quote: string): boolean {
  const char = escape.slice(1);
  const opensHole =
    quote === '`' && (source.startsWith('${', at + 1) || source.startsWith('$\\{', at - 1));
  return (
    char === 'b' || (decodeEscape(escape) === char && char !== '\\' && char !== quote && !opensHole)
  );
}

export const noLostBackslash = ruleOver(
  {
    type: 'problem',
    hasSuggestions: true,
    docs: { description: 'Report a backslash that JavaScript drops before a table is read' },
    messages: {
      lost: 'JavaScript takes this backslash away, so the table never sees {{escape}}. Double it, or use the table tag.',
      double: 'Write \\{{escape}}.',
    },
  },
  (file, context) => {
    for (const { text } of file.targets.filter(({ text }) => text.tag === 'none')) {
      for (const { start, end } of text.parts) {
        for (const { 0: escape, index } of file.source.slice(start, end).matchAll(ESCAPE)) {
          const at = start + index;
          if (!isLost(file.source, at, escape, file.source[text.start]!)) continue;
          const data = { escape };
          const fix: Rule.ReportFixer = (fixer) => fixer.insertTextBeforeRange([at, at], '\\');
          const loc = locOf(file, at, at + escape.length);
          const suggest = [{ messageId: 'double', data, fix }];
          context.report({ loc, messageId: 'lost', data, suggest });
        }
      }
    }
  },
);
