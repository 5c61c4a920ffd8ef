import type { Point } from '../../src/model/geometry';
import type { Action } from '../actions/action';
import {
  addNode,
  connect,
  editSelectedLabel,
  pin,
  release,
  remove,
  selectAll,
  straighten,
  style,
} from '../actions/editing';
import { copy, cut, duplicate, paste } from '../actions/clipboard';
import { group, moveEnd, moveToGroup, nextDirection, reverse, ungroup } from '../actions/structure';
import { contextMenu } from '../actions/menus';
import { actualSize, fit, redo, undo, zoomIn, zoomOut } from '../actions/viewing';
import type { KeyboardNavigation } from '../explore/keyboard-navigation';
import { hasCommandKey } from '../platform';
import type { Preview } from '../preview';
import { shifted, STILL } from '../scene/shapes';
import { takeKeys } from '../ui/dom';
import { openMenu } from '../ui/menu';
import { Move } from './move';
import * as explore from '../explore/actions';
import * as lens from '../lens/actions';

const ARROWS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const PAN_PIXELS = 60;

type ActionOf = (preview: Preview) => Pick<Action, 'disabled' | 'run'>;

function walking(step: (navigation: KeyboardNavigation) => void): ActionOf {
  return ({ explorer, gesture }) => ({
    disabled: gesture !== undefined,
    run: () => step(explorer.navigation),
  });
}

const PLAIN_KEYS = new Map<string, ActionOf>([
  ['+', zoomIn],
  ['=', zoomIn],
  ['-', zoomOut],
  ['0', fit],
  ['f', fit],
  ['1', actualSize],
  ['n', addNode],
  ['c', connect],
  ['p', pin],
  ['r', release],
  ['l', straighten],
  ['g', group],
  ['shift+g', ungroup],
  ['j', moveToGroup],
  ['v', reverse],
  ['h', (preview) => moveEnd(preview, 'target')],
  ['shift+h', (preview) => moveEnd(preview, 'source')],
  ['y', style],
  ['shift+d', nextDirection],
  ['f2', editSelectedLabel],
  ['enter', editSelectedLabel],
  ['delete', remove],
  ['backspace', remove],
  [']', walking((navigation) => navigation.nextNode(1))],
  ['[', walking((navigation) => navigation.nextNode(-1))],
  ['e', walking((navigation) => navigation.nextEdge(1))],
  ['shift+e', walking((navigation) => navigation.nextEdge(-1))],
  ['w', walking((navigation) => navigation.cross())],
  ['b', walking((navigation) => navigation.back())],
  ['s', walking((navigation) => navigation.toggleKept())],
  ['f3', explore.nextMatch],
  ['shift+f3', explore.previousMatch],
  ['u', explore.traceUpstream],
  ['d', explore.traceDownstream],
  ['t', explore.tracePath],
  ['m', explore.toggleMinimap],
  ['i', explore.showAttributes],
  ['f12', explore.goToSource],
  ['?', explore.showKeys],
  ['o', lens.focusOnSelection],
  ['x', lens.toggleFold],
]);

const COMMAND_KEYS = new Map<string, ActionOf>([
  ['z', undo],
  ['shift+z', redo],
  ['y', redo],
  ['a', (preview) => (preview.explorer.tracer.trace ? explore.selectTraced : selectAll)(preview)],
  ['f', explore.find],
  ['c', copy],
  ['x', cut],
  ['v', paste],
  ['d', duplicate],
  ...[...ARROWS].map(
    ([key, way]) => [key.toLowerCase(), walking((navigation) => navigation.towards(way))] as const,
  ),
]);

/** Keys typed in these are theirs. */
const FIELDS = 'input, select, textarea, dialog, [data-own-keys]';

export function listenForKeys(preview: Preview): void {
  takeKeys(document, (event) => handle(preview, event));
  const letGo = (): void => {
    preview.stage.classList.remove('panning');
    if (preview.gesture instanceof Nudge) preview.gesture.drop();
  };
  document.addEventListener('keyup', ({ key }) => {
    if (key === ' ' || ARROWS.has(key)) letGo();
  });
  window.addEventListener('blur', letGo);
}

function handle(preview: Preview, event: KeyboardEvent): boolean {
  const field = (event.target as Element).closest(FIELDS);
  const isFind = hasCommandKey(event) && !event.shiftKey && !event.altKey && letterOf(event) === 'f';
  if (field) return isFind && !field.matches('dialog') && run(preview, explore.find);
  // VS Code does not see the mouse in here, so it would take Alt+drag for a lone Alt and focus its menu bar.
  if (event.key === 'Alt') return preview.gesture !== undefined || preview.stage.matches(':hover');
  if (event.altKey && event.key === 'Enter') return run(preview, explore.selectMatches);
  // Many keyboards have their brackets under AltGr or Option.
  if (event.altKey && !event.metaKey && '[]'.includes(event.key)) return run(preview, plainKeyOf(event));
  if (event.altKey && event.key !== 'Escape') return false;
  // Text that is marked in a banner or a list of attributes is copied as text.
  if (hasCommandKey(event) && letterOf(event) === 'c' && getSelection()?.toString()) return false;
  if (hasCommandKey(event) && event.key !== 'Escape')
    return run(preview, COMMAND_KEYS.get((event.shiftKey ? 'shift+' : '') + letterOf(event)));
  if ((event.ctrlKey || event.metaKey) && !(event.key === 'Escape' && preview.gesture)) return false;
  if (event.key === 'Escape') return escape(preview);
  const onButton = event.target instanceof HTMLButtonElement;
  if (onButton && (event.key === 'Enter' || event.key === ' ')) return false;
  const arrow = ARROWS.get(event.key);
  if (arrow) moveByArrow(preview, arrow, event.shiftKey);
  else if (event.key === ' ') preview.stage.classList.add('panning');
  else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) askForMenu(preview);
  else return run(preview, plainKeyOf(event));
  return true;
}

function plainKeyOf(event: KeyboardEvent): ActionOf | undefined {
  const letter = letterOf(event);
  return (event.shiftKey ? PLAIN_KEYS.get(`shift+${letter}`) : undefined) ?? PLAIN_KEYS.get(letter);
}

/** On a keyboard without Latin letters, a key stands for the letter in its place. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[^\p{ASCII}]$/u.test(key) && code.startsWith('Key') ? code.slice(3) : key).toLowerCase();
}

function run(preview: Preview, actionOf: ActionOf | undefined): boolean {
  const action = actionOf?.(preview);
  if (action && !action.disabled) action.run();
  return action !== undefined;
}

function escape(preview: Preview): boolean {
  const { gesture, selection, explorer, stage } = preview;
  const leaveFocus = lens.leaveFocus(preview);
  // The button that has the focus may be about to go.
  stage.focus();
  if (gesture) gesture.cancel();
  else if (preview.showsStylePanel && selection.size > 0) preview.showStylePanel(false);
  else if (explorer.tracer.trace) explorer.tracer.clear();
  else if (explorer.finder.isOpen) explorer.finder.close();
  else if (selection.size > 0) selection.set([]);
  else if (!leaveFocus.disabled) leaveFocus.run();
  else return false;
  return true;
}

function moveByArrow(preview: Preview, { x, y }: Point, far: boolean): void {
  if (preview.selection.nodes.length === 0 || !preview.editable) {
    const pixels = PAN_PIXELS * (far ? 4 : 1);
    return preview.camera.panBy(x * pixels, y * pixels, true);
  }
  preview.gesture ??= new Nudge(preview);
  const step = far ? 10 : 1;
  if (preview.gesture instanceof Nudge) preview.gesture.step({ x: x * step, y: y * step });
}

/** An arrow key, for as long as it is held down. */
class Nudge {
  private readonly move: Move;
  private shift = STILL;

  constructor(private readonly preview: Preview) {
    this.move = new Move(preview, preview.selection.nodes);
  }

  step(by: Point): void {
    this.shift = shifted(this.shift, by);
    this.move.by(this.shift, true);
  }

  drop(): void {
    this.preview.gesture = undefined;
    this.move.drop();
  }

  cancel(): void {
    this.preview.gesture = undefined;
    this.move.cancel();
  }
}

function askForMenu(preview: Preview): void {
  const { left, top, width, height } = preview.stage.getBoundingClientRect();
  const node = preview.selection.nodes.at(-1);
  const { x, y } = node ? preview.camera.toScreen(node.data) : { x: width / 2, y: height / 2 };
  openMenu(contextMenu(preview, {}), { x: left + x, y: top + y });
}
