// Fetching, with causes that read well after a file's name.

import {usableMemory} from './host.js';

export const unreachable = 'cannot be fetched: the network is down, or its server does not let this page read it (CORS)';
export const notHanded = 'cannot be opened: it was not handed to the page; drop it together with the files that need it';

/** @param {number} status */
export function refusal(status) {
    return status === 404 ? 'was not found at that address (HTTP 404); check the name and the folder'
                          : `cannot be fetched: its server answers HTTP ${status}`;
}

/** @param {number} size */
export function checkSize(size) {
    if (size > usableMemory / 2)
        throw new Error(`is too large for the memory that a browser gives: it has ${Math.round(size / 1e6)} MB or more; ` +
                        'open it in the desktop program Frusta');
}

/**
 * @param {string} address
 * @param {(fraction: number) => void} report
 * @param {{signal?: AbortSignal, size?: number}} options `size` is for a server that compresses, and so does not tell
 * @returns {Promise<Bytes>}
 */
export async function fetchBytes(address, report, {signal, size} = {}) {
    /** @returns {never} */
    const fail = () => {
        throw new Error(unreachable);
    };
    const response = await fetch(address, {signal}).catch(fail);
    if (!response.ok) throw new Error(refusal(response.status));
    const expected = size ?? Number(response.headers.get('Content-Length'));
    checkSize(expected);
    const pieces = [];
    let count = 0;
    for (const reader = response.body?.getReader(); reader;) {
        const {value} = await reader.read().catch(fail);
        if (!value) break;
        pieces.push(value);
        checkSize(count += value.length);
        report(expected > 0 ? Math.min(count / expected, 1) : 0);
    }
    const bytes = new Uint8Array(count);
    for (const piece of pieces.reverse()) bytes.set(piece, count -= piece.length);
    return bytes;
}
