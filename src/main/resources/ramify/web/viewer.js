// One capture: the same viewer serves the live page and report.html.
import {byId, hueOf, make} from 'dom';
import {Photo} from 'photo';
import {plot} from 'plots';
import {Scene} from 'scene';
import {Tools} from 'tracing';

const COLUMNS = [
  ['length_mm', 'Length, mm', 1], ['diameter_mm', 'Diameter, mm', 2], ['position_on_parent_mm', 'On parent, mm', 1], ['internode_mm', 'Internode, mm', 1],
  ['branch_angle_deg', 'Branch angle, °', 0], ['divergence_deg', 'Divergence, °', 0], ['mean_curvature_per_mm', 'Curvature, /mm', 3], ['sway_mm', 'Sway, mm', 1],
];

function parseTraits(csv) {
  const [names, ...rows] = csv.trim().split('\n').map(line => line.split(','));
  return rows.map(cells => Object.fromEntries(names.map((name, i) => [name, cells[i] === '' ? null : Number(cells[i])])));
}

export class Viewer {
  constructor() {
    this.scene = new Scene(byId('scene'));
    this.tools = new Tools(() => this.photo.draw());
    this.photo = new Photo(byId('photo'), this.tools);
    byId('colour').onchange = byId('time').oninput = () => this.showPose();
    byId('play').onclick = () => this.play(!this.timer);
  }

  /** Starts on another capture; `photoUrl` gives a frame's photograph. */
  open(name, photoUrl) {
    Object.assign(this, {photoUrl, selected: null, tree: null});
    this.scene.touched = false;
    this.tools.clear();
    this.play(false);
    byId('name').textContent = name;
    document.title = `${name} – Ramify`;
  }

  play(on) {
    clearInterval(this.timer);
    byId('play').textContent = on ? 'Pause' : 'Play the sway';
    this.timer = on && setInterval(() => {
      byId('time').value = (Number(byId('time').value) + 1) % this.tree.views.length;
      this.showPose();
    }, 200);
  }

  show(tree, traitsCsv, frames = tree.framesUsed) {
    const time = byId('time');
    const following = !this.tree || (time.value === time.max && !this.tools.isActive());
    Object.assign(this, {tree, traits: parseTraits(traitsCsv)});
    time.max = Math.max(0, tree.views.length - 1);
    if (following) time.value = time.max;
    byId('viewer').hidden = false;
    const {advice} = tree;
    const unit = tree.scaleKnown ? 'mm' : 'units';
    byId('figures').replaceChildren(...[
      ['Frames used', frames], ['Curves', tree.curves.length], ['Stem length', `${Math.round(this.traits.reduce((sum, row) => sum + row.length_mm, 0))} ${unit}`],
      ['Uncertainty', `${advice.sigmaMm.toFixed(2)} ${unit}`], ['Converged', advice.converged ? 'yes' : 'not yet'], ['Most useful angle', `${advice.nextAngleDegrees}°`],
    ].map(([name, value]) => make('div', {}, make('dt', {}, name), make('dd', {}, value))));
    byId('notes').replaceChildren(...[
      ...(tree.scaleKnown ? [] : ['The scale is unknown: angles are right, but lengths only up to a common factor.']), ...advice.notes,
      ...tree.skipped.map(({frame, image, reason}) => `Frame ${frame} (${image}) is skipped: ${reason}`),
    ].map(note => make('li', {}, note)));
    plot(byId('sigma'), advice.history.map((y, i) => ({x: i + 1, y})).filter(point => point.y > 0), {xLabel: `frames (sigma in ${unit})`, log: true, joined: true});
    this.showTraits();
  }

  select(id) {
    this.selected = this.selected === id ? null : id;
    this.showTraits();
  }

  showTraits() {
    const cell = (row, [name, , decimals]) => (row[name] === null ? make('td') : make('td', {}, row[name].toFixed(decimals), make('small', {}, ` ±${row[`${name}_sd`].toFixed(decimals)}`)));
    byId('traits').replaceChildren(
      make('thead', {}, make('tr', {}, ...['Curve', 'Parent', ...COLUMNS.map(column => column[1])].map(title => make('th', {}, title)))),
      make('tbody', {}, ...this.traits.map(row => make('tr', {class: row.id === this.selected ? 'selected' : '', tabindex: 0, click: () => this.select(row.id), keydown: event => event.key === 'Enter' && this.select(row.id)},
        make('td', {}, make('span', {style: `color: hsl(${360 * hueOf(row.id)} 85% 60%)`}, '● '), row.id), make('td', {}, row.parent ?? ''), ...COLUMNS.map(column => cell(row, column))))));
    const stem = this.traits.reduce((a, b) => (b.length_mm > a.length_mm ? b : a), {length_mm: 0});
    const along = name => this.traits.filter(row => row.parent === stem.id && row[name] !== null)
      .map(row => ({x: row.position_on_parent_mm, y: row[name], sd: row[`${name}_sd`], lit: row.id === this.selected, pick: () => this.select(row.id)}));
    plot(byId('divergence'), along('divergence_deg'), {xLabel: 'mm from the base (angle in degrees)', yTicks: [0, 90, 180, 270, 360]});
    plot(byId('internode'), along('internode_mm'), {xLabel: 'mm from the base (internode in mm)'});
    this.showPose();
  }

  showPose() {
    const {views} = this.tree;
    const view = views[byId('time').value];
    const bySigma = byId('colour').value === 'sigma';
    const top = this.scene.show(this.tree, view ?? this.tree, bySigma, this.selected);
    byId('legend').hidden = !bySigma;
    byId('legend').lastElementChild.textContent = `${top.toFixed(1)} mm`;
    byId('clock').textContent = view ? `frame ${view.frame}, ${Math.round(view.time - views[0].time)} s` : 'no frames yet';
    this.tools.setView(view);
    this.photo.show(view, view && this.photoUrl(view.frame), this.selected);
  }
}

/** Offers files, given as [label, url, file name]. */
export function offer(files) {
  byId('downloads').replaceChildren(...files.map(([label, href, name = label]) => make('a', {href, download: name}, `↓ ${label}`)));
}

export function showReport({tree, traits, framesUsed, photos, files}) {
  const viewer = new Viewer();
  viewer.open(tree.capture, frame => photos[frame]);
  viewer.show(tree, traits, framesUsed);
  offer([['traits.csv', URL.createObjectURL(new Blob([traits]))], ...Object.entries(files)]);
}
