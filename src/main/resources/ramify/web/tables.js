// The tables of curves and of leaves, from the CSV files that users download.
import {colourOf, make} from 'dom';

/** For each table: its labels, and its measures as [column, title, decimals]. A title's # stands for the unit of length. */
export const CURVES = {
  labels: [['id', 'Curve'], ['parent', 'Parent'], ['kind', 'Kind']],
  measures: [
    ['length_mm', 'Length, #', 1], ['diameter_mm', 'Diameter, #', 2], ['position_on_parent_mm', 'On parent, #', 1], ['internode_mm', 'Internode, #', 1],
    ['branch_angle_deg', 'Branch angle, °', 0], ['divergence_deg', 'Divergence, °', 0], ['mean_curvature_per_mm', 'Curvature, /#', 3], ['sway_mm', 'Sway, #', 1],
  ],
};

export const LEAVES = {
  labels: [['id', 'Leaf'], ['parent', 'Parent'], ['rank', 'Rank']],
  measures: [
    ['length_mm', 'Length, #', 1], ['width_mm', 'Width, #', 1], ['area_mm2', 'Area, #²', 0], ['insertion_height_mm', 'Height, #', 1],
    ['insertion_angle_deg', 'Angle, °', 0], ['azimuth_deg', 'Azimuth, °', 0],
  ],
};

/** Rows as objects. Only a capture's name can be quoted, and it comes first, so cells are counted from the end. */
export function parse(csv) {
  const [names, ...rows] = csv.trim().split('\n').map(line => line.split(','));
  const value = cell => (cell === '' ? null : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return rows.map(cells => Object.fromEntries(names.map((name, i) => [name, value(cells[cells.length - names.length + i])])));
}

/** Fills a table. A click on a row calls `pick` with its id. */
export function fill(table, {labels: own, measures}, rows, {unit, selected, pick}) {
  const labels = rows.some(row => row.organ) ? [...own, ['organ', 'Organ']] : own;
  const focused = table.contains(document.activeElement) && document.activeElement.dataset.id;
  const measure = (row, [name, , decimals]) => (row[name] === null ? make('td') : make('td', {}, row[name].toFixed(decimals), make('small', {}, ` ±${row[`${name}_sd`].toFixed(decimals)}`)));
  const label = (row, [name]) => make('td', {}, ...(name === 'id' ? [make('span', {style: `color: ${colourOf(row.id)}`}, '● ')] : []), row[name] ?? '');
  const line = row => make('tr', {'data-id': row.id, class: row.id === selected ? 'selected' : '', tabindex: 0, click: () => pick(row.id), keydown: event => event.key === 'Enter' && pick(row.id)},
    ...labels.map(column => label(row, column)), ...measures.map(column => measure(row, column)));
  table.replaceChildren(
    make('thead', {}, make('tr', {}, ...[...labels, ...measures].map(([, title]) => make('th', {}, title.replace('#', unit))))),
    make('tbody', {}, ...rows.map(line)));
  if (focused) (table.querySelector(`[data-id="${focused}"]`) ?? table.querySelector('tbody tr'))?.focus({preventScroll: true});
}
