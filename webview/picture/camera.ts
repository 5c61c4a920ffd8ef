import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import {
  between,
  boxOf,
  clamp,
  type Bounds,
  type Box,
  type Point,
  type Size,
} from '../../src/model/geometry';
import { contains } from '../../src/render/regions';
import { motionIsReduced } from '../platform';
import { Signal } from '../signal';
import { easeOut } from './motion';
import { WheelReader } from './wheel';

/** The point in the middle of the panel, and the pixels to a point. */
interface Pose extends Point {
  scale: number;
}

export interface CameraState extends Pose {
  fitted: boolean;
}

/** A press that moves no farther than this many pixels is a click. */
export const CLICK_DISTANCE = 3;

const LEAST_SCALE = 0.0002;
const GREATEST_SCALE = 16;
/** A small graph is not blown up to fill the panel. */
const GREATEST_FIT = 1.5;
/** Above and below, it is the room of a banner and of the selection's bar. */
const FIT_MARGIN = { x: 28, y: 60 };
const GLIDE_MS = 180;

/** Which part of the drawing the panel shows, and the ways to change that. */
export class Camera {
  readonly moved = new Signal();
  /** The user has not panned or zoomed since the last fit, so the camera may keep the drawing in sight. */
  fitted = true;
  size: Size = { width: 0, height: 0 };
  /** From the drawing to the panel. Only the camera sets it. */
  transform: ZoomTransform = zoomIdentity;
  private glide: { to: Pose; frame: number } | undefined;
  private readonly stage: Selection<HTMLElement, unknown, null, undefined>;
  private readonly wheel = new WheelReader();
  private readonly behavior = zoom<HTMLElement, unknown>()
    .scaleExtent([LEAST_SCALE, GREATEST_SCALE])
    .clickDistance(CLICK_DISTANCE)
    .wheelDelta((event: WheelEvent) => this.wheel.zoomSteps(event))
    .filter((event: MouseEvent) => this.accepts(event))
    .on('zoom', (event: D3ZoomEvent<HTMLElement, unknown>) => this.zoomed(event));

  constructor(stage: HTMLElement) {
    this.stage = select(stage);
  }

  /** Called after the editing gestures have attached themselves, so that they get the first pick. */
  listen(): void {
    this.stage.call(this.behavior).on('dblclick.zoom', null);
    this.stage.on('wheel.pan', (event: WheelEvent) => this.scroll(event), { passive: false });
  }

  get scale(): number {
    return this.transform.k;
  }

  get viewport(): Bounds {
    const [left, top] = this.transform.invert([0, 0]);
    const [right, bottom] = this.transform.invert([this.size.width, this.size.height]);
    return { left, top, right, bottom };
  }

  /** What it will show once it has stopped gliding. */
  get aim(): Box {
    const { x, y, scale } = this.destination;
    return { x, y, width: this.size.width / scale, height: this.size.height / scale };
  }

  get state(): CameraState {
    return { ...this.destination, fitted: this.fitted };
  }

  toScreen({ x, y }: Point): Point {
    return { x: this.transform.applyX(x), y: this.transform.applyY(y) };
  }

  boxToScreen(box: Box): Box {
    return { ...this.toScreen(box), width: box.width * this.scale, height: box.height * this.scale };
  }

  toDrawing({ x, y }: Point): Point {
    return { x: this.transform.invertX(x), y: this.transform.invertY(y) };
  }

  shows(bounds: Bounds): boolean {
    return contains(this.viewport, bounds);
  }

  /** What was in the middle stays there. */
  resize(size: Size): void {
    const pose = this.destination;
    this.size = size;
    this.go(pose, false);
  }

  restore(state: CameraState): void {
    this.fitted = state.fitted;
    this.go(state, false);
  }

  fit(bounds: Bounds, animate: boolean): void {
    const { x, y } = boxOf(bounds);
    this.fitted = true;
    this.go({ x, y, scale: Math.min(this.scaleToFit(bounds), GREATEST_FIT) }, animate);
  }

  scaleToFit(bounds: Bounds): number {
    const { width, height } = boxOf(bounds);
    const room = (side: number, margin: number): number => side - 2 * Math.min(margin, side / 12);
    const across = room(this.size.width, FIT_MARGIN.x) / Math.max(1, width);
    const down = room(this.size.height, FIT_MARGIN.y) / Math.max(1, height);
    return clamp(Math.min(across, down), LEAST_SCALE, GREATEST_SCALE);
  }

  zoomTo(scale: number): void {
    this.fitted = false;
    this.go({ ...this.destination, scale: clamp(scale, LEAST_SCALE, GREATEST_SCALE) }, true);
  }

  zoomBy(factor: number): void {
    this.zoomTo(this.destination.scale * factor);
  }

  /** Moves the view, not the drawing, by so many pixels. */
  panBy(dx: number, dy: number, animate: boolean): void {
    const { x, y, scale } = this.destination;
    this.fitted = false;
    this.go({ x: x + dx / scale, y: y + dy / scale, scale }, animate);
  }

  centreOn({ x, y }: Point, { scale = this.destination.scale, animate = true } = {}): void {
    this.fitted = false;
    this.go({ x, y, scale }, animate);
  }

  private get pose(): Pose {
    return { ...this.toDrawing({ x: this.size.width / 2, y: this.size.height / 2 }), scale: this.scale };
  }

  private get destination(): Pose {
    return this.glide?.to ?? this.pose;
  }

  private go(to: Pose, animate: boolean): void {
    this.stop();
    if (!animate || motionIsReduced()) return this.jump(to);
    const from = this.pose;
    const began = performance.now();
    const step = (): void => {
      const gone = easeOut((performance.now() - began) / GLIDE_MS);
      this.glide = gone < 1 ? { to, frame: requestAnimationFrame(step) } : undefined;
      // With the visible width changing in step with the centre, every point travels in a straight line.
      this.jump({ ...between(from, to, gone), scale: 1 / ((1 - gone) / from.scale + gone / to.scale) });
    };
    step();
  }

  private stop(): void {
    if (this.glide) cancelAnimationFrame(this.glide.frame);
    this.glide = undefined;
  }

  private jump({ x, y, scale }: Pose): void {
    const { width, height } = this.size;
    const transform = zoomIdentity.translate(width / 2 - x * scale, height / 2 - y * scale).scale(scale);
    this.behavior.transform(this.stage, transform);
  }

  private zoomed({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>): void {
    if (sourceEvent) {
      this.stop();
      this.fitted = false;
    }
    this.transform = transform;
    this.moved.emit();
  }

  private accepts(event: MouseEvent): boolean {
    return event instanceof WheelEvent ? this.wheel.zooms(event) : event.button !== 2;
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    if (this.wheel.zooms(event)) return;
    const { x, y } = this.wheel.pixels(event);
    this.panBy(x, y, false);
  }
}
