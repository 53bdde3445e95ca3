// corners.jsonl has small files that a search found to tell each reader from a mutant of it. Their
// readings were recorded, and then read through by a model.

import { join } from 'node:path';
import { specifyEach, tableFile } from '../../src';
import { fileWith } from '../support/files';
import { readingOf } from '../support/reading';

describe('the corners of the file formats', () => {
  specifyEach.yields(
    tableFile(join(__dirname, 'corners.jsonl')),
    '%#: %col1',
    (format, content, options) => readingOf(fileWith(`a.${format}`, content), content, options),
  );
});
