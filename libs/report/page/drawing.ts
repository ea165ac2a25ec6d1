import type { Camera } from './camera';
import { svg } from './dom';
import { LEGEND, type Layer } from './scene';

const DASHES = [4, 3];
const INK = LEGEND.settled.color;
const DOT_RADIUS = 2;
/** A marked point is a square of this side, and has its label wherever there is room. */
const MARK_SIDE = 7;
const LABEL = { size: 11, offset: 5 };
/** The mean distance in pixels between neighboring points from which on each detail is drawn. */
const SPACING_FOR = { dots: 14, fullLines: 30, labels: 70 };

/** What is drawn of a scene at the camera's zoom. Crowded views get thinner lines, which are also much faster. */
function detailOf(
  camera: Camera,
  layers: readonly Layer[],
): { layers: Layer[]; dots: number[]; labels: number[] } {
  const spacing = camera.scale / Math.sqrt(camera.points.x.length);
  const points = [...camera.points.x.keys()];
  const dots = spacing < SPACING_FOR.dots ? [] : points.filter((_, p) => camera.maySee(points, p, p + 1));
  const thinning = Math.min(1, Math.max(0.3, spacing / SPACING_FOR.fullLines));
  const thinned = (layer: Layer): Layer =>
    layer.corners === 2 && layer.width && thinning < 1
      ? { ...layer, width: Math.min(1, layer.width * thinning), dashed: false }
      : layer;
  const marked = layers.flatMap(({ corners, shapes }) => (corners === 1 ? Array.from(shapes) : []));
  const labels = withRoomForLabels(spacing < SPACING_FOR.labels ? marked : marked.concat(dots), camera);
  return { layers: layers.map(thinned), dots, labels };
}

/** Leaves out each point whose label would cover that of an earlier one. */
function withRoomForLabels(points: readonly number[], camera: Camera): number[] {
  const width = 0.7 * LABEL.size * String(camera.points.x.length).length;
  const covers = (p: number, q: number): boolean =>
    Math.abs(camera.x(p) - camera.x(q)) < width && Math.abs(camera.y(p) - camera.y(q)) < LABEL.size;
  const kept: number[] = [];
  for (const p of points) if (camera.maySee([p], 0, 1) && !kept.some((q) => covers(p, q))) kept.push(p);
  return kept;
}

export function drawOnCanvas(canvas: HTMLCanvasElement, camera: Camera, scene: readonly Layer[]): void {
  const { layers, dots, labels } = detailOf(camera, scene);
  canvas.width = Math.round(camera.width * devicePixelRatio);
  canvas.height = Math.round(camera.height * devicePixelRatio);
  // Whole pixels, or the browser would stretch and blur the picture.
  canvas.style.width = `${camera.width}px`;
  canvas.style.height = `${camera.height}px`;
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = 'round';
  for (const { shapes, corners, color, width, dashed } of layers) {
    pen.fillStyle = pen.strokeStyle = color;
    pen.lineWidth = width ?? 1;
    pen.setLineDash(dashed ? DASHES : []);
    // Many small paths are faster than one that covers the view.
    for (let i = 0; i < shapes.length; i += corners) {
      if (!camera.maySee(shapes, i, i + corners)) continue;
      pen.beginPath();
      for (let k = i; k < i + corners; k++) pen.lineTo(camera.x(shapes[k]), camera.y(shapes[k]));
      if (corners > 2) pen.closePath();
      if (corners === 1)
        pen.rect(
          camera.x(shapes[i]) - MARK_SIDE / 2,
          camera.y(shapes[i]) - MARK_SIDE / 2,
          MARK_SIDE,
          MARK_SIDE,
        );
      if (width) pen.stroke();
      else pen.fill();
    }
  }
  pen.fillStyle = INK;
  pen.font = `${LABEL.size}px sans-serif`;
  for (const p of dots) {
    pen.beginPath();
    pen.arc(camera.x(p), camera.y(p), DOT_RADIUS, 0, 2 * Math.PI);
    pen.fill();
  }
  for (const p of labels) pen.fillText(String(p), camera.x(p) + LABEL.offset, camera.y(p) - LABEL.offset);
}

/** The same picture as an SVG file, with one named element for each layer. */
export function drawAsSvg(camera: Camera, scene: readonly Layer[]): string {
  const { layers, dots, labels } = detailOf(camera, scene);
  const { width, height } = camera;
  const at = (p: number): { x: string; y: string } => ({
    x: camera.x(p).toFixed(2),
    y: camera.y(p).toFixed(2),
  });
  const pathOf = (layer: Layer): SVGElement => {
    let d = '';
    for (let i = 0; i < layer.shapes.length; i += layer.corners) {
      if (!camera.maySee(layer.shapes, i, i + layer.corners)) continue;
      const corners = Array.from({ length: layer.corners }, (_, k) => at(layer.shapes[i + k]));
      d += `M${corners.map(({ x, y }) => `${x} ${y}`).join('L')}${layer.corners > 2 ? 'Z' : ''}`;
      if (layer.corners === 1)
        d += `m${-MARK_SIDE / 2} ${-MARK_SIDE / 2}h${MARK_SIDE}v${MARK_SIDE}h${-MARK_SIDE}Z`;
    }
    return svg('path', {
      id: layer.id,
      d,
      ...(layer.width
        ? { fill: 'none', stroke: layer.color, 'stroke-width': layer.width }
        : { fill: layer.color }),
      ...(layer.dashed && { 'stroke-dasharray': DASHES.join(' ') }),
    });
  };
  const picture = svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'stroke-linejoin': 'round' },
    [
      ...layers.filter(({ shapes }) => shapes.length > 0).map(pathOf),
      svg(
        'g',
        { id: 'points', fill: INK },
        dots.map(at).map(({ x, y }) => svg('circle', { cx: x, cy: y, r: DOT_RADIUS })),
      ),
      svg(
        'g',
        { id: 'labels', fill: INK, 'font-family': 'sans-serif', 'font-size': LABEL.size },
        labels.map((p) => svg('text', { ...at(p), dx: LABEL.offset, dy: -LABEL.offset }, [String(p)])),
      ),
    ],
  );
  return new XMLSerializer().serializeToString(picture);
}
