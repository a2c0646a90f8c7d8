// Small SVG plots.
import {make} from 'dom';

const [LEFT, RIGHT, TOP, BOTTOM] = [38, 330, 10, 112];

/** Round ticks from 0 to at least `most`. */
function ticks(most) {
  const power = 10 ** Math.floor(Math.log10(most / 4));
  const step = power * [1, 2, 5, 10].find(factor => most / (power * factor) <= 4);
  return Array.from({length: Math.ceil(most / step) + 1}, (_, i) => Number((i * step).toPrecision(3)));
}

/** Points are {x, y}, with `sd` for a bar of two deviations to either side, `lit` to stand out and `pick` to be clicked. */
export function plot(container, points, {xLabel, yTicks, log = false, joined = false}) {
  if (!points.length) {
    container.replaceChildren(make('p', {class: 'hint'}, 'Nothing to plot.'));
    return;
  }
  const values = points.map(point => point.y + 2 * (point.sd ?? 0));
  const [low, high] = [Math.floor(Math.log10(Math.min(...values))), Math.ceil(Math.log10(Math.max(...values)))];
  const ys = yTicks ?? (log ? Array.from({length: Math.max(2, high - low + 1)}, (_, i) => Number(`1e${low + i}`)) : ticks(Math.max(...values, 1e-3)));
  const xs = ticks(Math.max(4, ...points.map(point => point.x)));
  const share = y => (log ? Math.log(y / ys[0]) / Math.log(ys.at(-1) / ys[0]) : y / ys.at(-1));
  const X = x => LEFT + (RIGHT - LEFT) * x / xs.at(-1);
  const Y = y => BOTTOM - (BOTTOM - TOP) * Math.max(0, Math.min(1, share(y)));
  container.replaceChildren(make('svg', {viewBox: '0 0 344 142', role: 'img'},
    ...ys.flatMap(y => [make('line', {x1: LEFT, x2: RIGHT, y1: Y(y), y2: Y(y)}), make('text', {x: LEFT - 6, y: Y(y) + 3, 'text-anchor': 'end'}, y)]),
    ...xs.map(x => make('text', {x: X(x), y: BOTTOM + 13, 'text-anchor': 'middle'}, x)),
    make('text', {x: (LEFT + RIGHT) / 2, y: BOTTOM + 27, 'text-anchor': 'middle'}, xLabel),
    make('polyline', {points: joined ? points.map(point => `${X(point.x)},${Y(point.y)}`).join(' ') : ''}),
    ...points.flatMap(({x, y, sd = 0, lit, pick = () => {}}) => [
      make('circle', {cx: X(x), cy: Y(y), r: 2.2, class: lit ? 'selected' : '', click: pick}),
      ...(sd ? [make('path', {class: 'error', d: `M${X(x) - 4},${Y(y - 2 * sd)}h8m-4,0V${Y(y + 2 * sd)}m-4,0h8`})] : []),
    ])));
}
