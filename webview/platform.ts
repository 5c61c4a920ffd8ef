export const IS_MAC = navigator.userAgent.includes('Macintosh');

/** Cmd on macOS, and Ctrl elsewhere. */
export function hasCommandKey(event: Pick<MouseEvent, 'ctrlKey' | 'metaKey'>): boolean {
  return IS_MAC ? event.metaKey : event.ctrlKey;
}

export const COMMAND_KEY = IS_MAC ? 'Cmd' : 'Ctrl';

/** VS Code sets the class from `workbench.reduceMotion`, which follows the system unless it is set. */
export function motionIsReduced(): boolean {
  return document.body.classList.contains('vscode-reduce-motion');
}
