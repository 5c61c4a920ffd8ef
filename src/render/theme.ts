import type { Theme } from './marks';

export const LIGHT: Theme = { background: '#ffffff', foreground: '#1b2330', highContrast: false };
export const DARK: Theme = { background: '#1f1f1f', foreground: '#e2e6ec', highContrast: false };
/** The light look without its paper. */
export const TRANSPARENT: Theme = { ...LIGHT, background: '#ffffff00' };
