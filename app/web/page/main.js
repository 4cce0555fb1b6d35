// Starts the program, joins it to the page, and gives the page its `frusta` object.

import start from 'program';

import {Errands} from './errands.js';
import {Files} from './files.js';
import {Host, messageOf, startProgram} from './host.js';
import {copyText, Keys} from './keys.js';
import {letteringAnswers} from './lettering.js';
import {embedded, namesSomething, Navigation, pageAddress, wholeAddress} from './navigation.js';
import {Pointer} from './pointer.js';
import {Scheduler} from './scheduler.js';
import {canvas, cover, openContext, Screen} from './screen.js';
import {carried, folder, siteFile} from './site.js';
import {element, Transcript} from './transcript.js';
import {Typing} from './typing.js';

const host = new Host(), scheduler = new Scheduler(crashed);

/** What the next frame is to be told. @type {{events: WindowEvent[], calls: object[], stirred: boolean}} */
let news = {events: [], calls: [], stirred: true};

/** @type {Map<number, {resolve: (value: unknown) => void, reject: (error: Error) => void}>} */
const unanswered = new Map();
let callsMade = 0, running = false, unsaved = false;
/** @type {Error | undefined} */
let failure;

function stir() {
    news.stirred = true;
    if (running) scheduler.askForFrame();
}

/** @type {Send} */
function send(event) {
    if (!running) return;
    news.events.push(event);
    stir();
}

/** @type {Call} */
function call(method, about = null) {
    return new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        unanswered.set(++callsMade, {resolve, reject});
        news.calls.push({id: callsMade, method, about});
        stir();
    });
}

/** @param {Error} error */
function fail(error) {
    failure = error;
    running = false;
    cover(error.message);
    for (const {reject} of unanswered.values()) reject(error);
}

/** @param {unknown} error */
function crashed(error) {
    console.error(error);
    fail(new Error(`Frusta has stopped (${messageOf(error)}). Reload the page; your answers so far are kept.`));
}

/** @param {Files} files */
function takeFiles(files) {
    /** @param {unknown} error */
    const report = error => call('report', messageOf(error));
    addEventListener('dragover', event => event.preventDefault());
    addEventListener('drop', event => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        files.handDropped(event.dataTransfer).then(handed => call('drop', handed), report);
    });
    const chooser = /** @type {HTMLInputElement} */ (element('chooser'));
    let method = 'drop', small = false;
    chooser.onchange = () => {
        const chosen = [...chooser.files ?? []];
        chooser.value = '';
        if (chosen.length > 0) files.handChosen(chosen, small).then(paths => call(method, {paths, folder: chooser.webkitdirectory}), report);
    };
    host.answers.choose = asked => {
        [method, small, chooser.webkitdirectory] = ['chosen', asked.small, asked.folder];
        chooser.click();
    };
    host.answers.written = move => files.written(move);
}

/** @param {Screen} screen @param {Navigation} navigation */
function followTheWindow(screen, navigation) {
    const typing = new Typing(/** @type {HTMLTextAreaElement} */ (element('field')), canvas, send);
    const keys = new Keys(element('stage'), send, typing), transcript = new Transcript(call);
    const pointer = new Pointer(canvas, send, {keys, typing, embedded});
    Object.assign(host.answers, screen.answers(), letteringAnswers(host), /** @type {Answers} */ ({
        news: () => {
            const told = {...news, ...screen.fit()};
            news = {events: [], calls: [], stirred: false};
            return told;
        },
        shown: (/** @type {Shown} */ shown) => {
            pointer.shown = shown;
            unsaved = shown.unsaved;
            canvas.style.cursor = shown.hand ? 'pointer' : '';
            document.body.classList.toggle('light', shown.light);
            Object.assign(element('corner').style, {right: `${canvas.clientWidth - shown.panes[2]}px`, top: `${shown.panes[1]}px`});
            element('corner').hidden = shown.menuOpen;
            const notice = element(shown.failed ? 'alert' : 'status');
            if (notice.textContent !== shown.notice) notice.textContent = shown.notice;
            element(shown.failed ? 'status' : 'alert').textContent = '';
            if (shown.boxes && news.events.length === 0) typing.show(shown.boxes);
            if (shown.lesson === undefined) return;
            transcript.show(shown.lesson);
            navigation.note(shown.lesson);
        },
        title: title => void (document.title = title),
        copy: text => void copyText(text),
        paste: () => void keys.paste(),
        address: pageAddress,
        font: name => {
            document.fonts.add(new FontFace(name, host.takeGiven()));
        },
    }));
}

/** @param {Errands} errands */
function runThePool(errands) {
    Object.assign(host.answers, /** @type {Answers} */ ({
        start: ({lane, later}) => scheduler.start(lane, later ? 250 : 0),
        ended: work => errands.end(work),
        announce: () => scheduler.announce(),
        frame: delay => scheduler.askForFrame(delay),
        errand: asked => errands.look(asked),
        answer: ({id, value, error}) => {
            if (error === undefined) unanswered.get(id)?.resolve(value);
            else unanswered.get(id)?.reject(new Error(error));
            unanswered.delete(id);
        },
    }));
}

/** @returns {Promise<{files: Files, navigation: Navigation}>} */
async function launch() {
    if (location.protocol === 'file:' && !carried)
        throw new Error("This site needs a web server, such as 'python3 -m http.server'. For one file that opens from a disk, use 'frusta page'.");
    const context = openContext();
    const code = await siteFile('frusta.wasm', done => cover('Loading Frusta…', 0.9 * done), PROGRAM_BYTES);
    const compiled = await WebAssembly.compile(code).catch(error => {
        throw new Error(`This browser cannot run Frusta's WebAssembly (${messageOf(error)}). Update it, or use the desktop program.`);
    });
    const navigation = new Navigation(call);
    /** @type {Files | undefined} */
    let files;
    await startProgram(start, compiled, {host, scheduler}, program => {
        const screen = new Screen(program, context, stir);
        takeFiles(files = new Files(program.FS));
        followTheWindow(screen, navigation);
        runThePool(new Errands(host, files, () => scheduler.announce()));
        const gliding = !matchMedia('(prefers-reduced-motion: reduce)').matches;
        host.answers['start up'] = () => ({folder, embedded, gliding, empty: namesSomething(), context: screen.handle});
    });
    running = true;
    if (self === top) canvas.focus();
    return {files: /** @type {Files} */ (files), navigation};
}

const launched = launch();
launched.catch(error => fail(error instanceof Error ? error : new Error(messageOf(error))));

const ready = launched.then(async ({navigation}) => {
    // From its first frame on, the program shows its own progress.
    call('controls').then(() => cover(''), () => {});
    await navigation.start();
});
ready.catch(() => {}); // the page has said why

/** Calls wait for what the address names, whether or not that opens. */
const started = ready.catch(() => {}).then(() => launched);
started.catch(() => {});

const frusta = {
    ready,

    /** @param {string | URL | Blob | Iterable<Blob>} given an address, or a file, or a model with its side files */
    async open(given) {
        const {files} = await started;
        if (typeof given === 'string' || given instanceof URL) {
            const address = wholeAddress(String(given));
            if (address.includes('#scene=')) return void await call('follow', address);
            if (!/^(blob|data):/.test(address)) return void await call('open', address);
            given = await (await fetch(address)).blob();
        }
        const all = given instanceof Blob ? [given] : [...given];
        await call('open', {paths: files.hand(all.map(file => [file instanceof File && file.name || 'model', file]))});
    },
    scene: () => started.then(() => call('scene')),
    /** @param {object} scene */
    setScene: scene => started.then(async () => void await call('setScene', JSON.stringify(scene) ?? '')),
    /** @param {Iterable<number>} point */
    trace: point => started.then(() => call('trace', Array.from(point ?? []))),
    /** @param {{width?: number, height?: number}} [size] @returns {Promise<Blob | undefined>} */
    async picture({width, height} = {}) {
        const {files} = await started, name = `.picture-${++callsMade}.png`;
        let picture;
        files.awaited.set(name, file => picture = file);
        await call('picture', {width, height, name}).finally(() => files.awaited.delete(name));
        return picture;
    },
    link: () => started.then(() => call('link')),
    controls: () => launched.then(() => call('controls')),
};
Object.assign(window, {frusta});

element('alone').hidden = !embedded;
element('alone').onclick = () => frusta.link().then(link => open(link), error => call('report', messageOf(error)));
addEventListener('beforeunload', event => {
    if (unsaved) event.preventDefault();
});
