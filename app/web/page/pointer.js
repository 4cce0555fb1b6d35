// The mouse, the wheel and fingers.

import {modifiersOf} from './keys.js';
import {holds} from './typing.js';

/** @typedef {{x: number, y: number}} Point */

const nowhere = {x: -1e9, y: -1e9};
const pixelsToANotch = 100, linesToANotch = 3;
const notchesToDouble = 5; // see zoom_factor() in app/viewing/trackball.cpp
const panelPixelsToANotch = 80;
const touchSlop = 8, doubleTapMilliseconds = 400;

export class Pointer {
    /** @type {Shown | undefined} */
    shown;
    /** @type {Map<number, Point>} */
    #fingers = new Map();
    /** @type {'undecided' | 'drag' | 'scroll' | 'pinch'} */
    #gesture = 'undecided';
    #start = nowhere;
    #lastTap = {...nowhere, time: 0};
    #buttons = 0;
    #leaving = 0;

    /**
     * In another page, the wheel and upright swipes stay that page's until the user has clicked here.
     * @param {HTMLCanvasElement} canvas
     * @param {Send} send
     * @param {{keys: import('./keys.js').Keys, typing: import('./typing.js').Typing, embedded: boolean}} others
     */
    constructor(canvas, send, {keys, typing, embedded}) {
        this.canvas = canvas;
        this.send = send;
        this.typing = typing;
        /** @param {boolean} engaged */
        this.engage = engaged => canvas.classList.toggle('shy', embedded && !engaged);
        this.engage(false);
        for (const kind of /** @type {const} */ (['pointerdown', 'pointermove', 'pointerup', 'pointercancel']))
            canvas.addEventListener(kind, event => event.pointerType === 'touch' ? this.#touch(event) : this.#mouse(event));
        canvas.addEventListener('pointerleave', event => {
            if (event.pointerType === 'touch') return;
            send({kind: 'motion', ...nowhere});
            this.engage(false);
        });
        addEventListener('blur', () => this.engage(false));
        for (const kind of ['contextmenu', 'mousedown', 'touchend']) canvas.addEventListener(kind, event => event.cancelable && event.preventDefault());
        canvas.addEventListener('wheel', event => this.#wheel(event, keys.ctrlHeld), {passive: false});
    }

    /** @param {MouseEvent} event @returns {Point} */
    #placeOf(event) {
        const {left, top} = this.canvas.getBoundingClientRect();
        return {x: event.clientX - left, y: event.clientY - top};
    }

    /** @param {Point} point */
    #inPanes({x, y}) {
        return this.shown !== undefined && !this.shown.menuOpen && holds(this.shown.panes, x, y);
    }

    /** @param {MouseEvent} event @param {boolean} down */
    #button(event, down, code = 0) {
        this.send({kind: 'button', code, action: Number(down), modifiers: modifiersOf(event), time: event.timeStamp / 1000});
    }

    /** @param {PointerEvent} event */
    #mouse(event) {
        if (event.type === 'pointerdown') {
            this.canvas.setPointerCapture(event.pointerId);
            this.canvas.focus({preventScroll: true});
            this.typing.release();
            this.engage(true);
        }
        if (event.type !== 'pointercancel') this.send({kind: 'motion', ...this.#placeOf(event)});
        if (event.type === 'pointermove' && this.#buttons === 0) return; // a drag from elsewhere is not ours
        for (const code of [0, 1, 2])
            if ((event.buttons ^ this.#buttons) & 1 << code) this.#button(event, (event.buttons & 1 << code) !== 0, code);
        this.#buttons = event.buttons;
    }

    /** @param {WheelEvent} event @param {boolean} ctrlHeld */
    #wheel(event, ctrlHeld) {
        const place = this.#placeOf(event), pinching = event.ctrlKey && !ctrlHeld && Math.abs(event.deltaY) < pixelsToANotch / 2;
        if (pinching ? !this.#inPanes(place) : event.ctrlKey || event.metaKey || this.canvas.classList.contains('shy')) return;
        event.preventDefault();
        // A pinch on a trackpad tells a hundred times the logarithm of its scale.
        const notch = pinching ? 100 * Math.LN2 / notchesToDouble : [pixelsToANotch, linesToANotch, 1][event.deltaMode];
        const [across, down] = event.shiftKey && event.deltaY === 0 ? [0, event.deltaX] : [event.deltaX, event.deltaY];
        this.send({kind: 'motion', ...place});
        this.send({kind: 'wheel', x: -across / notch, y: -down / notch});
    }

    /** One finger is a mouse, except that it scrolls panels. Two pinch and slide. @param {PointerEvent} event */
    #touch(event) {
        const place = this.#placeOf(event), before = [...this.#fingers.values()];
        clearTimeout(this.#leaving);
        if (event.type === 'pointerup' || event.type === 'pointercancel') return this.#lift(event);
        if (event.type === 'pointermove' && !this.#fingers.has(event.pointerId)) return;
        const now = [...this.#fingers.set(event.pointerId, place).values()];
        if (before.length === 0) {
            const again = event.timeStamp < this.#lastTap.time + doubleTapMilliseconds && distance(place, this.#lastTap) < 2 * touchSlop;
            [this.#gesture, this.#start] = ['undecided', again ? {x: this.#lastTap.x, y: this.#lastTap.y} : place];
            this.send({kind: 'motion', ...this.#start});
        } else if (now.length > before.length) {
            if (this.#gesture === 'drag') this.#button(event, false);
            this.#gesture = 'pinch';
        } else if (this.#gesture === 'pinch') {
            if (now.length === 2 && this.#inPanes(this.#start)) this.#pinch(before, now);
        } else {
            this.#drag(event, before[0], place);
        }
    }

    /** @param {Point[]} before @param {Point[]} now */
    #pinch(before, now) {
        const [from, to] = [before, now].map(([a, b]) => ({x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.max(distance(a, b), 1)}));
        this.send({kind: 'motion', x: to.x, y: to.y});
        this.send({kind: 'slide', x: to.x - from.x, y: to.y - from.y});
        this.send({kind: 'wheel', x: 0, y: notchesToDouble * Math.log2(to.span / from.span)});
    }

    /** @param {PointerEvent} event @param {Point} from @param {Point} to */
    #drag(event, from, to) {
        if (this.#gesture === 'undecided') {
            if (distance(to, this.#start) < touchSlop) return;
            const upright = Math.abs(to.y - this.#start.y) > Math.abs(to.x - this.#start.x);
            this.#gesture = upright && (!this.#inPanes(this.#start) || this.canvas.classList.contains('shy')) ? 'scroll' : 'drag';
            if (this.#gesture === 'drag') this.#button(event, true);
        }
        if (this.#gesture === 'drag') this.send({kind: 'motion', ...to});
        else if (!this.#inPanes(this.#start)) this.send({kind: 'wheel', x: 0, y: (to.y - from.y) / panelPixelsToANotch});
    }

    /** @param {PointerEvent} event */
    #lift(event) {
        if (!this.#fingers.delete(event.pointerId) || this.#fingers.size > 0) return;
        const tapped = this.#gesture === 'undecided' && event.type === 'pointerup';
        if (tapped) {
            this.#lastTap = {...this.#start, time: event.timeStamp};
            this.engage(true);
            this.typing.release();
            if (!this.typing.touched(this.#start.x, this.#start.y)) this.canvas.focus({preventScroll: true});
            this.#button(event, true);
        }
        if (tapped || this.#gesture === 'drag') this.#button(event, false);
        this.#leaving = setTimeout(() => this.send({kind: 'motion', ...nowhere}), doubleTapMilliseconds);
    }
}

/** @param {Point} a @param {Point} b */
function distance(a, b) {
    return Math.hypot(a.x - b.x, a.y - b.y);
}
