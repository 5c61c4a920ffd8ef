import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { inspectImage, type ImageInfo } from '../formats/image-info';

import type { Graph } from '../model/graph';

const MAX_IMAGE_BYTES = 8 * 1024 * 1024;

/** Each use of an image is embedded in the drawing, so each counts. */
const MAX_TOTAL_BYTES = 128 * 1024 * 1024;
const MAX_PROBLEMS = 100;
const MAX_SEARCHED_FOLDERS = 20;
const OUTSIDE = "it lies outside the workspace, or for the command outside the input's folder";

export interface ImageOptions {
  /** Relative paths start here. */
  folder: string;
  /** Only files inside these folders are read. */
  roots: string[];
}

interface LoadedImage extends ImageInfo {
  data: string;
}

/** An image, or the reason that there is none. */
type Outcome = LoadedImage | string;

/** Fills in the data and size of each image that the graph names by path, or adds a warning. */
export function loadImages(graph: Graph, { folder, roots }: ImageOptions): void {
  const images = (graph.images ?? []).filter(({ image }) => image.data === undefined);
  if (images.length === 0) return;
  const searched = graph.attributes.get('imagepath')?.split(/;|:(?!\\)/, MAX_SEARCHED_FOLDERS) ?? [];
  const folders = [...searched, '.'].map((path) => resolve(folder, path));
  const allowed = roots.flatMap((root) => [resolve(root), realPath(root) ?? []].flat());
  const outcomes = new Map<string, Outcome>();
  const reported = new Set<string>();
  let room = MAX_TOTAL_BYTES;
  for (const { image, place } of images) {
    const outcome =
      room < 0
        ? 'the images together are larger than 128 MB'
        : (outcomes.get(image.source) ?? find(image.source, folders, allowed));
    outcomes.set(image.source, outcome);
    if (typeof outcome !== 'string') {
      room -= outcome.data.length;
      Object.assign(image, { data: outcome.data, width: outcome.width, height: outcome.height });
    } else if (!reported.has(image.source) && reported.size < MAX_PROBLEMS) {
      reported.add(image.source);
      const message = `The image "${image.source.slice(0, 200)}" is not shown: ${outcome}.`;
      graph.problems.push({ severity: 'warning', message, ...place });
    }
  }
}

function find(source: string, folders: readonly string[], roots: readonly string[]): Outcome {
  if (/^[a-z][a-z\d+.-]+:|^[\\/]{2}/i.test(source)) return 'only local files are read, never the network';
  // A path is checked before it is touched, since even asking for it could reach a network share.
  const paths = folders.map((folder) => resolve(folder, source)).filter((path) => isInside(path, roots));
  if (paths.length === 0) return OUTSIDE;
  const path = paths.map(realPath).find((real) => real !== undefined);
  if (path === undefined) return 'there is no such file';
  return isInside(path, roots) ? load(path) : OUTSIDE;
}

function load(path: string): Outcome {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return 'it is not a file';
    if (stats.size > MAX_IMAGE_BYTES) return 'it is larger than 8 MB';
    const bytes = readFileSync(path);
    const info = inspectImage(bytes);
    return info
      ? { ...info, data: `data:${info.type};base64,${bytes.toString('base64')}` }
      : 'it is not a PNG, JPEG, GIF or SVG image';
  } catch (error) {
    return `it cannot be read (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'})`;
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function isInside(path: string, roots: readonly string[]): boolean {
  return roots.some((root) => {
    const way = relative(root, path);
    return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
  });
}
