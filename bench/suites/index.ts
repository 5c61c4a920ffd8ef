import type { Suite } from '../suite';
import { arranging } from './arranging';
import { auto } from './auto';
import { circular } from './circular';
import { clustering } from './clustering';
import { editing } from './editing';
import { merging } from './merging';
import { orthogonal } from './orthogonal';
import { packing } from './packing';
import { peers } from './peers';
import { scaling } from './scaling';
import { sizes } from './sizes';
import { read } from './read';
import { routing } from './routing';
import { organic } from './organic';
import { stress } from './stress';
import { layered, layeredLarge } from './layered';
import { stability } from './stability';

export const SUITES: Record<string, Suite> = {
  peers,
  scaling,
  layered,
  'layered-large': layeredLarge,
  stability,
  editing,
  arranging,
  merging,
  orthogonal,
  sizes,
  packing,
  read,
  routing,
  organic,
  stress,
  clustering,
  circular,
  auto,
};
