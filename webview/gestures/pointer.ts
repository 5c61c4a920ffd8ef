import { drag, type D3DragEvent } from 'd3-drag';
import { pointer, select } from 'd3-selection';
import { boundsOf, clamp, distance, type Point } from '../../src/model/geometry';
import { CLICK_DISTANCE } from '../picture/camera';
import type { Preview } from '../preview';
import { hitTest, type Hit } from '../scene/hit';
import { isEdge } from '../scene/item';
import { REACH, type Drag, type Keys } from './drags';
import { gestureFor, type PressTarget } from './gestures';

interface Subject extends Point {
  begin(): Drag;
}

type PressEvent = MouseEvent | TouchEvent;
type DragEvent = D3DragEvent<HTMLElement, unknown, Subject>;

/** The view scrolls when a drag comes this near to the panel's border, by at most so many pixels a frame. */
const SCROLL_ZONE = 8;
const SCROLL_SPEED = 14;
const LEAST_NODE_PIXELS = 5;
const LEAST_AIMING_SCALE = 0.25;
/** So many edges in a square of so many pixels. */
const TANGLE = { edges: 6, pixels: 48 };

export function pointOf(preview: Preview, event: MouseEvent): Point {
  const [x, y] = pointer(event, preview.stage);
  return { x, y };
}

export function hitAt({ scene, camera }: Preview, onScreen: Point): Hit | undefined {
  return hitTest(scene, camera.toDrawing(onScreen), REACH / camera.scale);
}

/**
 * Whether a drag from here moves the hit. Otherwise it pans, as it must wherever there is no background
 * to aim at: inside a group that fills the view, from far away, and in a tangle of edges.
 */
export function isDraggable(
  { scene, camera, selection, editable }: Preview,
  hit: Hit,
  onScreen: Point,
): boolean {
  if (!editable) return false;
  if (selection.has(hit.item)) return true;
  if (hit.part === 'interior') return camera.shows(boundsOf(hit.item.data));
  if (hit.part === 'node')
    return Math.max(hit.item.data.width, hit.item.data.height) * camera.scale >= LEAST_NODE_PIXELS;
  if (camera.scale < LEAST_AIMING_SCALE) return false;
  const side = TANGLE.pixels / camera.scale;
  const near = scene.within(boundsOf({ ...camera.toDrawing(onScreen), width: side, height: side }));
  return hit.part !== 'line' || near.filter(isEdge).length < TANGLE.edges;
}

/** Turns presses into drags of what lies under them. The presses that it leaves go to the camera. */
export function listenForDrags(preview: Preview): void {
  const behavior = drag<HTMLElement, unknown, Subject | undefined>()
    .container(preview.stage)
    .clickDistance(CLICK_DISTANCE)
    .filter((event: PressEvent) => !('button' in event && event.button) && !preview.stage.matches('.panning'))
    .subject((event: DragEvent) => subjectAt(preview, event, event.sourceEvent))
    .on('start', (event: DragEvent) => {
      const press = new Press(preview, event.subject);
      event.on('drag', (next: DragEvent) => press.moveTo(next, next.sourceEvent));
      event.on('end', () => press.release());
    });
  select(preview.stage).call(behavior);
}

function subjectAt(preview: Preview, { x, y }: Point, event: PressEvent): Subject | undefined {
  const gesture = gestureFor(preview, targetAt(preview, { x, y }, event), preview.camera.toDrawing({ x, y }));
  return gesture && { x, y, begin: gesture.begin };
}

function targetAt(preview: Preview, onScreen: Point, event: PressEvent): PressTarget {
  const name = (event.target as Element).closest<HTMLElement>('[data-handle]')?.dataset.handle;
  const item = preview.selection.only;
  if (name && item) return { handle: { name, item } };
  const hit = hitAt(preview, onScreen);
  if (event.shiftKey && hit?.part !== 'node') return { selects: true };
  return hit && isDraggable(preview, hit, onScreen) ? { hit } : {};
}

/** A press, which becomes a drag once it has moved too far to be a click. */
class Press {
  private drag: Drag | undefined;
  private over = false;
  private scrolling = 0;
  private last: Point | undefined;
  private readonly lifetime = new AbortController();
  private readonly version: number;

  constructor(
    private readonly preview: Preview,
    private readonly subject: Subject,
  ) {
    this.version = preview.version;
  }

  moveTo({ x, y }: Point, keys: Keys): void {
    if (this.over || (!this.drag && distance({ x, y }, this.subject) <= CLICK_DISTANCE)) return;
    if (!this.drag && this.version !== this.preview.version) return this.finish();
    this.drag ??= this.begin();
    this.last = { x, y };
    this.drag.move(this.preview.camera.toDrawing({ x, y }), keys);
    this.scrollTowards({ x, y }, keys);
  }

  release(): void {
    if (this.over) return;
    this.finish();
    this.drag?.drop();
  }

  cancel(): void {
    this.finish();
    this.drag?.cancel();
  }

  private begin(): Drag {
    this.preview.gesture?.cancel();
    this.preview.gesture = this;
    this.preview.stage.classList.add('dragging');
    // The command key changes what a drop does, so it must count without a move of the pointer.
    const keysChanged = (event: KeyboardEvent): void => {
      if (this.last && (event.key === 'Control' || event.key === 'Meta')) this.moveTo(this.last, event);
    };
    for (const type of ['keydown', 'keyup'] as const)
      document.addEventListener(type, keysChanged, { signal: this.lifetime.signal });
    return this.subject.begin();
  }

  private finish(): void {
    this.over = true;
    if (!this.drag) return;
    this.lifetime.abort();
    cancelAnimationFrame(this.scrolling);
    this.preview.gesture = undefined;
    this.preview.stage.classList.remove('dragging');
    this.preview.overlay.showFeedback({});
  }

  private scrollTowards(point: Point, keys: Keys): void {
    const { camera } = this.preview;
    const speed = (at: number, size: number): number =>
      clamp((at - clamp(at, SCROLL_ZONE, size - SCROLL_ZONE)) / 2, -SCROLL_SPEED, SCROLL_SPEED);
    const [dx, dy] = [speed(point.x, camera.size.width), speed(point.y, camera.size.height)];
    cancelAnimationFrame(this.scrolling);
    if (dx === 0 && dy === 0) return;
    this.scrolling = requestAnimationFrame(() => {
      camera.panBy(dx, dy, false);
      this.moveTo(point, keys);
    });
  }
}
