// The editor's theme, in the renderer's terms.
import type { Theme } from '../src/render/marks';

/** Themes may give any CSS colour, and the renderer takes hex: painting a pixel converts it. */
function themeColor(name: string, fallback: string): string {
  const pixel = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!pixel) return fallback;
  pixel.fillStyle = fallback;
  pixel.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(name);
  pixel.fillRect(0, 0, 1, 1);
  const channels = [...pixel.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function currentTheme(): Theme {
  const kind = document.body.dataset.vscodeThemeKind ?? '';
  const light = kind.endsWith('light');
  return {
    background: themeColor('--vscode-editor-background', light ? '#ffffff' : '#1f1f1f'),
    foreground: themeColor('--vscode-editor-foreground', light ? '#1f1f1f' : '#cccccc'),
    highContrast: kind.includes('high-contrast'),
  };
}

export function onThemeChange(listener: (theme: Theme) => void): void {
  const observer = new MutationObserver(() => listener(currentTheme()));
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['data-vscode-theme-kind'] });
}
