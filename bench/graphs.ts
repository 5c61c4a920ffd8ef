// The graphs to measure on: real ones from the corpus folder, or else generated ones of a like kind.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findGraphFiles } from '../src/files/find';
import { decodeText } from '../src/formats/decode';
import { readGraphText } from '../src/formats/read';
import type { Graph } from '../src/model/graph';
import { Random } from '../src/model/random';
import { dotOf, sparseLinks } from './generators';
import { plainDot } from './plain-dot';
import type { BenchContext } from './suite';

/** One graph as both sides get it: we read the very text that Graphviz does. */
export interface Sample {
  name: string;
  dot: string;
  graph: Graph;
}

export interface SampleSet {
  /** Says so when the graphs are generated. */
  name: string;
  samples: Sample[];
}

const SETS = {
  rome: { folder: 'bench/rome', density: 1.35, reach: 100 },
  north: { folder: 'bench/north', density: 1.6, reach: 15 },
  wild: { folder: 'dot/wild', density: 1.2, reach: 8 },
  gallery: { folder: 'dot/gallery', density: 1.2, reach: 5 },
};
const LARGE = {
  bus1138: 1138,
  jagmesh7: 1138,
  powergrid: 4941,
  '3elt': 4720,
  barth5: 15606,
  yeast: 2000,
  'depcruiser-1': 500,
};

export function sampleOf(name: string, dot: string): Sample {
  return { name, dot, graph: readGraphText(dot, 'sample.dot') };
}

export function loadSample(path: string): Sample {
  const text = decodeText(readFileSync(path), path);
  const graph = readGraphText(text, path);
  return graph.format === 'dot'
    ? { name: basename(path), dot: text, graph }
    : sampleOf(basename(path), plainDot(graph));
}

/** The folder's graph files, less those that cannot be read, which it names. */
export function readableGraphFiles(folder: string, { remark }: BenchContext): string[] {
  return findGraphFiles(folder).filter((path) => {
    try {
      loadSample(path);
      return true;
    } catch (error) {
      remark(`${basename(path)} is left out: ${error instanceof Error ? error.message : String(error)}`);
      return false;
    }
  });
}

/** A folder that lacks the set's own subfolder stands for `wild` as a whole. */
export function sampleSet(context: BenchContext, set: keyof typeof SETS): SampleSet {
  const { corpus, quick } = context;
  const { folder, density, reach } = SETS[set];
  const thinned = <T>(items: T[]): T[] => items.filter((_, index) => !quick || index % 5 === 0);
  if (corpus !== undefined && existsSync(join(corpus, folder))) {
    return { name: set, samples: thinned(readableGraphFiles(join(corpus, folder), context)).map(loadSample) };
  }
  if (corpus !== undefined && set === 'wild')
    return { name: basename(corpus), samples: thinned(readableGraphFiles(corpus, context)).map(loadSample) };
  const sizes = thinned(Array.from({ length: 30 }, (_, index) => 10 + 3 * index));
  const samples = sizes.map((size) =>
    sampleOf(`${set}-${size}`, dotOf(size, sparseLinks(size, density * size, new Random(size), reach))),
  );
  return { name: `generated, like ${set}`, samples };
}

export function largeSample({ corpus }: BenchContext, name: keyof typeof LARGE): Sample {
  const path =
    corpus === undefined
      ? undefined
      : findGraphFiles(corpus).find((file) => basename(file).startsWith(`${name}.`));
  if (path !== undefined) return { ...loadSample(path), name };
  const size = LARGE[name];
  return sampleOf(
    `generated, ${size} nodes`,
    dotOf(size, sparseLinks(size, 1.3 * size, new Random(size), 40)),
  );
}
