// Small helpers. Text reaches the page only as text nodes, so no name can become markup.

export const byId = id => document.getElementById(id);

const SVG_TAGS = new Set(['svg', 'line', 'circle', 'polyline', 'polygon', 'path', 'text', 'g', 'title']);

/** Makes an element. Attributes that are functions become listeners. */
export function make(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag) ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/** Shows a problem, or clears it. */
export function say(problem) {
  byId('message').textContent = problem ?? '';
  byId('message').hidden = !problem;
}

export function download(name, blob) {
  make('a', {href: URL.createObjectURL(blob), download: name}).click();
}

/** Saves an image or a canvas as a PNG, on the page's own ground. `more` draws over it. */
export function savePicture(name, source, ...more) {
  const context = make('canvas', {width: source.width, height: source.height}).getContext('2d');
  context.fillStyle = themed('--card');
  context.fillRect(0, 0, source.width, source.height);
  [source, ...more].forEach(layer => context.drawImage(layer, 0, 0, source.width, source.height));
  context.canvas.toBlob(blob => download(name, blob));
}

/** What the browser keeps for this page. It may refuse, as in a private window. */
export const memory = {
  get(key) {
    try { return JSON.parse(localStorage.getItem(`ramify ${key}`)); } catch { return null; }
  },
  set(key, value) {
    try { localStorage.setItem(`ramify ${key}`, JSON.stringify(value)); return true; } catch { return false; }
  },
};

/** One of the style's colours. */
export const themed = name => getComputedStyle(document.documentElement).getPropertyValue(name);

/** Follows the system's theme until the button is pressed, and then calls back. */
export function offerThemes(redraw) {
  const use = theme => {
    document.documentElement.dataset.theme = theme;
    byId('theme').textContent = theme === 'light' ? 'Dark theme' : 'Light theme';
  };
  use(memory.get('theme') ?? (matchMedia('(prefers-color-scheme: light)').matches ? 'light' : 'dark'));
  byId('theme').onclick = () => {
    use(document.documentElement.dataset.theme === 'light' ? 'dark' : 'light');
    memory.set('theme', document.documentElement.dataset.theme);
    redraw();
  };
}

/** The same hues as in the overlays, from 0 to 1. */
export const hueOf = id => (0.48 + 0.68 * (id * 0.618034 % 1)) % 1;

/** A part's colour, which shows on either theme and on a photograph. */
export const colourOf = id => `hsl(${Math.round(360 * hueOf(id))}, 85%, ${document.documentElement.dataset.theme === 'light' ? 46 : 66}%)`;

/** Makes an element show a state or a grade, or hides it for none. */
export const badge = (element, word) => Object.assign(element, {textContent: word, className: `badge ${word}`, hidden: !word});

/** Calls back for a press and release at one place, which is a click and not a drag. */
export function onTap(element, action) {
  let pressed = null;
  element.addEventListener('pointerdown', event => { pressed = event; });
  element.addEventListener('pointerup', event => pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 4 && action(event));
}

/** Fetches, and throws the server's own reason for a refusal. */
export async function ask(url, options) {
  const response = await fetch(url, options);
  if (response.ok) return response;
  const reason = await response.json().then(body => body.error, () => response.statusText);
  throw Object.assign(new Error(reason), {status: response.status, retryAfter: Number(response.headers.get('Retry-After'))});
}
