// Slow things that the page does for the program: reading a file, and having a model read in a Worker.

import {fetchBytes} from './fetching.js';
import {messageOf} from './host.js';
import {folder, siteFile, unpack} from './site.js';

/** @typedef {{work: number, stop: AbortController, fraction: number, bytes?: Bytes, error?: string, whole?: boolean}} Errand */

/** @type {Promise<{script: string, compiled: WebAssembly.Module}> | undefined} */
let reader;

/** It is fetched when the first model is opened, and tried again if that fails. */
function loadReader() {
    reader ??= Promise.all([siteFile('reader.js', () => {}), siteFile('reader.wasm', () => {})]).then(async ([script, code]) => ({
        script: URL.createObjectURL(new Blob([script], {type: 'text/javascript'})),
        compiled: await WebAssembly.compile(code),
    }));
    reader.catch(() => reader = undefined);
    return reader;
}

/** @param {string} address */
function carriedName(address) {
    return address.startsWith('page://here/') ? decodeURIComponent(address.slice('page://here/'.length)) : null;
}

export class Errands {
    /** @type {Map<string, Errand>} */
    #all = new Map();

    /** @param {import('./host.js').Host} host @param {import('./files.js').Files} files @param {() => void} announce */
    constructor(host, files, announce) {
        this.host = host;
        this.files = files;
        this.announce = announce;
    }

    /** Starts it, or tells how it stands. @param {{kind: string, about: any, work: number}} asked */
    look(asked) {
        const key = JSON.stringify(asked), errand = this.#all.get(key) ?? this.#start(asked);
        this.#all.set(key, errand);
        if (!errand.bytes) return {fraction: errand.fraction, error: errand.error, whole: errand.whole};
        this.host.incoming = errand.bytes;
        return {size: errand.bytes.length};
    }

    /** What a piece of work has asked for lasts as long as it does. @param {number} work */
    end(work) {
        for (const [key, errand] of this.#all) {
            if (errand.work !== work) continue;
            errand.stop.abort();
            this.#all.delete(key);
        }
    }

    /** @param {{kind: string, about: any, work: number}} asked */
    #start({kind, about, work}) {
        /** @type {Errand} */
        const errand = {work, stop: new AbortController(), fraction: 0, bytes: kind === 'read' ? this.files.atHand(about) : undefined};
        if (errand.bytes) return errand;
        const done = kind === 'read' ? this.#read(about, errand) : kind === 'model' ? this.#readModel(about, errand) : this.#copyPicture();
        done.then(bytes => errand.bytes = bytes, error => errand.error = messageOf(error)).finally(this.announce);
        return errand;
    }

    /** @param {string} place @param {Errand} errand */
    #read(place, errand) {
        if (place.startsWith('/')) return this.files.read(place);
        const name = carriedName(place);
        return name === null ? fetchBytes(place, done => errand.fraction = done, {signal: errand.stop.signal}) : unpack(`file/${name}`);
    }

    /** @param {ReadingJob} job @param {Errand} errand @returns {Promise<Bytes>} */
    async #readModel(job, errand) {
        const name = carriedName(job.place);
        if (name !== null) return unpack(`model/${name}\n${job.choices}`);
        const {script, compiled} = await loadReader();
        errand.stop.signal.throwIfAborted();
        const worker = new Worker(script);
        errand.stop.signal.onabort = () => worker.terminate();
        worker.postMessage({compiled, job, folder, handed: this.files.handedWith(job.place)});
        return new Promise((resolve, reject) => {
            worker.onerror = () => reject(new Error('its reader could not be started'));
            worker.onmessage = ({data}) => {
                errand.fraction = data.fraction ?? 1;
                if ('fraction' in data) return;
                worker.terminate();
                errand.whole = data.whole;
                if (data.bytes) resolve(data.bytes);
                else reject(new Error(data.error));
            };
        });
    }

    async #copyPicture() {
        const picture = new Blob([this.host.takeGiven()], {type: 'image/png'});
        try {
            await navigator.clipboard.write([new ClipboardItem({'image/png': picture})]);
        } catch {
            throw new Error('the browser did not let the page copy the picture; download it instead');
        }
        return new Uint8Array();
    }
}
