import type { Bounds } from '../../src/model/geometry';
import { overlap } from '../../src/render/regions';
import { store, stored } from '../host';
import type { Scene } from '../scene/scene';
import type { Camera } from './camera';

const STORE_DELAY_MS = 100;

/** Decides when the camera moves by itself. Once the user has panned or zoomed, it stays put. */
export class Framing {
  private framed = false;
  private fitNext = false;
  private storeTimer: number | undefined;

  constructor(
    stage: HTMLElement,
    private readonly scene: Scene,
    private readonly camera: Camera,
  ) {
    new ResizeObserver(() => this.resized(stage)).observe(stage);
    camera.moved.listen(() => this.cameraChanged());
  }

  /** For a drawing that will have nothing in common with this one. */
  fitNextDrawing(): void {
    this.fitNext = true;
  }

  fit(): void {
    this.camera.fit(this.scene.bounds, this.framed);
  }

  /** Leaves the camera where it is from now on, because the user is arranging what it shows. */
  freeze(): void {
    this.camera.fitted = false;
    this.cameraChanged();
  }

  /** `before` are the bounds of the last drawing. */
  drawingArrived(before: Bounds, draft: boolean): void {
    const { camera } = this;
    const { bounds } = this.scene;
    if (this.scene.nodes.size === 0) return;
    const vanished = overlap(before, camera.viewport) && !overlap(bounds, camera.viewport);
    if (!this.framed) this.frameFirst();
    else if (this.fitNext || vanished || (camera.fitted && !camera.shows(bounds))) this.fit();
    // The drawing that follows a draft may have quite another size.
    this.fitNext = draft && this.camera.fitted;
  }

  private frameFirst(): void {
    if (this.scene.nodes.size === 0 || this.camera.size.width === 0) return;
    const { camera } = stored();
    if (camera) this.camera.restore(camera);
    else this.fit();
    if (this.camera.fitted && !this.camera.shows(this.scene.bounds)) this.fit();
    this.framed = true;
    this.cameraChanged();
  }

  private resized({ clientWidth: width, clientHeight: height }: HTMLElement): void {
    // A hidden panel has no size, and must come back as it was.
    if (width === 0 || height === 0) return;
    if (width === this.camera.size.width && height === this.camera.size.height) return;
    // A bar that appears, such as that of a focus, is no move of the user's.
    const { fitNext } = this;
    this.camera.resize({ width, height });
    this.fitNext = fitNext;
    if (!this.framed) this.frameFirst();
    else if (this.camera.fitted) this.camera.fit(this.scene.bounds, false);
  }

  private cameraChanged(): void {
    if (!this.framed) return;
    this.fitNext &&= this.camera.fitted;
    this.storeTimer ??= setTimeout(() => {
      this.storeTimer = undefined;
      store({ camera: this.camera.state });
    }, STORE_DELAY_MS);
  }
}
