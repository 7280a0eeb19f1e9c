/** A user's file as text: within the size limit, decoded, and with plain line ends. */
import { isUtf8 } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { InputError, quoted, systemError } from '../errors.js';
import { LIMITS } from '../limits.js';

/** How files that are not text begin. */
const SIGNATURES = {
  '504b0304': 'a spreadsheet or zip archive; save it as CSV',
  d0cf11e0: 'an Excel workbook; save it as CSV',
  '1f8b': 'compressed; pipe it through gunzip',
};

const BYTE_ORDER_MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };

/** What to call the file in a message. */
export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : quoted(path.length > 60 ? `...${path.slice(-56)}` : path);
}

async function readBytes(path: string): Promise<Buffer> {
  const tooLarge = new InputError(`${nameOf(path)} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  try {
    if (path !== '-' && statSync(path, { bigint: true }).size > LIMITS.fileBytes) throw tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw systemError(`read ${nameOf(path)}`, error);
  }
}

function lookUp(table: Record<string, string>, bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return Object.entries(table).find(([signature]) => start.startsWith(signature))?.[1];
}

function detectEncoding(bytes: Buffer): string {
  const marked = lookUp(BYTE_ORDER_MARKS, bytes);
  if (marked) return marked;
  // Without a mark, UTF-16 shows in the zero byte of each digit.
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 1].map((parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (Math.max(...zeros) > head.length / 4) return zeros[0] > zeros[1] ? 'utf-16be' : 'utf-16le';
  return isUtf8(bytes) ? 'utf8' : 'windows-1252';
}

export async function decodeText(bytes: Buffer, name: string, encoding = detectEncoding(bytes)): Promise<string> {
  const kind = lookUp(SIGNATURES, bytes);
  if (kind) throw new InputError(`${name} is ${kind}`);
  const iconv = encoding === 'utf8' ? undefined : (await import('iconv-lite')).default;
  const unknown = `--encoding ${quoted(encoding)} is not a known encoding`;
  if (iconv && !iconv.encodingExists(encoding)) throw new InputError(unknown);
  // Joined files carry a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
  const text = (iconv ? iconv.decode(bytes, encoding) : bytes.toString('utf8'))
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');
  if (text.includes('\0')) throw new InputError(`${name} is not a text file`);
  return text.replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n');
}

/** `-` is standard input. */
export async function readText(path: string, encoding?: string): Promise<string> {
  return decodeText(await readBytes(path), nameOf(path), encoding);
}
