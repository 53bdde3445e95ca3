// A file in UTF-8, as text that can be written back byte for byte.

import { decode, withoutByteOrderMark } from '../../files/decode';
import { readBytes } from '../../files/read';
import { replaceFile } from './write';

export interface TextFile {
  /** Without its byte-order mark. */
  readonly text: string;
  /** Replaces the file, if the text differs. A dry run only throws if that could not be done. */
  write(text: string, isDry?: boolean): void;
}

export function openTextFile(path: string): TextFile {
  const bytes = readBytes(path);
  const whole = decode(bytes, 'utf-8', 'Save it as UTF-8.');
  const text = withoutByteOrderMark(whole);
  const mark = whole.slice(0, whole.length - text.length);
  return {
    text,
    write(changed, isDry) {
      if (changed !== text)
        replaceFile(path, bytes, isDry ? undefined : Buffer.from(mark + changed));
    },
  };
}
