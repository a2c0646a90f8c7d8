// Tracing a missed curve, tracing stems for `--trace` and `backproject`, and painting a mask for `train`.
import {byId, download, make} from 'dom';
import {stroke} from 'photo';

const HELP = {
  add: 'Click along the missed curve from its base to its tip, then end it. It will hang from the curve nearest its base.',
  leaf: 'Click along the midrib of the missed leaf from its base to its tip, then end it. Choose a photograph that shows all of it.',
  trace: 'Click along a stem from base to tip, then end the curve. Start on a curve to branch from it. The wheel zooms, and shift-drag pans.',
  paint: 'Drag over every stem in this photograph. The wheel zooms, and shift-drag pans.',
};

/** A curve that starts within this many screen pixels of another is its child. */
const SNAP = 8;

function distanceTo(points, [x, y]) {
  return Math.min(...points.map(([ax, ay], i) => {
    const [bx, by] = points[i + 1] ?? points[i];
    const along = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)));
    return Math.hypot(ax + along * (bx - ax) - x, ay + along * (by - ay) - y);
  }));
}

export class Tools {
  /** `addCurve` takes the edit for a curve or a leaf that has been traced to be added. */
  constructor(redraw, addCurve) {
    this.clear();
    byId('tool').onchange = () => {
      byId('tools').hidden = !this.isActive();
      byId('how').textContent = HELP[this.mode()] ?? '';
      byId('brush').hidden = this.mode() !== 'paint';
      byId('end').hidden = this.mode() === 'paint';
      byId('save').hidden = this.adds();
      this.open = null;
      redraw();
    };
    byId('end').onclick = () => {
      if (this.adds() && this.open?.points.length > 1) addCurve({add: this.lines().pop().points, frame: this.view.frame, ...(this.mode() === 'leaf' && {is: 'leaf'})});
      this.open = null;
      redraw();
    };
    byId('undo').onclick = () => {
      const lines = this.lines();
      if (this.mode() !== 'paint' && lines.at(-1)?.points.length > 1) lines.at(-1).points.pop();
      else lines.pop();
      if (!lines.includes(this.open)) this.open = null;
      redraw();
    };
    byId('save').onclick = () => (this.mode() === 'trace' ? this.saveTrace() : this.saveMask());
  }

  clear() {
    this.drawn = {add: new Map(), leaf: new Map(), trace: new Map(), paint: new Map()};
  }

  setView(view) {
    if (view?.frame !== this.view?.frame) this.open = null;
    this.view = view;
  }

  mode() { return byId('tool').value; }

  isActive() { return this.mode() in HELP; }

  adds() { return this.mode() === 'add' || this.mode() === 'leaf'; }

  showsTree() { return this.mode() === 'view' || this.adds(); }

  /** Drops the curve that is being traced, or else puts the tool away. Says whether there was either. */
  cancel() {
    if (!this.isActive()) return false;
    if (this.open && this.mode() !== 'paint') this.lines().pop();
    else byId('tool').value = 'view';
    byId('tool').onchange();
    return true;
  }

  lines() {
    const byFrame = this.drawn[this.mode()];
    if (!byFrame.has(this.view.frame)) byFrame.set(this.view.frame, []);
    return byFrame.get(this.view.frame);
  }

  touch(pixel, pressed, scale) {
    const painting = this.mode() === 'paint';
    const lines = this.lines();
    if (pressed && (painting || !this.open)) {
      const parent = lines.find(line => distanceTo(line.points, pixel) < SNAP / scale);
      this.open = painting ? {width: Number(byId('brush').lastElementChild.value), points: []} : {id: lines.length + 1, parent: parent?.id ?? null, points: []};
      lines.push(this.open);
    }
    if (pressed || painting) this.open?.points.push(pixel.map(value => Math.round(10 * value) / 10));
  }

  draw(context, scale) {
    for (const line of this.isActive() ? this.lines() : []) stroke(context, line.points, '#ffd866cc', line.width ?? 2.5 / scale);
  }

  saveTrace() {
    const views = [...this.drawn.trace].map(([frame, lines]) => ({frame, curves: lines.filter(line => line.points.length > 1)})).filter(view => view.curves.length);
    download('trace.json', new Blob([JSON.stringify({schema: 'ramify.trace/1', views})]));
  }

  saveMask() {
    const {width, height} = this.view.camera;
    const context = make('canvas', {width, height}).getContext('2d');
    context.fillRect(0, 0, width, height);
    context.translate(0.5, 0.5);
    this.lines().forEach(line => stroke(context, line.points, '#fff', line.width));
    context.canvas.toBlob(blob => download(`stem-mask-${String(this.view.frame).padStart(3, '0')}.png`, blob));
  }
}
