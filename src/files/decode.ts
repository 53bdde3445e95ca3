import { badArgument, TableError } from '../base/errors';
import { onFirstUse } from '../base/system';
import { quote } from '../base/text/printable';

/** Node 20's own `TextDecoder` misreads the euro sign in Windows-1252. */
const encodings = onFirstUse(() => {
  return require('@exodus/bytes/encoding.js') as { TextDecoder: typeof TextDecoder };
});

/** No text has a zero byte or starts with a reversed byte-order mark, but misread UTF-16 does. */
const NOT_TEXT = /\0|^\ufffe/;

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  const { TextDecoder } = encodings();
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch {
    throw badArgument(
      `there is no encoding ${quote(encoding)}`,
      "Use a name that TextDecoder knows, such as 'utf-8', 'utf-16le', 'windows-1252' or 'shift_jis'.",
    );
  }
}

/** A file's text, with its byte-order mark if it has one. `remedy` is for bytes of another encoding. */
export function decode(bytes: Uint8Array, encoding: string, remedy: string): string {
  const decoder = decoderFor(encoding);
  const problem = `this file is not text in ${decoder.encoding.toUpperCase()}`;
  try {
    const text = decoder.decode(bytes);
    if (!NOT_TEXT.test(text)) return text;
  } catch (cause) {
    throw new TableError({ code: 'ENCODING', problem, remedy, cause });
  }
  throw new TableError({ code: 'ENCODING', problem, remedy });
}

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\ufeff+/, '');
}
