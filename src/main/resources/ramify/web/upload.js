// Starting a capture from a folder or a video that is dropped on the page or chosen.
import {ask, byId, say} from 'dom';

const IMAGE = /^(images\/)?[^./][^/]*\.(jpe?g|png|tiff?|hei[cf])$/i;
const VIDEO = /^[^./][^/]*\.(mp4|mov|m4v)$/i;

/** The part of a name that makes a photograph's name into its mask's, and the names of cameras that see no colour. */
const MASK = /^(mask|seg)[-_. ]|[-_. ](masks?|seg|matte|binary)$|\.(jpe?g|tiff?|png|heic)$/i;
const INVISIBLE = /(?<![a-z])(nir|ir|swir|fluo|psii|ps2|thermal|uv|depth)(?![a-z])/i;

/** A video takes the numbers of up to this many frames. */
const FRAMES_PER_VIDEO = 48;

/** All files below a dropped entry, as [path, file]. */
async function filesOf(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  const reader = entry.createReader();
  const found = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length;) {
    for (const child of batch) found.push(...await filesOf(child));
  }
  return found;
}

async function readJson(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (problem) {
    throw new Error(`${file.name} is not valid JSON: ${problem.message}`);
  }
}

/** Without the masks and other cameras' images that rigs write beside the views. */
function photographs(paths) {
  const stem = path => path.replace(/^.*\/|\.[^.]*$/g, '');
  const stems = new Set(paths.map(stem));
  const own = paths.filter(path => !(MASK.test(stem(path)) && stems.has(stem(path).replace(MASK, ''))));
  const visible = own.filter(path => !INVISIBLE.test(stem(path)));
  const taken = visible.length ? visible : own;
  const out = paths.filter(path => !taken.includes(path));
  if (out.length) say(`${taken.length} images are taken. Left out are ${out.length} masks or images of another camera, such as ${out[0]}`);
  return taken;
}

async function describe(files, form) {
  const named = pattern => [...files.keys()].filter(path => pattern.test(path)).sort(new Intl.Collator('en', {numeric: true}).compare);
  const all = named(IMAGE).length > 2 || !named(VIDEO).length ? named(IMAGE) : named(VIDEO);
  const found = () => photographs(all.some(path => path.includes('/')) ? all.filter(path => path.includes('/')) : all).map(image => ({image, name: image}));
  if (files.has('capture.json')) {
    const {frames = found(), ...header} = await readJson(files.get('capture.json'));
    return {header, frames};
  }
  // In form.elements, a field's name can be shadowed by a property of the list, as "length" is.
  const fields = new FormData(form);
  const number = name => (fields.get(name) === '' ? undefined : Number(fields.get(name)));
  return {header: {turntable: {stepDegrees: number('step'), focalPixels: number('focal')}, scale: {[fields.get('measure')]: number('length')}}, frames: found()};
}

/** Asks until the server is no longer busy or short of disk, and says meanwhile what it waits for. */
async function send(url, options) {
  for (let waited = false; ; waited = true) {
    try {
      const response = await ask(url, options);
      if (waited) say(null);
      return response;
    } catch (problem) {
      if (!problem.retryAfter) throw problem;
      say(`${problem.message}; trying again`);
      await new Promise(resolve => setTimeout(resolve, 1000 * problem.retryAfter));
    }
  }
}

async function upload(files, form) {
  const {header, frames} = await describe(files, form);
  const filmed = VIDEO.test(frames[0]?.image);
  if (frames.length < 2 && !filmed) throw new Error('That needs a video, or two JPEG, PNG, TIFF or HEIC images or more.');
  const id = form.elements.name.value;
  const url = `api/captures/${id}`;
  const fileAt = path => files.get(path?.replaceAll('\\', '/').replace(/^\.\//, ''));
  await send(url, {method: 'PUT', body: JSON.stringify(header)});
  location.hash = id;
  for (const [number, {image, mask, ...frame}] of frames.entries()) {
    const body = new FormData();
    body.set('frame', JSON.stringify(frame));
    if (fileAt(image)) body.set('image', fileAt(image));
    if (fileAt(mask)) body.set('mask', fileAt(mask));
    await send(`${url}/frames/${filmed ? FRAMES_PER_VIDEO * number : number}`, {method: 'PUT', body}).catch(problem => {
      if (problem.status !== 400) throw problem;
      say(`${image} is skipped: ${problem.message}`);
    });
  }
  await send(`${url}/finish`, {method: 'POST'});
}

export function acceptFolders() {
  const form = byId('rig');
  let files = new Map();
  const choose = entries => {
    const folder = entries[0]?.[0].includes('/') ? entries[0][0].split('/')[0] : '';
    files = new Map(entries.map(([path, file]) => [folder ? path.slice(folder.length + 1) : path, file]));
    form.elements.name.value = (folder || (entries.length === 1 && entries[0][0].replace(/\.[^.]*$/, '')) || 'plant').replace(/[^\w.-]/g, '-').replace(/^\W+|\.+$/g, '');
    byId('chosen').textContent = `${files.size} files${files.has('capture.json') ? ', with a capture.json' : '. A length below gives the scale'}.`;
    byId('send').disabled = !files.size;
    location.hash = '';
    if (files.has('capture.json')) form.requestSubmit();
  };
  byId('folder').onchange = byId('film').onchange = event => choose([...event.target.files].map(file => [file.webkitRelativePath || file.name, file]));
  addEventListener('dragover', event => event.preventDefault());
  addEventListener('drop', async event => {
    event.preventDefault();
    const entries = [...event.dataTransfer.items].map(item => item.webkitGetAsEntry()).filter(Boolean);
    choose(entries.length ? (await Promise.all(entries.map(filesOf))).flat() : [...event.dataTransfer.files].map(file => [file.name, file]));
  });
  form.onsubmit = event => {
    event.preventDefault();
    upload(files, form).catch(problem => say(problem.message));
  };
}
