import { isUtf8 } from 'node:buffer';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { reasonOf, Refusal } from './refusal.js';

const MEGABYTE = 1024 * 1024;
const LARGEST_FILE = 10 * MEGABYTE;
const BOM = '\uFEFF';

/** A file's text without its byte-order mark, and all that it takes to write the same bytes again. */
export interface SourceText {
  readonly text: string;
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  readonly hasBom: boolean;
}

function encodingOf(bytes: Buffer): SourceText['encoding'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  // Latin-1 gives each byte a character of its own, so a file in any other code page is also written back unharmed.
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

/** A byte-order mark as it reads in an encoding. A UTF-8 one may well head a file with a stray Latin-1 byte. */
function bomIn(encoding: SourceText['encoding']): string {
  return encoding === 'latin1' ? Buffer.from(BOM).toString('latin1') : BOM;
}

export function decode(bytes: Buffer): SourceText {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith('utf16') && bytes.length % 2 === 1)
    throw new Refusal('The file begins as UTF-16 but ends in the middle of a character.');
  const text = encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
  const hasBom = text.startsWith(bomIn(encoding));
  return { text: hasBom ? text.slice(bomIn(encoding).length) : text, encoding, hasBom };
}

function encode({ text, encoding, hasBom }: SourceText): Buffer {
  if (encoding === 'latin1' && /[\u0100-\uffff]/.test(text))
    throw new Refusal('it would need a character that the encoding of the file lacks');
  const whole = hasBom ? bomIn(encoding) + text : text;
  return encoding === 'utf16be' ? Buffer.from(whole, 'utf16le').swap16() : Buffer.from(whole, encoding);
}

export function readSource(path: string): SourceText {
  try {
    const { size } = statSync(path);
    if (size <= LARGEST_FILE) return decode(readFileSync(path));
    const megabytes = Math.ceil((10 * size) / MEGABYTE) / 10;
    throw new Refusal(`The file is too large: it has ${megabytes} MB, and the limit is ${LARGEST_FILE / MEGABYTE} MB.`);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`The file cannot be read: ${reasonOf(error)}.`);
  }
}

/** Replaces a file's text in one step, keeping its encoding, mode and owner, and any symbolic link to it. */
export function replaceText(path: string, before: SourceText, text: string): void {
  // The rename that replaces a file would not mind that it is read-only.
  accessSync(path, constants.W_OK);
  if (!readFileSync(path).equals(encode(before))) throw new Refusal('the file changed while it was being checked');
  writeFileAtomic.sync(path, encode({ ...before, text }));
}

export function rewriteSource(path: string, before: SourceText, text: string): void {
  try {
    replaceText(path, before, text);
  } catch (error) {
    throw new Refusal(`The fix was not written: ${reasonOf(error)}.`);
  }
}
