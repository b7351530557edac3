// Reads one configuration file: its URL, its bytes and its encoding.

import { ContainerError } from '../../core/errors.js';
import { configFault, type ErrorPath } from './fault.js';
import { parseJson } from './json.js';

/** Gives a file as a `Response`, bytes, text or parsed JSON. `fetch` is one. */
export type Load = (url: string) => unknown;

const sizeLimit = 1024 * 1024;

const tooLarge = (errorPath: ErrorPath): Error => configFault(errorPath, 'The file is larger than 1 MB.');

const scheme = /^[a-z][a-z\d+.-]*:/i;

/**
 * Resolves a URL against a base that is relative too. The result stays relative and keeps its spelling, since `load`
 * may take it for a path. `URL` needs an absolute base, so both are placed on a made-up page, which is then cut off.
 */
const resolveRelative = (url: string, base: string): string => {
  // The page is in more folders than `..` can leave. Each is named `%`, which no escaped URL can be.
  const depth = (base + url).split('..').length;
  const page = `http://page.invalid/${'%/'.repeat(depth)}`;
  const { href } = new URL(url.replaceAll('%', '%25'), new URL(base.replaceAll('%', '%25'), page));
  const [start, ...folders] = href.replace(/^http:(\/\/page\.invalid)?/, '').split('%/');
  const rest = decodeURI(folders.at(-1) ?? start ?? '');
  if (!folders.length) return rest;
  const path = '../'.repeat(depth - folders.length) + rest;
  // Without `./`, these would be read as the page itself, as a path from the root or as a scheme.
  return /^($|[?#/]|[^/?#]*:)/.test(path) ? `./${path}` : path;
};

/** Resolves a URL against the file that names it. */
export const resolveUrl = (url: string, base: string | undefined): string => {
  if (base === undefined || scheme.test(url)) return url;
  if (!scheme.test(base)) return resolveRelative(url, base);
  // A `data:` or `blob:` URL has no folder to start from.
  return /^[^:]*:\//.test(base) ? new URL(url, base).href : url;
};

/** Stops the download just past the limit, whatever the headers claim. */
const readBody = (response: Response): Promise<ArrayBuffer> => {
  if (!response.body) return response.arrayBuffer();
  let size = 0;
  const limited = new TransformStream<Uint8Array>({
    transform(chunk, controller) {
      controller.enqueue(chunk);
      size += chunk.length;
      if (size > sizeLimit) controller.terminate();
    },
  });
  return new Response(response.body.pipeThrough(limited)).arrayBuffer();
};

const decode = (bytes: Uint8Array, errorPath: ErrorPath): string => {
  if (bytes.length > sizeLimit) throw tooLarge(errorPath);
  // JSON starts with an ASCII character, so a zero byte shows UTF-16 even without a byte-order mark.
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw configFault(errorPath, 'The file is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
};

const isResponse = (given: unknown): given is Response =>
  typeof (given as Response | undefined)?.arrayBuffer === 'function';

/** Where a redirect has led. A path stays a path unless it has left the page's origin, since `load` may expect one. */
const addressOf = ({ redirected, url: final }: Response, asked: string): string => {
  if (!redirected || !final) return asked;
  const { origin, pathname, search } = new URL(final);
  const isPath = !scheme.test(asked) && !asked.startsWith('//') && origin === (globalThis.location?.origin ?? origin);
  return isPath ? pathname + search : final;
};

/** A file's content, and the address that its own relative URLs start from. */
type Fetched = [content: unknown, address: string];

const download = async (url: string, load: Load, errorPath: ErrorPath): Promise<Fetched> => {
  const loaded = await load(url);
  if (!isResponse(loaded)) return [loaded, url];
  if (loaded.ok === false) {
    loaded.body?.cancel().catch(() => {});
    throw configFault(errorPath, `The server answered HTTP ${`${loaded.status} ${loaded.statusText ?? ''}`.trim()}.`);
  }
  return [new Uint8Array(await readBody(loaded)), addressOf(loaded, url)];
};

export const readSource = async (url: string, load: Load, errorPath: ErrorPath): Promise<Fetched> => {
  let [content, address] = await download(url, load, errorPath).catch((cause: unknown) => {
    if (cause instanceof ContainerError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(configFault(errorPath, `The file could not be loaded: ${reason}`), { cause });
  });
  if (content instanceof ArrayBuffer) content = new Uint8Array(content);
  if (ArrayBuffer.isView(content))
    content = decode(new Uint8Array(content.buffer, content.byteOffset, content.byteLength), errorPath);
  else if (typeof content === 'string' && new Blob([content]).size > sizeLimit) throw tooLarge(errorPath);
  return [typeof content === 'string' ? parseJson(content, errorPath) : content, address];
};
