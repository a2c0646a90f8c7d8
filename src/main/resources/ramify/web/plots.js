// SVG plots, with a title on each axis.
import {make, savePicture} from 'dom';

const [WIDTH, HEIGHT] = [360, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 348, 10, 156];

/** Round ticks that span a range. */
function ticks(least, most, whole) {
  const span = Math.max(most - least, whole ? 4 : 1e-3);
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = Math.max(whole ? 1 : 0, power * [1, 2, 5, 10].find(factor => span / (power * factor) <= 5));
  const first = Math.floor(least / step);
  return Array.from({length: Math.ceil((least + span) / step - 1e-9) - first + 1}, (_, i) => Number(((first + i) * step).toPrecision(6)));
}

function decades(least, most) {
  const low = Math.floor(Math.log10(least));
  return Array.from({length: Math.max(2, Math.ceil(Math.log10(most)) - low + 1)}, (_, i) => Number(`1e${low + i}`));
}

const range = values => values.reduce(([least, most], value) => [Math.min(least, value), Math.max(most, value)], [Infinity, -Infinity]);

const short = value => (Math.abs(value) >= 1e4 ? `${value / 1e3}k` : value);

/** The plot as an image, with the colours that the page's style gives it, and its legend. */
async function picture(svg, series) {
  const copy = svg.cloneNode(true);
  const sources = [svg, ...svg.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((node, i) => {
    const style = getComputedStyle(sources[i]);
    ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'font-size', 'font-family'].forEach(name => node.style.setProperty(name, style.getPropertyValue(name)));
  });
  const named = series.filter(each => each.name !== undefined);
  const height = HEIGHT + 13 * named.length + 4;
  copy.append(...named.map(({name, colour}, i) => make('text', {x: LEFT, y: HEIGHT + 10 + 13 * i, style: `fill: ${colour}`}, `● ${name}`)));
  Object.entries({viewBox: `0 0 ${WIDTH} ${height}`, width: 4 * WIDTH, height: 4 * height}).forEach(([name, value]) => copy.setAttribute(name, value));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

/**
 * Each series is {points, line, colour, name}, where `line` is drawn through its {x, y}. A point is {x, y}, with `error`
 * for a bar to either side, `lit` to stand out, `pick` to be clicked and `title`. With `bands`, the errors are shaded too.
 */
export function plot(container, series, {xLabel, yLabel, yTicks, log = false, bands = false}) {
  const points = series.flatMap(each => each.points);
  if (!points.length) {
    container.replaceChildren(make('p', {class: 'hint'}, 'Nothing to plot.'));
    return;
  }
  const [low, high] = [range(points.map(({y}) => y))[0], range(points.map(({y, error = 0}) => y + Math.min(error, 2 * Math.abs(y))))[1]];
  const ys = yTicks ?? (log ? decades(low, high) : ticks(Math.min(0, low), high));
  const xs = ticks(0, range(points.map(({x}) => x))[1], true);
  const share = y => (log ? Math.log(y / ys[0]) / Math.log(ys.at(-1) / ys[0]) : (y - ys[0]) / (ys.at(-1) - ys[0]));
  const X = x => LEFT + (RIGHT - LEFT) * x / xs.at(-1);
  const Y = y => BOTTOM - (BOTTOM - TOP) * Math.max(0, Math.min(1, share(y)));
  const path = (some, side = 0) => some.map(({x, y, error = 0}) => `${X(x)},${Y(y + side * error)}`).join(' ');
  const draw = ({points: own, line = [], colour}) => make('g', colour ? {style: `color: ${colour}`} : {},
    ...(bands ? [make('polygon', {points: `${path(own, 1)} ${path([...own].reverse(), -1)}`})] : []),
    make('polyline', {points: path(line)}),
    ...own.flatMap(({x, y, error, lit, pick = () => {}, title}) => [
      ...(error ? [make('path', {class: 'error', d: `M${X(x) - 2},${Y(y - error)}h4m-2,0V${Y(y + error)}m-2,0h4`})] : []),
      make('circle', {cx: X(x), cy: Y(y), r: lit ? 4.5 : 2.4, class: lit ? 'selected' : '', click: pick}, ...(title ? [make('title', {}, title)] : [])),
    ]));
  const svg = make('svg', {viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': `${yLabel} against ${xLabel}`},
    ...ys.flatMap(y => [make('line', {x1: LEFT, x2: RIGHT, y1: Y(y), y2: Y(y)}), make('text', {x: LEFT - 6, y: Y(y) + 3, 'text-anchor': 'end'}, short(y))]),
    ...xs.map(x => make('text', {x: X(x), y: BOTTOM + 13, 'text-anchor': 'middle'}, x)),
    make('text', {class: 'x', x: (LEFT + RIGHT) / 2, y: BOTTOM + 28, 'text-anchor': 'middle'}, xLabel),
    make('text', {class: 'y', transform: `translate(11,${(TOP + BOTTOM) / 2}) rotate(-90)`, 'text-anchor': 'middle'}, yLabel),
    ...series.map(draw));
  container.replaceChildren(svg, make('div', {class: 'bar legend'},
    ...series.filter(each => each.name !== undefined).map(({name, colour}) => make('span', {}, make('span', {style: `color: ${colour}`}, '● '), name)),
    make('button', {class: 'save', click: async () => savePicture(`${container.id}.png`, await picture(svg, series))}, 'Save picture')));
}
