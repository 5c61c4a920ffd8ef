import { clamp, type Point } from '../../src/model/geometry';

/** Wheel events that follow each other more closely than this come from one device. */
const BURST_MS = 200;
const LINE_PIXELS = 20;
/** What a notch of a mouse wheel reports, whatever the system's scrolling speed. */
const NOTCH = 120;

/** Tells a mouse wheel and a pinch, which zoom, from two fingers on a trackpad, which pan. */
export class WheelReader {
  private lastTime = -Infinity;
  private fromMouse = false;

  zooms(event: WheelEvent): boolean {
    const beginsBurst = event.timeStamp - this.lastTime > BURST_MS;
    if (beginsBurst || event.deltaX !== 0) this.fromMouse = isNotched(event);
    this.lastTime = event.timeStamp;
    // Browsers report a pinch as the wheel with Ctrl held.
    return event.ctrlKey || event.metaKey || (this.fromMouse && !event.shiftKey);
  }

  pixels(event: WheelEvent): Point {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    const sideways = event.shiftKey && event.deltaX === 0;
    return sideways ? { x: event.deltaY * unit, y: 0 } : { x: event.deltaX * unit, y: event.deltaY * unit };
  }

  /** In doublings of the scale. A pinch sends many small deltas, and a notch one large one. */
  zoomSteps(event: WheelEvent): number {
    return clamp(-this.pixels(event).y * 0.015, -0.3, 0.3);
  }
}

function isNotched(event: WheelEvent & { wheelDeltaY?: number }): boolean {
  if (event.deltaX !== 0) return false;
  if (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) return true;
  // The figure is divided by the screen's scale on some systems, and rounded.
  return [1, devicePixelRatio].some((scale) => {
    const notches = Math.abs((event.wheelDeltaY ?? 0) * scale) / NOTCH;
    return notches > 0.9 && Math.abs(notches - Math.round(notches)) < (scale === 1 ? 1e-9 : 0.02);
  });
}
