// Growth curves of the plants that share a label.
import {byId, colourOf, make} from 'dom';
import {plot} from 'plots';

/** A title's # stands for the unit of length. A leaf's traits are places in its row. */
const TRAITS = [
  ['leaf_area_mm2', 'Leaf area, #²'], ['height_mm', 'Height, #'], ['width_mm', 'Width, #'], ['leaves', 'Leaves'], ['stem_length_mm', 'Stem length, #'],
  ['top_area_mm2', 'Area from above, #²'], ['side_area_mm2', 'Area from the side, #²'], ['rgr_per_day', 'Relative growth, per day'],
  [5, 'Area of the leaf, #²'], [2, 'Length of the leaf, #'],
];

/** More groups than this could not be told apart. */
const MOST_GROUPS = 24;

/** Student's 97.5% point: exact for few degrees of freedom, and by Fisher's series from five on. */
const student = degrees => [12.706, 4.303, 3.182, 2.776][degrees - 1] ?? 1.96 + 2.372 / degrees + 2.823 / degrees ** 2 + 2.556 / degrees ** 3;

const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

function interval(x, values) {
  const [y, n] = [mean(values), values.length];
  const error = n < 2 ? 0 : student(n - 1) * Math.sqrt(mean(values.map(value => (value - y) ** 2)) / (n - 1));
  return {x, y, error, title: `day ${x}: ${y.toPrecision(3)} ±${error.toPrecision(2)}, of ${n}`};
}

function gather(items, keyOf) {
  const groups = new Map();
  items.forEach(item => groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]));
  return [...groups];
}

function measures(plant, date, trait) {
  if (typeof trait === 'string') return date.individuals.map(individual => individual[trait]).filter(value => value !== undefined);
  const organs = plant.leaves.filter(([, rank]) => rank === Number(byId('rank').value)).map(([organ]) => organ);
  return date.leaves.filter(([, organ]) => organs.includes(organ)).map(leaf => leaf[trait]);
}

export class Groups {
  constructor(plants) {
    const dates = plants.flatMap(plant => plant.dates).filter(date => date.used);
    const scaled = dates.some(date => date.scaleKnown);
    const labels = [...new Set(plants.flatMap(plant => plant.labels.map(([name]) => name)))];
    Object.assign(this, {plants, labels, scaled, unit: scaled ? 'mm' : 'units'});
    byId('trait').replaceChildren(...TRAITS.map(([, title]) => make('option', {}, title.replace('#', this.unit))));
    byId('trait').selectedIndex = dates.some(date => date.leaves.length) ? 0 : 1;
    byId('label').replaceChildren(...[...labels, 'plant', 'nothing'].map(name => make('option', {}, name)));
    if (!labels.length && plants.length > MOST_GROUPS) byId('label').selectedIndex = 1;
    byId('trait').onchange = byId('label').onchange = byId('sure').onchange = byId('rank').oninput = () => this.show();
  }

  groupOf(plant) {
    const chosen = byId('label').selectedIndex;
    if (chosen >= this.labels.length) return chosen === this.labels.length ? plant.name : 'all';
    return plant.labels.find(([name]) => name === this.labels[chosen])?.[1] || '(none)';
  }

  /** A pot counts once on a day, however many captures or plants it has. */
  curve(plants, trait) {
    const counts = date => date.used && date.scaleKnown === this.scaled && (date.grade === 'good' || !byId('sure').checked);
    const samples = plants.flatMap(plant => gather(plant.dates.filter(counts), date => Math.floor(date.day))
      .map(([day, dates]) => [day, dates.flatMap(date => measures(plant, date, trait))]).filter(([, values]) => values.length));
    return gather(samples, ([day]) => day).map(([day, some]) => interval(day, some.map(([, values]) => mean(values)))).sort((a, b) => a.x - b.x);
  }

  show() {
    const [trait] = TRAITS[byId('trait').selectedIndex];
    const groups = gather(this.plants, plant => this.groupOf(plant));
    const series = groups.slice(0, MOST_GROUPS).map(([name, plants], i) => {
      const points = this.curve(plants, trait);
      return {name: `${name} (${plants.length})`, colour: colourOf(i + 1), points, line: points};
    });
    byId('rank-field').hidden = typeof trait === 'string';
    plot(byId('groups'), series, {xLabel: 'Day', yLabel: byId('trait').value, bands: true});
    const unscaled = this.scaled && this.plants.some(plant => plant.dates.some(date => date.scaleKnown === false && date.grade !== 'failed'));
    byId('method').textContent = [
      'Means over the pots, with 95% intervals. Failed captures are left out, as are those that do not fit their plant.',
      ...(unscaled ? ['So are those without a scale.'] : []),
      ...(groups.length > MOST_GROUPS ? [`Only the first ${MOST_GROUPS} of ${groups.length} groups are shown.`] : []),
    ].join(' ');
  }
}
