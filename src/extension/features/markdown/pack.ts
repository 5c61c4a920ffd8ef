// VS Code escapes and copies a preview's whole page in one turn of the host, so large pictures go into it deflated.
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { CodeBlockPicture } from '../../../protocol/markdown';

/** A shorter picture gains little, and is there without waiting for the page's script. */
const LONGEST_PLAIN = 4000;

/** An empty picture of the same size stands in until the page's script has unpacked the real one. */
export async function pack(picture: CodeBlockPicture): Promise<CodeBlockPicture> {
  const { svg } = picture;
  if (!svg || svg.length <= LONGEST_PLAIN) return picture;
  const packed = (await promisify(deflateRaw)(svg)).toString('base64');
  const startTag = svg.slice(0, svg.indexOf('>') + 1);
  return { ...picture, svg: `<div data-graphwright-svg="${packed}">${startTag}</svg></div>` };
}
