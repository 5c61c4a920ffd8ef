import type { Suite } from '../suite';
import { packing } from './packing';
import { sizes } from './sizes';
import { read } from './read';

export const SUITES: Record<string, Suite> = { sizes, packing, read };
