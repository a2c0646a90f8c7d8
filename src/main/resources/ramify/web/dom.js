// Small helpers. Text reaches the page only as text nodes, so no name can become markup.

export const byId = id => document.getElementById(id);

const SVG_TAGS = new Set(['svg', 'line', 'circle', 'polyline', 'path', 'text']);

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

/** The same hues as in the overlays, from 0 to 1. */
export const hueOf = id => (0.48 + 0.68 * (id * 0.618034 % 1)) % 1;

/** A part's colour, light enough to show on a dark page. */
export const colourOf = id => `hsl(${Math.round(360 * hueOf(id))}, 90%, 66%)`;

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
