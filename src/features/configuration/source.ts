// Reads one configuration file: its URL, its bytes and its encoding.

import { ContainerError } from '../../core/errors.js';
import { configFault } from './fault.js';
import { parseJson } from './json.js';

/** Gives a file as a `Response`, bytes, text or parsed JSON. `fetch` is one. */
export type Load = (url: string) => unknown;

const sizeLimit = 1024 * 1024;

const tooLarge = (place: readonly string[]): Error => configFault(place, 'The file is larger than 1 MB.');

/** Resolves a URL against the file that names it, which may itself have a relative one. */
export const resolveUrl = (url: string, base: string | undefined): string => {
  if (base === undefined || /^[a-z][a-z\d+.-]*:/i.test(url)) return url;
  if (/^[a-z][a-z\d+.-]*:\//i.test(base)) return new URL(url, base).href;
  if (base.startsWith('//')) return new URL(url, `http:${base}`).href.slice('http:'.length);
  if (url.startsWith('/')) return url;
  if (/^[?#]/.test(url)) return base.replace(url[0] === '?' ? /[?#].*/s : /#.*/s, '') + url;
  const [path = '', query = ''] = url.split(/(?=[?#])(.*)/s);
  const segments: string[] = [];
  for (const segment of (base.replace(/[?#].*/s, '').replace(/[^/]*$/, '') + path).split('/')) {
    if (segment === '..' && segments.at(-1) && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/') + query;
};

/** Stops the download at the limit, whatever the headers claim. */
const readBody = async (response: Response, place: readonly string[]): Promise<Uint8Array> => {
  if (!response.body) return new Uint8Array(await response.arrayBuffer());
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    size += step.value.length;
    if (size > sizeLimit) {
      reader.cancel().catch(() => {});
      throw tooLarge(place);
    }
    chunks.push(step.value);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
};

const decode = (bytes: Uint8Array, place: readonly string[]): string => {
  if (bytes.length > sizeLimit) throw tooLarge(place);
  // JSON starts with an ASCII character, so a zero byte shows UTF-16 even without a byte-order mark.
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw configFault(place, 'The file is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
};

const isResponse = (given: unknown): given is Response =>
  typeof (given as Response | undefined)?.arrayBuffer === 'function';

/** Where a redirect has led. A path stays a path unless it has left the page's origin, since `load` may expect one. */
const addressOf = ({ redirected, url: final }: Response, asked: string): string => {
  if (!redirected || !final) return asked;
  const { origin, pathname, search } = new URL(final);
  const isPath = !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(asked) && origin === (globalThis.location?.origin ?? origin);
  return isPath ? pathname + search : final;
};

/** A file's content, and the address that its own relative URLs start from. */
type Fetched = [content: unknown, address: string];

const download = async (url: string, load: Load, place: readonly string[]): Promise<Fetched> => {
  const loaded = await load(url);
  if (!isResponse(loaded)) return [loaded, url];
  if (loaded.ok === false) {
    loaded.body?.cancel().catch(() => {});
    throw configFault(place, `The server answered HTTP ${`${loaded.status} ${loaded.statusText ?? ''}`.trim()}.`);
  }
  return [await readBody(loaded, place), addressOf(loaded, url)];
};

export const readSource = async (url: string, load: Load, place: readonly string[]): Promise<Fetched> => {
  let [content, address] = await download(url, load, place).catch((cause: unknown) => {
    if (cause instanceof ContainerError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(configFault(place, `The file could not be loaded: ${reason}`), { cause });
  });
  if (content instanceof ArrayBuffer) content = new Uint8Array(content);
  if (ArrayBuffer.isView(content))
    content = decode(new Uint8Array(content.buffer, content.byteOffset, content.byteLength), place);
  else if (typeof content === 'string' && new TextEncoder().encode(content.slice(0, sizeLimit + 1)).length > sizeLimit)
    throw tooLarge(place);
  return [typeof content === 'string' ? parseJson(content, place) : content, address];
};
