'use strict';

// The page only passes the form to the program in the worker, and shows its
// answers. HTML from the program is made by escaping templates; whatever else
// comes from the box or the address is set as text.

const $ = id => document.getElementById(id);
const form = $('form');
const box = $('system');
const examples = [...$('examples').querySelectorAll('option[data-text]')];
const optionNames = ['method', 'new', 'steps', 'independent', 'as', 'direction', 'start', 'time', 'in', 'degree', 'for', 'explain'];
const actions = ['analyze', 'invariants', 'solve'];

// ---- The worker

const program = fetch('algent.wasm').then(response => {
  if (!response.ok) throw new Error(`the server says ${response.status}`);
  // It compiles as it arrives, whatever type the server gives it.
  return WebAssembly.compileStreaming(new Response(response.body, { headers: { 'Content-Type': 'application/wasm' } }));
});

let worker = null;
let listener = null; // hears the messages of the request under way

// interrupt abandons the request under way. A busy worker hears nothing, so it is ended.
function interrupt() {
  if (!listener) return;
  worker?.terminate();
  worker = null;
  listener = null;
}

// exchange posts to the worker and waits for its last message. If it is interrupted, it never returns.
function exchange(data, onMessage) {
  return new Promise((resolve, reject) => {
    listener = message => {
      if (!message) {
        interrupt();
        reject(new Error('The computation failed, perhaps for lack of memory. The command-line program can go further.'));
      } else if (message.last) {
        listener = null;
        resolve(message);
      } else {
        onMessage(message);
      }
    };
    worker.postMessage(data);
  });
}

let turn = 0; // counts requests and stops, so that an overtaken request gives way

async function ask(request, onMessage) {
  const mine = ++turn;
  const compiled = await program.catch(error => {
    throw new Error(`The program could not be loaded (${error.message}). This page must come from a web server, not from a file.`);
  });
  if (mine !== turn) return new Promise(() => {});
  interrupt();
  if (!worker) {
    worker = new Worker('worker.js');
    worker.onmessage = ({ data }) => listener?.(JSON.parse(data));
    worker.onerror = () => listener?.(null);
    await exchange(compiled);
  }
  return exchange(JSON.stringify(request), onMessage);
}

// ---- The form and the address

const fields = () => [...$('fields').querySelectorAll('input')];

function formRequest(action) {
  const text = box.value.normalize('NFC'); // as the program counts columns
  const request = { action, system: examples.find(example => example.dataset.text === text)?.value ?? text };
  request.set = fields().filter(field => field.value.trim()).map(field => `${field.dataset.name}=${field.value.trim()}`);
  for (const name of optionNames) request[name] = (new FormData(form).get(name) ?? '').trim();
  return request;
}

function addressOf(request) {
  const pairs = [['system', request.system], ...request.set.map(setting => ['set', setting])];
  pairs.push(...optionNames.map(name => [name, request[name]]));
  if (request.action !== 'analyze') pairs.push(['action', request.action]);
  const encoded = text => encodeURIComponent(text.toWellFormed?.() ?? text)
    .replace(/[!'()*]/g, sign => '%' + sign.charCodeAt(0).toString(16)); // mail programs cut links at these
  return '#' + pairs.filter(([, value]) => value).map(([name, value]) => `${name}=${encoded(value)}`).join('&');
}

function readAddress() {
  // A plus is a space only where a form encoded it, and then no = or %20 is left in the value.
  const pairs = location.hash.slice(1).split('&');
  return new URLSearchParams(pairs.map(pair => /=.*=|%20/.test(pair) ? pair.replaceAll('+', '%2B') : pair).join('&'));
}

function addField({ name, label, value, size }) {
  const caption = document.createElement('span');
  if (label) caption.innerHTML = label;
  else caption.textContent = name;
  const input = Object.assign(document.createElement('input'), { placeholder: value, spellcheck: false, autocapitalize: 'off' });
  input.dataset.name = name;
  if (size) input.dataset.size = 'yes';
  input.setAttribute('aria-label', `the value of ${name}`);
  $('fields').appendChild(document.createElement('label')).append(caption, input);
  $('parameters').hidden = false;
  return input;
}

function showFields(parameters) {
  const typed = new Map(fields().map(field => [field.dataset.name, field.value]));
  const focused = document.activeElement.dataset.name;
  $('fields').replaceChildren();
  $('parameters').hidden = true;
  for (const parameter of parameters) {
    const field = addField(parameter);
    field.value = typed.get(parameter.name) ?? '';
    if (parameter.name === focused) field.focus();
  }
}

function setField(setting) {
  const [name, ...value] = setting.split('=').map(part => part.trim());
  const field = fields().find(field => field.dataset.name === name) ?? addField({ name, value: '' });
  field.value = value.join('=');
}

// ---- What the page shows

function showReading(html) {
  $('reading').innerHTML = html ?? '';
  $('understood').hidden = !html;
}

function showStatus(text, busy) {
  $('status').textContent = text;
  $('progress').hidden = $('stop').hidden = !busy;
  $('output').setAttribute('aria-busy', busy);
}

// offerMethod adds a button for a method that applies to a refused field.
function offerMethod(method) {
  const button = Object.assign(document.createElement('button'), { type: 'button', textContent: `Use ${method}` });
  button.addEventListener('click', () => {
    form.elements.method.value = method;
    $('options').open = true;
    run('analyze');
  });
  $('fault').append(button, ' ');
}

function showFault({ message, before, marked, after, methods = [] }) {
  const paragraph = Object.assign(document.createElement('p'), { textContent: message });
  $('fault').replaceChildren(paragraph);
  $('fault').hidden = false;
  methods.forEach(offerMethod);
  $('fault').scrollIntoView({ block: 'nearest' });
  if (!marked) return;
  const context = 60;
  const mark = Object.assign(document.createElement('mark'), { textContent: marked.split('\n')[0] || ' ' });
  const rest = marked.includes('\n') ? '' : after.split('\n')[0].slice(0, context);
  $('fault').appendChild(document.createElement('pre')).append(before.split('\n').pop().slice(-context), mark, rest);
  box.focus();
  box.setSelectionRange(before.length, before.length + marked.length);
}

function showResult(answer) {
  $('result').innerHTML = answer.result;
  for (const name of ['command', 'latex', 'json']) $(name).textContent = answer[name];
  URL.revokeObjectURL($('save-json').href);
  $('save-json').href = URL.createObjectURL(new Blob([answer.json], { type: 'application/json' }));
  $('exports').hidden = false;
  const isBelow = $('output').offsetTop > form.offsetTop + form.offsetHeight;
  if (isBelow) $('output').focus({ preventScroll: true });
  if (isBelow || $('output').getBoundingClientRect().top < 0) $('output').scrollIntoView();
}

function clearResult() {
  $('result').replaceChildren();
  $('exports').hidden = $('fault').hidden = true;
  $('copied').textContent = '';
}

// ---- Actions

let typing = 0; // the timer that reads the text after a pause
let lastRead = null; // the text that the fields belong to

async function read() {
  const request = formRequest('read');
  const sizes = fields().filter(field => field.dataset.size).map(field => field.value.trim()).join(' ').trim();
  const key = JSON.stringify([request.system, request.independent, request.as, request.method, request.new, sizes]);
  if (key === lastRead) return;
  const answer = await ask(request);
  lastRead = key;
  showReading(answer.reading);
  if (answer.parameters) showFields(answer.parameters);
}

// run does an action, with any further settings. The address follows, unless it is what asks.
async function run(action, { settings = [], fromAddress = false } = {}) {
  clearTimeout(typing);
  clearResult();
  showStatus(worker ? 'Working…' : 'Starting…', true);
  try {
    await read();
    settings.forEach(setField);
    await read(); // a size among the settings changes the other fields
    settings.forEach(setField);
    const request = formRequest(action);
    if (!fromAddress && location.hash !== addressOf(request)) history.pushState(null, '', addressOf(request));
    const answer = await ask(request, message => {
      if (message.reading) showReading(message.reading);
      showStatus(message.progress ?? 'Working…', true);
    });
    showStatus('', false);
    if (answer.fault) showFault(answer.fault);
    else showResult(answer);
    $('output').classList.toggle('stale', addressOf(formRequest(action)) !== addressOf(request));
  } catch (error) {
    showStatus('', false);
    showFault(error);
  }
}

function stop() {
  if ($('stop').hidden) return;
  turn++;
  interrupt();
  if (document.activeElement === $('stop')) $('analyze').focus();
  showStatus('Stopped.', false);
}

function load(system) {
  form.reset();
  box.value = examples.find(example => example.value === system)?.dataset.text ?? system;
  showFields([]);
  lastRead = null;
}

function openAddress() {
  const address = readAddress();
  if (!address.has('system')) return;
  load(address.get('system'));
  for (const name of optionNames.filter(name => address.get(name))) {
    const control = form.elements[name];
    if (control.type === 'checkbox') control.checked = true;
    else control.value = address.get(name);
    $('options').open = true;
  }
  const action = actions.find(action => action === address.get('action')) ?? 'analyze';
  run(action, { settings: address.getAll('set'), fromAddress: true });
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    $('copied').textContent = 'Copied.';
  } catch {
    $('copied').textContent = 'The browser does not allow copying. The LaTeX is below, and the link is the address.';
    $('latex-details').open = true;
  }
}

form.addEventListener('submit', event => {
  event.preventDefault();
  run(event.submitter?.value ?? 'analyze');
});
form.addEventListener('input', event => {
  if (event.target === $('examples')) return;
  if (!$('exports').hidden) $('output').classList.add('stale');
  clearTimeout(typing);
  typing = setTimeout(() => $('stop').hidden && read().catch(() => {}), 400); // an action reports what went wrong
});
$('examples').addEventListener('change', ({ target }) => {
  const name = target.value;
  if (!name) return;
  load(name);
  target.value = name; // the arrow keys go on from here
  run('analyze');
});
addEventListener('keydown', event => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run('analyze');
  if (event.key === 'Escape') stop();
});
$('result').addEventListener('click', ({ target }) => {
  if (target.dataset.settings) run('analyze', { settings: target.dataset.settings.split('\n') });
});
$('stop').addEventListener('click', stop);
$('copy-latex').addEventListener('click', () => copy($('latex').textContent));
$('copy-link').addEventListener('click', () => copy(location.href));
addEventListener('hashchange', openAddress);
openAddress();
