// The Worker that reads one model; see ../reader.cpp. Here, unlike in the page, a file can simply be waited for.

import start from 'program';

import {checkSize, fetchBytes, notHanded, refusal, unreachable} from './fetching.js';
import {Host, messageOf, nameFile, startProgram} from './host.js';

/** @type {Map<string, Bytes | Error>} */
const fetched = new Map();

/** @param {string} address */
function fetchNow(address) {
    if (!fetched.has(address)) {
        const request = new XMLHttpRequest();
        try {
            request.open('GET', address, false);
            request.responseType = 'arraybuffer';
            request.send();
            fetched.set(address, request.status === 200 ? new Uint8Array(request.response) : new Error(refusal(request.status)));
        } catch {
            fetched.set(address, new Error(unreachable));
        }
    }
    return /** @type {Bytes | Error} */ (fetched.get(address));
}

/** @param {string} place @param {Map<string, Blob>} handed @returns {Bytes} */
function read(place, handed) {
    if (!place.startsWith('/')) {
        const content = fetchNow(place);
        if (content instanceof Error) throw content;
        return content;
    }
    const file = handed.get(place);
    if (!file) throw new Error(notHanded);
    checkSize(file.size);
    try {
        return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
    } catch {
        throw new Error('cannot be read: it has changed or moved since it was handed to the page; drop it again');
    }
}

/** @param {{compiled: WebAssembly.Module, job: ReadingJob, handed: Map<string, Blob>, folder: string}} order */
async function serve({compiled, job, handed, folder}) {
    const fetchingShare = job.place.startsWith('/') ? 0 : 0.5;
    let told = 0;
    /** @param {number} fraction */
    const report = fraction => {
        if (Math.abs(fraction - told) > 0.01) postMessage({fraction: told = fraction});
    };
    if (fetchingShare > 0) fetched.set(job.place, await fetchBytes(job.place, done => report(fetchingShare * done)).catch(error => error));

    const host = new Host();
    Object.assign(host.answers, /** @type {Answers} */ ({
        job: () => ({...job, folder}),
        progress: done => report(fetchingShare + (1 - fetchingShare) * done),
        'can be fetched': address => !(fetchNow(address) instanceof Error),
        read: place => {
            try {
                host.incoming = read(place, handed);
                return {size: host.incoming.length};
            } catch (error) {
                return {error: messageOf(error)};
            }
        },
        done: () => {
            const bytes = host.takeGiven();
            postMessage({bytes}, {transfer: [bytes.buffer]});
        },
        failed: error => postMessage({error, whole: true}),
    }));
    await startProgram(start, compiled, {host}, program => {
        for (const path of handed.keys()) nameFile(program.FS, path);
    });
}

onmessage = ({data}) => serve(data).catch(error => postMessage({
    error: `the reader crashed on it (${messageOf(error)}). That need not be the file's fault; try the desktop program Frusta`,
}));
