// The grid of plants by dates, a page at a time.
import {badge, byId, make} from 'dom';

/** A page holds about so many pictures. */
const CELLS = 300;

const WEIGHTS = {good: 0, doubtful: 1, failed: 2};

/** A date without its time, or a day's number. */
export const dayOf = ({date, day}) => date.slice(0, 10) || `day ${day}`;

export const fileOf = ({id}, name) => `${encodeURIComponent(id)}/${name}`;

export const hasPicture = ({outlines = {}}) => Object.keys(outlines).length > 0;

export const labelsOf = plant => plant.labels.filter(([, text]) => text).map(([name, text]) => `${name}: ${text}`);

/** A capture with no result has no report to open. */
function cell(date, plant) {
  const picture = hasPicture(date) ? [make('img', {src: fileOf(date, 'thumbnail.jpg'), loading: 'lazy', alt: `${plant.name} on ${dayOf(date)}`})] : [];
  return make('a', {...(date.outlines && {href: fileOf(date, 'report.html')}), title: date.why}, ...picture, badge(make('span'), date.grade));
}

export class Grid {
  constructor(plants) {
    const dates = plants.flatMap(plant => plant.dates).sort((a, b) => a.day - b.day);
    Object.assign(this, {plants, days: [...new Set(dates.map(dayOf))], page: 0});
    byId('search').oninput = byId('order').onchange = () => this.turnTo(0);
    byId('earlier').onclick = () => this.turnTo(this.page - 1);
    byId('later').onclick = () => this.turnTo(this.page + 1);
  }

  turnTo(page) {
    this.page = page;
    this.show();
    byId('pictures').scrollTop = 0;
  }

  chosen() {
    const search = byId('search').value.trim().toLowerCase();
    const doubt = plant => (byId('order').value === 'doubt' ? plant.dates.reduce((sum, date) => sum + WEIGHTS[date.grade], 0) : 0);
    return this.plants.filter(plant => [plant.name, ...labelsOf(plant)].some(text => text.toLowerCase().includes(search))).sort((a, b) => doubt(b) - doubt(a));
  }

  show() {
    const plants = this.chosen();
    const size = Math.max(5, Math.floor(CELLS / this.days.length));
    const pages = Math.max(1, Math.ceil(plants.length / size));
    this.page = Math.max(0, Math.min(pages - 1, this.page));
    const row = plant => make('tr', {},
      make('th', {scope: 'row'}, make('a', {href: `#${new URLSearchParams({plant: plant.name})}`}, plant.name), ...labelsOf(plant).slice(0, 5).map(text => make('small', {}, text))),
      ...this.days.map(day => make('td', {}, ...plant.dates.filter(date => dayOf(date) === day).map(date => cell(date, plant)))));
    byId('grid').replaceChildren(
      make('thead', {}, make('tr', {}, ...['Plant', ...this.days].map(title => make('th', {}, title)))),
      make('tbody', {}, ...plants.slice(this.page * size, (this.page + 1) * size).map(row)));
    byId('page').textContent = `${this.page + 1} of ${pages}`;
    byId('page').parentElement.hidden = pages === 1;
  }
}
