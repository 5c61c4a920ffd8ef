import type { Suite } from '../suite';

export const SUITES: Record<string, Suite> = {};
