// The user's files: those handed to the page, those that it keeps in the browser's storage, and downloads.

import {checkSize, notHanded} from './fetching.js';
import {nameFile} from './host.js';

/** @typedef {[name: string, content: Blob][]} Named */

const keptPrefix = 'frusta:';
const mostFiles = 20000;

/** @type {Record<string, string>} */
const types = {png: 'image/png', jpg: 'image/jpeg', jpeg: 'image/jpeg', svg: 'image/svg+xml', json: 'application/json'};

/** @param {FileSystemEntry} entry @param {Named} found */
async function gather(entry, found) {
    if (found.length > mostFiles) throw new Error(`that folder has more than ${mostFiles} files; drop a smaller one`);
    if (entry.isFile) {
        found.push([entry.fullPath, await new Promise((take, fail) => /** @type {FileSystemFileEntry} */ (entry).file(take, fail))]);
        return;
    }
    // Each call gives some more of them.
    for (const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader(); ;) {
        /** @type {FileSystemEntry[]} */
        const some = await new Promise((take, fail) => reader.readEntries(take, fail));
        if (some.length === 0) return;
        for (const each of some) await gather(each, found);
    }
}

export class Files {
    /** @type {Map<string, Blob>} */
    #handed = new Map();
    /** @type {Map<string, Bytes>} */
    #atHand = new Map();
    /** Those who wait for a file in place of its download, by its name. @type {Map<string, (file: Blob) => void>} */
    awaited = new Map();
    #times = 0;

    /** @param {FileSystemOfProgram} system */
    constructor(system) {
        this.system = system;
        this.#readKept();
        addEventListener('storage', () => this.#readKept()); // another tab has added answers
    }

    #readKept() {
        try {
            for (const [key, text] of Object.entries(localStorage))
                if (key.startsWith(`${keptPrefix}/kept/`)) this.#keep(key.slice(keptPrefix.length), new TextEncoder().encode(text));
        } catch {
            // Storage is forbidden here. The user is told when there is something to keep.
        }
    }

    /** @param {string} path @param {Bytes} bytes */
    #keep(path, bytes) {
        nameFile(this.system, path);
        this.#atHand.set(path, bytes);
    }

    /** Each handful gets a folder of its own. @param {Named} named */
    hand(named) {
        const root = `/handed/${++this.#times}`;
        return named.map(([name, content]) => {
            const path = [root, ...name.split('/').filter(step => !['', '.', '..'].includes(step))].join('/');
            nameFile(this.system, path);
            this.#handed.set(path, content);
            return path;
        });
    }

    /** @param {DataTransfer} dropped */
    async handDropped(dropped) {
        const entries = [...dropped.items].map(item => item.webkitGetAsEntry()).filter(entry => entry !== null);
        const folder = entries.some(entry => entry.isDirectory);
        /** @type {Named} */
        const named = folder ? [] : [...dropped.files].map(file => [file.name, file]);
        for (const entry of folder ? entries : []) await gather(entry, named);
        return {paths: this.hand(named), folder};
    }

    /** `small` files are read at once, since the program may be unable to wait for them. @param {File[]} files @param {boolean} small */
    async handChosen(files, small) {
        const paths = this.hand(files.map(file => [file.webkitRelativePath || file.name, file]));
        for (const path of small ? paths : []) this.#atHand.set(path, await this.read(path));
        return paths;
    }

    /** All that came together with a file. @param {string} path */
    handedWith(path) {
        const root = `${path.split('/', 3).join('/')}/`;
        return new Map([...this.#handed].filter(([other]) => other.startsWith(root)));
    }

    /** @param {string} path */
    atHand(path) {
        return this.#atHand.get(path);
    }

    /** @param {string} path */
    async read(path) {
        const file = this.#handed.get(path);
        if (!file) throw new Error(notHanded);
        checkSize(file.size);
        return new Uint8Array(await file.arrayBuffer());
    }

    /** False if it was to be kept, and could not be. @param {{from: string, to: string}} move */
    written({from, to}) {
        const bytes = this.system.readFile(from), name = to.slice(to.lastIndexOf('/') + 1);
        if (to.startsWith('/kept/')) {
            this.#keep(to, bytes);
            try {
                localStorage.setItem(keptPrefix + to, new TextDecoder().decode(bytes));
                return true;
            } catch {
                return false;
            }
        }
        const file = new Blob([bytes], {type: types[name.slice(name.lastIndexOf('.') + 1)] ?? 'application/octet-stream'});
        (this.awaited.get(name) ?? (() => download(file, name)))(file);
        return true;
    }
}

/** @param {Blob} file @param {string} name */
function download(file, name) {
    const link = Object.assign(document.createElement('a'), {href: URL.createObjectURL(file), download: name});
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
