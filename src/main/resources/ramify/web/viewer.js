// One capture: the same viewer serves the live page and report.html.
import {byId, make, offerThemes} from 'dom';
import {Editor} from 'editor';
import {Photo} from 'photo';
import {plot} from 'plots';
import {Scene} from 'scene';
import {CURVES, fill, LEAVES, parse} from 'tables';
import {Tools} from 'tracing';

export const TABLES = ['traits.csv', 'leaves.csv', 'plant.csv'];

const MEANINGS = {good: 'The numbers can be used as they are.', doubtful: 'Look at the result before you use it.', failed: 'Do not use this result.'};

export class Viewer {
  constructor() {
    const pick = (id, curvePoint) => this.pick(id, curvePoint);
    this.scene = new Scene(byId('scene'), pick);
    this.editor = new Editor(this);
    this.tools = new Tools(() => this.photo.draw(), edit => this.editor.add(edit));
    this.photo = new Photo(byId('photo'), this.tools, pick);
    byId('colour').onchange = byId('time').oninput = byId('follow').onchange = byId('labels').onchange = () => this.showPose();
    byId('play').onclick = () => this.play(!this.timer);
    byId('snap').onclick = () => this.scene.save(`${this.tree.capture}.png`);
    byId('by-rank').onchange = () => this.select(this.selected);
    offerThemes(() => this.tree && this.select(this.selected));
    addEventListener('keydown', ({key}) => key === 'Escape' && this.tree && (this.editor.cancel() || this.tools.cancel() || this.select(null)));
  }

  organOf(id) {
    return [...this.tree.curves, ...this.tree.leaves].find(part => part.id === id)?.organ;
  }

  isFollowed() {
    return this.tree.curves.some(curve => curve.organ);
  }

  /** Starts on another capture; `photoUrl` gives a frame's photograph. */
  open(name, photoUrl) {
    Object.assign(this, {photoUrl, selected: null, tree: null});
    this.scene.touched = false;
    this.tools.clear();
    this.editor.open([], null);
    this.play(false);
    byId('correct').hidden = byId('add-option').hidden = byId('leaf-option').hidden = true;
    byId('name').textContent = name;
    document.title = `${name} – Ramify`;
  }

  /** As `Editor.open`, once the ids no longer change. */
  allowEdits(edits, refit, key) {
    this.editor.open(edits, refit, key);
    byId('correct').hidden = byId('add-option').hidden = byId('leaf-option').hidden = false;
  }

  play(on) {
    clearInterval(this.timer);
    byId('play').textContent = on ? 'Pause' : 'Play the sway';
    this.timer = on && setInterval(() => {
      byId('time').value = (Number(byId('time').value) + 1) % this.tree.views.length;
      this.showPose();
    }, 200);
  }

  /** `tables` has the text of each of `TABLES`. */
  show(tree, tables, frames = tree.framesUsed) {
    const time = byId('time');
    const following = !this.tree || (time.value === time.max && !this.tools.isActive());
    const [traits, leaves, [plant]] = TABLES.map(name => parse(tables[name]));
    Object.assign(this, {tree, traits, leaves, unit: tree.scaleKnown ? 'mm' : 'units'});
    [...traits, ...leaves].forEach(row => { row.organ = this.organOf(row.id); });
    const byRank = byId('by-rank').value;
    byId('by-rank').replaceChildren(...LEAVES.measures.map(([value, title]) => make('option', {value}, title.replace('#', this.unit))));
    byId('by-rank').value = byRank || 'area_mm2';
    time.max = Math.max(0, tree.views.length - 1);
    if (following) time.value = time.max;
    byId('viewer').hidden = false;
    this.showVerdict();
    this.showFigures(plant, frames);
    byId('notes').replaceChildren(...[
      ...tree.advice.notes, ...tree.skipped.map(({frame, image, reason}) => `Frame ${frame} (${image}) is skipped: ${reason}`),
    ].map(note => make('li', {}, note)));
    const history = tree.advice.history.map((y, i) => ({x: i + 1, y})).filter(point => point.y > 0);
    plot(byId('sigma'), [{points: history, line: history}], {xLabel: 'Frames', yLabel: `Uncertainty, ${this.unit}`, log: true});
    this.select(this.selected);
  }

  showVerdict() {
    const {verdict: {grade, reasons}, scaleKnown, edits} = this.tree;
    const remarks = [
      ...reasons.map(reason => reason.message),
      ...(scaleKnown ? [] : ['The scale is unknown: angles are right, but lengths have no unit.']),
      ...(edits ? [`This result has been corrected by hand, with ${edits} edit${edits > 1 ? 's' : ''}. The verdict is that of the automatic one.`] : []),
    ];
    byId('verdict').className = `card ${grade}`;
    byId('verdict').replaceChildren(make('strong', {}, `Verdict: ${grade}. `), MEANINGS[grade], make('ul', {}, ...remarks.map(remark => make('li', {}, remark))));
  }

  showFigures(plant, frames) {
    const {tree: {advice, curves, leaves}, unit} = this;
    const size = (name, suffix = '') => (plant[name] === null ? '–' : `${Math.round(plant[name])} ±${Math.ceil(plant[`${name}_sd`])} ${unit}${suffix}`);
    byId('figures').replaceChildren(...[
      ['Frames used', frames], ['Curves', curves.length], ['Leaves', leaves.length], ['Height', size('height_mm')], ['Stem length', size('stem_length_mm')], ['Leaf area', size('leaf_area_mm2', '²')],
      ['Uncertainty', `${advice.sigmaMm.toFixed(2)} ${unit}`], ['Converged', advice.converged ? 'yes' : `not yet; try ${advice.nextAngleDegrees}°`],
    ].map(([name, value]) => make('div', {}, make('dt', {}, name), make('dd', {}, value))));
  }

  /** A click on a part, or on nothing; `point` numbers the point of its curve or its midrib that was hit. */
  pick(id, point) {
    const part = [...this.tree.curves, ...this.tree.leaves].find(each => each.id === id);
    const place = (part?.midrib ?? part?.points)?.[point];
    if (!this.editor.takes(id, place)) this.select(this.selected === id ? null : id);
  }

  select(id) {
    const hidden = this.editor.hidden();
    const shown = rows => rows.filter(row => !hidden.has(row.id));
    const style = {unit: this.unit, selected: id, pick: picked => this.pick(picked)};
    this.selected = id;
    fill(byId('traits'), CURVES, shown(this.traits), style);
    fill(byId('leaves'), LEAVES, shown(this.leaves), style);
    byId('foliage').hidden = byId('ranks').hidden = !this.leaves.length;
    const stem = this.traits.reduce((a, b) => (b.length_mm > a.length_mm ? b : a), {length_mm: 0});
    const points = (rows, x, name) => [{points: shown(rows).filter(row => row[name] !== null)
      .map(row => ({x: row[x], y: row[name], error: 2 * row[`${name}_sd`], lit: row.id === id, pick: () => this.pick(row.id)}))}];
    const along = name => points(this.traits.filter(row => row.parent === stem.id), 'position_on_parent_mm', name);
    const xLabel = `From the base, ${this.unit}`;
    plot(byId('divergence'), along('divergence_deg'), {xLabel, yLabel: 'Divergence, ° (±2 sd)', yTicks: [0, 90, 180, 270, 360]});
    plot(byId('internode'), along('internode_mm'), {xLabel, yLabel: `Internode, ${this.unit} (±2 sd)`});
    plot(byId('rank'), points(this.leaves, 'rank', byId('by-rank').value), {xLabel: 'Rank, from the lowest', yLabel: `${byId('by-rank').selectedOptions[0].text} (±2 sd)`});
    this.editor.show();
    this.showPose();
  }

  showPose() {
    const {views} = this.tree;
    const view = views[byId('time').value];
    const hidden = this.editor.hidden();
    const shown = parts => parts.filter(part => !hidden.has(part.id));
    const pose = {...view, curves: shown((view ?? this.tree).curves), leaves: shown((view ?? this.tree).leaves)};
    const bySigma = byId('colour').value === 'sigma';
    const top = this.scene.show(this.tree, pose, {bySigma, selected: this.selected, unit: this.unit, labelled: byId('labels').checked, following: byId('follow').checked});
    byId('legend').hidden = !bySigma;
    byId('legend').lastElementChild.textContent = `${top.toFixed(1)} ${this.unit}`;
    byId('clock').textContent = view ? `frame ${view.frame}, ${Math.round(view.time - views[0].time)} s` : 'no frames yet';
    this.tools.setView(view);
    this.photo.show(view && pose, view && this.photoUrl(view.frame), this.selected);
  }
}

/** Offers files, given as [label, url, file name]. */
export function offer(files) {
  byId('downloads').replaceChildren(...files.map(([label, href, name = label]) => make('a', {href, download: name}, `↓ ${label}`)));
}

/** `followed` has what an experiment has learnt since the report was written. */
export function showReport({tree, tables, framesUsed, photos, files}, followed) {
  if (followed) {
    tree.verdict = followed.verdict;
    [...tree.curves, ...tree.leaves].forEach(part => { part.organ = followed.organs[part.id]; });
    tables['plant.csv'] = tables['plant.csv'].replace(/,(good|doubtful),(?=\d)/, `,${tree.verdict.grade},`);
  }
  const viewer = new Viewer();
  viewer.open(tree.capture, frame => photos[frame]);
  if (tree.curves.length) viewer.allowEdits([], null, `edits ${tree.capture} ${tree.logEvidence} ${tree.edits} ${tree.leaves.length}`);
  viewer.show(tree, tables, framesUsed);
  offer([...TABLES.map(name => [name, URL.createObjectURL(new Blob([tables[name]]))]), ...Object.entries(files)]);
}
