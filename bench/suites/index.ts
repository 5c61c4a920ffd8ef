import type { Suite } from '../suite';
import { packing } from './packing';
import { sizes } from './sizes';
import { read } from './read';
import { routing } from './routing';

export const SUITES: Record<string, Suite> = { sizes, packing, read, routing };
