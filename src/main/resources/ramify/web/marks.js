// What is written over the 3D view: a scale bar, and the parts' names.
import {themed} from 'dom';

const MARGIN = 14;

/** The bar is a round length of at most this share of the view's width. */
const BAR = 0.25;

function scaleBar(context, {camera, controls, unit}, width, height) {
  const perPixel = 2 * camera.position.distanceTo(controls.target) * Math.tan(camera.fov * Math.PI / 360) / height;
  const most = BAR * width * perPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = Number((power * [5, 2, 1].find(factor => factor * power <= most)).toPrecision(1));
  context.fillRect(MARGIN, height - MARGIN - 3, length / perPixel, 3);
  context.fillText(`${length} ${unit}`, MARGIN, height - MARGIN - 8);
  context.canvas.setAttribute('aria-label', `Scale bar of ${length} ${unit}`);
}

/** A leaf's stalk goes without a label, unless it is selected. */
function labels(context, scene, width, height) {
  const {tree, pose, camera, labelled, selected} = scene;
  const described = new Map([...tree.curves, ...tree.leaves].map(part => [part.id, part]));
  Object.assign(context, {textAlign: 'center', strokeStyle: themed('--stage'), lineWidth: 3, lineJoin: 'round'});
  for (const {id, points, midrib} of [...pose.curves, ...pose.leaves]) {
    const {kind = 'leaf', organ} = described.get(id);
    const line = midrib ?? points;
    const {x, y, z} = scene.placed(line[Math.floor(line.length / 2)]).project(camera);
    if (z < 1 && (id === selected || (labelled && kind !== 'stalk'))) {
      const label = [organ ? `organ ${organ}` : `${kind} ${id}`, (1 + x) * width / 2, (1 - y) * height / 2];
      context.strokeText(...label);
      context.fillText(...label);
    }
  }
}

/** Draws a scene's marks again. */
export function mark(scene) {
  const {marks} = scene;
  const {clientWidth: width, clientHeight: height} = marks;
  if (!width || !height) return;
  Object.assign(marks, {width: width * devicePixelRatio, height: height * devicePixelRatio});
  const context = marks.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, {fillStyle: themed('--text'), font: '12px system-ui, sans-serif'});
  scaleBar(context, scene, width, height);
  labels(context, scene, width, height);
}
