import { applyEdits } from '../../base/text/edits';
import { editTemplate } from '../format/format-text';
import { locOf, ruleOver } from './file';

export const aligned = ruleOver(
  {
    type: 'layout',
    fixable: 'whitespace',
    docs: { description: 'Align tables as specify-each fmt does' },
    messages: { ragged: 'The columns of this table are not aligned.' },
  },
  (file, context) => {
    for (const target of file.targets) {
      const edits = editTemplate(file, target);
      if (!Array.isArray(edits)) continue;
      // The edits on the two sides of an empty cell may cancel out.
      const { start, end } = target.text;
      const typed = file.source.slice(start, end);
      const neat = applyEdits(typed, edits, start);
      if (neat === typed) continue;
      let at = 0;
      while (neat[at] === typed[at]) at++;
      context.report({
        loc: locOf(file, start + at, start + at + 1),
        messageId: 'ragged',
        fix: (fixer) => fixer.replaceTextRange([start, end], neat),
      });
    }
  },
);
