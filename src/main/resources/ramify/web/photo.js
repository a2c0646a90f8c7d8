// One photograph with the tree over it. The wheel zooms and a drag pans.
import {colourOf, onTap} from 'dom';

/** A click within this many screen pixels hits a curve. */
const REACH = 8;

function project({K, R, t, distortion: [k1, k2, p1, p2, k3]}, point) {
  const [X, Y, Z] = R.map((row, i) => row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + t[i]);
  const [x, y] = [X / Z, Y / Z];
  const r2 = x * x + y * y;
  const radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
  const u = x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x);
  const v = y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y;
  return [K[0][0] * u + K[0][1] * v + K[0][2], K[1][1] * v + K[1][2]];
}

function outline(camera, {left, right}) {
  return new Path2D(`M${[...left, ...[...right].reverse()].map(point => project(camera, point)).join('L')}Z`);
}

export function stroke(context, points, colour, width) {
  Object.assign(context, {strokeStyle: colour, lineWidth: width, lineCap: 'round', lineJoin: 'round'});
  context.beginPath();
  context.moveTo(...points[0]);
  points.forEach(point => context.lineTo(point[0] + 1e-3, point[1]));
  context.stroke();
}

export class Photo {
  /** `tool` draws over the photograph, and takes the pointer while it is active. Otherwise a click calls `pick`, as in the 3D view. */
  constructor(canvas, tool, pick) {
    Object.assign(this, {canvas, tool, image: new Image(), zoom: 1, centre: null});
    this.image.onload = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(canvas);
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const before = this.pixelAt(event);
      this.zoom = Math.min(30, Math.max(1, this.zoom * Math.exp(-event.deltaY / 400)));
      const after = this.pixelAt(event);
      this.pan(before[0] - after[0], before[1] - after[1]);
    });
    canvas.addEventListener('pointerdown', event => this.point(event, true));
    canvas.addEventListener('pointermove', event => event.buttons && this.point(event, false));
    onTap(canvas, event => this.view && tool.showsTree() && !tool.isActive() && pick(...this.partAt(this.pixelAt(event))));
  }

  /** The curve nearest a pixel, or else the leaf that covers it, with its nearest point's number; null for neither. */
  partAt([x, y]) {
    const {camera, curves, leaves} = this.view;
    const nearest = (lines, reach) => lines.flatMap(({id, points}) => points.map(point => project(camera, point)).map(([u, v], i) => ({id, i, miss: Math.hypot(u - x, v - y)})))
      .reduce((a, b) => (b.miss < a.miss ? b : a), {id: null, miss: reach});
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const covering = leaves.filter(leaf => context.isPointInPath(outline(camera, leaf), x, y));
    const chosen = covering.filter(leaf => leaf.id === this.selected);
    const ribs = some => nearest(some.map(({id, midrib}) => ({id, points: midrib})), Infinity);
    const {id, i} = [ribs(chosen), nearest(curves, REACH / this.scale()), ribs(covering)].find(hit => hit.id !== null) ?? {id: null};
    return [id, i];
  }

  point(event, pressed) {
    if (!this.view) return;
    if (this.tool.isActive() && !event.shiftKey) this.tool.touch(this.pixelAt(event), pressed, this.scale());
    else if (!pressed) this.pan(-event.movementX / this.scale(), -event.movementY / this.scale());
    this.draw();
  }

  pan(right, down) {
    const [x, y] = this.middle();
    this.centre = this.zoom > 1 ? [x + right, y + down] : null;
    this.draw();
  }

  size() {
    return this.view ? [this.view.camera.width, this.view.camera.height] : [1, 1];
  }

  middle() {
    return this.centre ?? this.size().map(side => side / 2);
  }

  scale() {
    return this.zoom * Math.min(this.canvas.clientWidth / this.size()[0], this.canvas.clientHeight / this.size()[1]);
  }

  pixelAt({offsetX, offsetY}) {
    const [x, y] = this.middle();
    return [x + (offsetX - this.canvas.clientWidth / 2) / this.scale(), y + (offsetY - this.canvas.clientHeight / 2) / this.scale()];
  }

  show(view, url, selected) {
    Object.assign(this, {view, selected});
    if (url && url !== this.url) this.image.src = this.url = url;
    this.draw();
  }

  draw() {
    const {canvas, view} = this;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    if (!view) return;
    const context = canvas.getContext('2d');
    const scale = this.scale() * devicePixelRatio;
    const [x, y] = this.middle();
    context.setTransform(scale, 0, 0, scale, canvas.width / 2 - scale * x, canvas.height / 2 - scale * y);
    if (this.image.naturalWidth) context.drawImage(this.image, -0.5, -0.5, ...this.size());
    for (const leaf of this.tool.showsTree() ? view.leaves : []) {
      const lit = leaf.id === this.selected;
      Object.assign(context, {fillStyle: lit ? '#fff7' : '#fff1', strokeStyle: lit ? '#fff' : colourOf(leaf.id), lineWidth: 1 / this.scale()});
      context.fill(outline(view.camera, leaf));
      context.stroke(outline(view.camera, leaf));
    }
    for (const curve of this.tool.showsTree() ? view.curves : []) {
      const lit = curve.id === this.selected;
      stroke(context, curve.points.map(point => project(view.camera, point)), lit ? '#fff' : colourOf(curve.id), (lit ? 3 : 1.3) / this.scale());
    }
    this.tool.draw(context, this.scale());
  }
}
