// What VS Code gives a webview: a line to the host, a store that outlives a reload, and the theme.
import { joinPieces, type MessagePart } from '../src/protocol/pieces';
import type { HostToView, ViewToHost } from '../src/protocol/view';
import type { Theme } from '../src/render/marks';
import type { CameraState } from './picture/camera';

interface Stored {
  uri?: string;
  camera?: CameraState;
}

declare function acquireVsCodeApi(): {
  postMessage(message: ViewToHost): void;
  getState(): Stored | undefined;
  setState(state: Stored): void;
};

const api = acquireVsCodeApi();

export function post(message: ViewToHost): void {
  api.postMessage(message);
}

export function onMessage(listener: (message: HostToView) => void): void {
  const receive = joinPieces(listener);
  window.addEventListener('message', (event: MessageEvent<MessagePart>) => receive(event.data));
}

export function stored(): Stored {
  return api.getState() ?? {};
}

export function store(part: Stored): void {
  api.setState({ ...stored(), ...part });
}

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
