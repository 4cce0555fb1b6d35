// The site's own files. A page that `frusta page` wrote carries them inside itself, with the user's.

import {fetchBytes} from './fetching.js';

const carrier = document.getElementById('carried');

/** @type {{opens: {model?: string, lesson?: string, step?: number, exercise?: number}, files: Record<string, string>} | null} */
export const carried = carrier && JSON.parse(carrier.textContent ?? '');
carrier?.remove();

/** What names are relative to. */
export const folder = carried || location.protocol === 'file:' ? 'page://here/' : new URL('.', location.href).href;

/** @param {string} key @returns {Promise<Bytes>} */
export async function unpack(key) {
    if (!carried || !Object.hasOwn(carried.files, key))
        throw new Error('is not in this page, which holds its files only as they were when it was made');
    const text = atob(carried.files[key]), packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) packed[i] = text.charCodeAt(i);
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {string} name @param {(fraction: number) => void} report @param {number} [size] */
export async function siteFile(name, report, size) {
    try {
        return await (carried ? unpack(`site/${name}`) : fetchBytes(`${name}?${RELEASE}`, report, {size}));
    } catch (error) {
        throw new Error(`the site's file ${name} ${error instanceof Error ? error.message : ''}`, {cause: error});
    }
}
