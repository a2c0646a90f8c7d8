// An experiment's page: all plants, or the one that the address names.
import {showDates} from 'dates';
import {byId, make, offerThemes} from 'dom';
import {Grid} from 'grid';
import {Groups} from 'groups';

function showFigures(plants) {
  const dates = plants.flatMap(plant => plant.dates);
  const count = grade => dates.filter(date => date.grade === grade).length;
  byId('figures').replaceChildren(...[['Plants', plants.length], ['Captures', dates.length], ['Good', count('good')], ['Doubtful', count('doubtful')], ['Failed', count('failed')]]
    .map(([name, value]) => make('div', {}, make('dt', {}, name), make('dd', {}, value))));
}

export function showExperiment({name, plants}) {
  const show = () => {
    const plant = plants.find(each => each.name === new URLSearchParams(location.hash.slice(1)).get('plant'));
    byId('overview').hidden = Boolean(plant);
    byId('plant').hidden = !plant;
    if (plant) showDates(plant);
    else groups.show();
    return plant;
  };
  offerThemes(show);
  const groups = new Groups(plants);
  new Grid(plants).show();
  showFigures(plants);
  byId('name').textContent = name;
  document.title = `${name} – Ramify`;
  addEventListener('hashchange', () => show() && byId('plant-name').focus());
  addEventListener('keydown', ({key}) => { if (key === 'Escape' && location.hash) location.hash = ''; });
  show();
}
