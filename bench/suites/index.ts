import type { Suite } from '../suite';
import { editing } from './editing';
import { packing } from './packing';
import { sizes } from './sizes';
import { read } from './read';
import { routing } from './routing';

export const SUITES: Record<string, Suite> = { editing, sizes, packing, read, routing };
