// One plant's dates side by side, with each leaf in its own colour.
import {badge, byId, colourOf, make} from 'dom';
import {dayOf, fileOf, hasPicture, labelsOf} from 'grid';
import {plot} from 'plots';

/** A date's leaf is [id, organ], and then [value, deviation, smoothed] from each of these places. */
const [LENGTH, AREA] = [2, 5];

function figure(date, chosen, choose, colour) {
  const organs = new Map((date.leaves ?? []).map(([id, organ]) => [String(id), organ]));
  const shape = ([id, points]) => {
    const organ = organs.get(id);
    return organ === undefined ? make('polyline', {points})
      : make('polygon', {points, 'data-organ': organ, style: `color: ${colour(organ)}`, class: chosen && chosen !== organ ? 'faded' : '', click: () => choose(organ)}, make('title', {}, `organ ${organ}`));
  };
  const picture = hasPicture(date) ? [make('div', {}, make('img', {src: fileOf(date, 'thumbnail.jpg'), alt: ''}), make('svg', {viewBox: '0 0 1000 1000', preserveAspectRatio: 'none'}, ...Object.entries(date.outlines).map(shape)))] : [];
  return make('figure', {}, ...picture, make('figcaption', {},
    date.outlines ? make('a', {href: fileOf(date, 'report.html')}, dayOf(date)) : dayOf(date), ' ', badge(make('span'), date.grade),
    make('p', {class: 'hint'}, date.why, date.scaleKnown === false ? ' It has no scale.' : '')));
}

/** With one organ `chosen`, the others fade. */
export function showDates(plant, chosen) {
  const choose = organ => {
    showDates(plant, organ === chosen ? undefined : organ);
    byId('organs').querySelector(`[data-organ="${organ}"]`)?.focus({preventScroll: true});
  };
  // Colours go by rank, so that neighbouring leaves differ most.
  const leaves = [...plant.leaves].sort((a, b) => a[2] - b[2] || a[1] - b[1]);
  const colour = organ => colourOf(1 + leaves.findIndex(([each]) => each === organ));
  const used = plant.dates.filter(date => date.used);
  const unit = used.some(date => date.scaleKnown) ? 'mm' : 'units';
  const several = plant.leaves.some(([, , individual]) => individual > 1);
  const series = at => plant.leaves.filter(([organ]) => !chosen || organ === chosen).map(([organ]) => {
    const seen = used.flatMap(date => date.leaves.filter(leaf => leaf[1] === organ).map(leaf => [date.day, ...leaf.slice(at)]));
    return {colour: colour(organ), points: seen.map(([x, y, sd]) => ({x, y, error: 2 * sd, title: `organ ${organ}`, pick: () => choose(organ)})), line: seen.map(([x, , , y]) => ({x, y}))};
  });
  byId('plant-name').textContent = [plant.name, ...labelsOf(plant)].join(' · ');
  byId('dates').replaceChildren(...plant.dates.map(date => figure(date, chosen, choose, colour)));
  byId('organs').replaceChildren(...leaves.map(([organ, rank, individual]) => make('button', {'data-organ': organ, 'aria-pressed': organ === chosen, click: () => choose(organ)},
    make('span', {style: `color: ${colour(organ)}`}, '● '), `organ ${organ}, rank ${rank}${several ? ` of plant ${individual}` : ''}`)));
  plot(byId('areas'), series(AREA), {xLabel: 'Day', yLabel: `Area, ${unit}² (±2 sd)`});
  plot(byId('lengths'), series(LENGTH), {xLabel: 'Day', yLabel: `Length, ${unit} (±2 sd)`});
}
