import type { Summary } from '../src/page-data';
import { Camera } from './camera';
import { byId } from './dom';
import { drawAsSvg, drawOnCanvas } from './drawing';
import type { Layer } from './scene';

/** With more points, a moving view slides its last picture, and is drawn again when it rests. */
const REDRAWN_WHILE_MOVING = 1000;
const REST_MILLISECONDS = 120;
/** A place is shown with its surroundings, which takes this share of the zoom that would fill the view with it. */
const ZOOM_AROUND = 0.8;

/** The canvas, with pan and zoom by mouse, wheel and fingers. */
export class Stage {
  private readonly camera: Camera;
  private readonly canvas = byId<HTMLCanvasElement>('view');
  private scene: readonly Layer[] = [];
  /** The camera's place when the canvas was last drawn. */
  private drawnAt = { scale: 1, left: 0, bottom: 0 };
  private frame = 0;
  private restTimer = 0;
  private showsAll = true;

  constructor(summary: Summary) {
    this.camera = new Camera(summary);
    const frame = byId('stage');
    new ResizeObserver(() => {
      this.camera.resize(frame.clientWidth, frame.clientHeight);
      if (this.showsAll) this.camera.fit();
      this.redraw();
    }).observe(frame);
    this.followPointers(frame);
  }

  show(scene: readonly Layer[]): void {
    this.scene = scene;
    this.redraw();
  }

  fit(points?: readonly number[]): void {
    this.showsAll = !points;
    this.camera.fit(points);
    this.redraw();
  }

  /** Shows some points with their surroundings, and never from further away than all points. */
  fitAround(points: readonly number[]): void {
    const { camera } = this;
    // The text above the plane may have changed its size just now, before the observer hears of it.
    camera.resize(byId('stage').clientWidth, byId('stage').clientHeight);
    camera.fit();
    const scaleOfAll = camera.scale;
    this.fit(points);
    camera.zoom(ZOOM_AROUND);
    if (camera.scale <= scaleOfAll) this.fit();
  }

  zoom(factor: number, x?: number, y?: number): void {
    this.camera.zoom(factor, x, y);
    this.moved();
  }

  pan(right: number, down: number): void {
    this.camera.pan(right, down);
    this.moved();
  }

  asSvg(): string {
    return drawAsSvg(this.camera, this.scene);
  }

  private followPointers(frame: HTMLElement): void {
    const pointers = new Map<number, PointerEvent>();
    const zoomAt = (factor: number, { clientX, clientY }: MouseEvent): void => {
      const { left, top } = frame.getBoundingClientRect();
      this.zoom(factor, clientX - left, clientY - top);
    };
    frame.onwheel = (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      zoomAt(Math.exp(-pixels / 400), event);
    };
    frame.onpointerdown = (event) => {
      frame.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
    };
    frame.onlostpointercapture = (event) => pointers.delete(event.pointerId);
    frame.onpointermove = (event) => {
      const last = pointers.get(event.pointerId);
      if (!last) return;
      const other = [...pointers.values()].find((pointer) => pointer !== last);
      if (other) zoomAt(distance(event, other) / distance(last, other), other);
      else this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      pointers.set(event.pointerId, event);
    };
  }

  private moved(): void {
    const { camera, drawnAt } = this;
    this.showsAll = false;
    if (camera.points.x.length <= REDRAWN_WHILE_MOVING) return this.redraw();
    const growth = camera.scale / drawnAt.scale;
    const [right, down] = [camera.left - growth * drawnAt.left, camera.bottom - growth * drawnAt.bottom];
    this.canvas.style.transform = `translate(${right}px, ${down}px) scale(${growth})`;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.redraw(), REST_MILLISECONDS);
  }

  private redraw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const { scale, left, bottom } = this.camera;
      drawOnCanvas(this.canvas, this.camera, this.scene);
      this.drawnAt = { scale, left, bottom };
      this.canvas.style.transform = '';
    });
  }
}

function distance(a: MouseEvent, b: MouseEvent): number {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}
