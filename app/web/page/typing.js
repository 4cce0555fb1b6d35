// The page's own field, laid over whichever of the program's text boxes is open. So selecting, the clipboard, input
// methods and the on-screen keyboard are all the browser's.

import {modifiersOf, tap} from './keys.js';

/** @param {Rect} rect @param {number} x @param {number} y */
export function holds([left, top, width, height], x, y) {
    return x >= left && x < left + width && y >= top && y < top + height;
}

export class Typing {
    /** @type {Boxes} */
    #boxes = {places: [], open: null};
    /** The box that the field stands for, or 0. */
    #id = 0;
    #expectedUntil = 0;

    /** @param {HTMLTextAreaElement} field @param {HTMLCanvasElement} canvas @param {Send} send */
    constructor(field, canvas, send) {
        this.field = field;
        this.canvas = canvas;
        this.send = send;
        field.addEventListener('input', event => {
            if (!this.active) return;
            const entered = !this.#boxes.open?.multiline && /** @type {InputEvent} */ (event).inputType === 'insertLineBreak';
            if (!this.#boxes.open?.multiline && field.value.includes('\n')) field.value = field.value.replaceAll('\n', '');
            send({kind: 'text', text: field.value});
            if (field.value === '') tap(send, 'Delete');
            if (entered) this.#leaveBy('Enter'); // an on-screen keyboard may tell of no key
        });
    }

    get active() {
        return this.#id !== 0;
    }

    /** @param {string} key @param {number} modifiers */
    #leaveBy(key, modifiers = 0) {
        this.#id = 0;
        tap(this.send, key, modifiers);
    }

    /** Whether the key is the field's affair. @param {KeyboardEvent} event */
    takes(event) {
        const multiline = this.#boxes.open?.multiline;
        if (!this.active) return false;
        if (event.isComposing || !['Escape', 'Tab', 'Enter'].includes(event.key) || (multiline && event.key === 'Enter')) return true;
        event.preventDefault();
        this.#leaveBy(event.key, modifiersOf(event) & 1);
        return true;
    }

    /** A browser shows its keyboard only during the touch itself, which is before the program has seen it. @param {number} x @param {number} y */
    touched(x, y) {
        if (!this.#boxes.places.some(place => holds(place, x, y))) return false;
        this.#expectedUntil = performance.now() + 1500;
        Object.assign(this.field.style, {left: `${x}px`, top: `${y}px`});
        this.field.focus();
        return true;
    }

    /** The user has pressed elsewhere. Keys go to the program until it tells which box is open now. */
    release() {
        this.#id = 0;
    }

    /** @param {Boxes} boxes */
    show(boxes) {
        const {field} = this, {open} = this.#boxes = boxes;
        field.classList.toggle('open', open !== null);
        if (!open) {
            this.#id = 0;
            if (document.activeElement === field && performance.now() > this.#expectedUntil) this.canvas.focus({preventScroll: true});
            return;
        }
        const [left, top, width, height] = open.place.map(length => `${length}px`);
        const em = open.lineHeight / (open.multiline ? 1.164 : 1.21); // Dear ImGui sizes a font by its whole height
        Object.assign(field.style, {left, top, width, height, lineHeight: `${open.lineHeight}px`, fontSize: `${em}px`, paddingBlock: `${open.padding}px`});
        field.classList.toggle('code', open.multiline);
        if (this.#id === open.id) return;
        [this.#id, this.#expectedUntil] = [open.id, 0];
        Object.assign(field, {value: open.text, placeholder: open.example, enterKeyHint: open.multiline ? 'enter' : 'done'});
        field.focus({preventScroll: true});
        field.setSelectionRange(Math.min(open.from, open.to), Math.max(open.from, open.to));
    }
}
