// The canvas with its contexts, and what the page says over it.

import {element} from './transcript.js';

const attributes = {alpha: false, depth: false, antialias: false, majorVersion: 2, enableExtensionsByDefault: true};

export const canvas = /** @type {HTMLCanvasElement} */ (element('window'));

/** Covers the canvas with a sentence, and with a bar if there is a `fraction`. @param {string} words @param {number} [fraction] */
export function cover(words, fraction) {
    element('cover').hidden = words === '';
    if (element('cover-words').textContent !== words) element('cover-words').textContent = words;
    Object.assign(element('cover-bar'), {hidden: fraction === undefined, value: fraction ?? 0});
}

export function openContext() {
    const context = /** @type {WebGL2RenderingContext | null} */ (canvas.getContext('webgl2', attributes));
    if (!context)
        throw new Error('Frusta needs WebGL 2, and this browser does not give it. Turn on its graphics acceleration, ' +
                        'try another browser, or use the desktop program.');
    return context;
}

export class Screen {
    #wasLost = false;

    /** @param {Program} program @param {WebGL2RenderingContext} context @param {() => void} stir */
    constructor(program, context, stir) {
        this.program = program;
        this.context = context;
        this.handle = program.GL.registerContext(context, attributes);
        canvas.addEventListener('webglcontextlost', event => {
            event.preventDefault(); // which asks for it back
            this.#wasLost = true;
            stir();
            cover('The graphics context was lost. Your scene is kept, and comes back when the browser restores it.');
        });
        canvas.addEventListener('webglcontextrestored', () => {
            for (const name of context.getSupportedExtensions() ?? []) if (!name.includes('debug')) context.getExtension(name);
            cover('');
            stir();
        });
        const observer = new ResizeObserver(([entry]) => {
            this.exact = entry.devicePixelContentBoxSize?.[0];
            stir();
        });
        try {
            observer.observe(canvas, {box: 'device-pixel-content-box'});
        } catch {
            observer.observe(canvas);
        }
    }

    /** Gives the canvas one pixel for each of the screen's, and tells how it stands. */
    fit() {
        const width = Math.max(canvas.clientWidth, 1), height = Math.max(canvas.clientHeight, 1), density = devicePixelRatio;
        /** @param {number} length @param {number | undefined} exact */
        const pixels = (length, exact) => exact && Math.abs(exact - length * density) <= density ? exact : Math.ceil(length * density);
        const pixelsAcross = pixels(width, this.exact?.inlineSize), pixelsDown = pixels(height, this.exact?.blockSize);
        if (canvas.width !== pixelsAcross || canvas.height !== pixelsDown) [canvas.width, canvas.height] = [pixelsAcross, pixelsDown];
        const wasLost = this.#wasLost;
        this.#wasLost = false;
        const fingers = matchMedia('(pointer: coarse)').matches;
        return {width, height, pixelsAcross, pixelsDown, density, fingers, wasLost, lost: this.context.isContextLost(), context: this.handle};
    }

    /** @returns {Answers} */
    answers() {
        const {GL} = this.program, {context} = this;
        return {
            'has extension': name => context.getExtension(name) !== null,
            renderer: () => context.getParameter(context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER) ?? '',
            'open context': () => {
                const side = /** @type {WebGL2RenderingContext | null} */ (document.createElement('canvas').getContext('webgl2', attributes));
                return side ? GL.registerContext(side, attributes) : 0;
            },
            'close context': handle => {
                GL.getContext(handle).GLctx.getExtension('WEBGL_lose_context')?.loseContext();
                GL.deleteContext(handle);
            },
            'is full screen': () => Boolean(document.fullscreenElement),
            'full screen': full => void (full ? document.documentElement.requestFullscreen?.() : document.exitFullscreen())?.catch(() => {}),
        };
    }
}
