// The keyboard, as GLFW would tell of it. The browser keeps every shortcut of its own.

/** @type {Record<string, number>} */
const codes = {' ': 32, Escape: 256, Enter: 257, Tab: 258, Backspace: 259, Delete: 261, ArrowRight: 262, ArrowLeft: 263,
               PageUp: 266, PageDown: 267, Shift: 340, Control: 341, Meta: 341, Alt: 342};
const modifierKeys = ['Shift', 'Control', 'Meta', 'Alt'];

/** Cmd counts as Ctrl. @param {KeyboardEvent | MouseEvent} event */
export function modifiersOf(event) {
    if (event.getModifierState('AltGraph')) return Number(event.shiftKey);
    return (event.shiftKey ? 1 : 0) | (event.ctrlKey || event.metaKey ? 2 : 0) | (event.altKey ? 4 : 0);
}

/** @param {Send} send @param {string} key @param {number} modifiers */
export function tap(send, key, modifiers = 0) {
    for (const action of [1, 0]) send({kind: 'key', code: codes[key], action, modifiers});
}

export class Keys {
    /** A trackpad's pinch claims that Ctrl is held, too. */
    ctrlHeld = false;
    /** @type {string | undefined} */
    #pasted;

    /** @param {HTMLElement} stage @param {Send} send @param {import('./typing.js').Typing} typing */
    constructor(stage, send, typing) {
        this.send = send;
        stage.addEventListener('keydown', event => {
            this.ctrlHeld = event.ctrlKey;
            if (!typing.takes(event)) this.#press(event);
        });
        addEventListener('keyup', event => {
            this.ctrlHeld = event.ctrlKey;
            if (modifierKeys.includes(event.key)) send({kind: 'key', code: codes[event.key], action: 0, modifiers: modifiersOf(event)});
        });
        addEventListener('blur', () => {
            this.ctrlHeld = false;
            send({kind: 'key', code: codes.Shift, action: 0, modifiers: 0});
        });
        addEventListener('paste', event => {
            if (typing.active || !stage.contains(document.activeElement)) return;
            this.#pasted = event.clipboardData?.getData('text/plain');
            for (const action of [1, 0]) send({kind: 'key', code: 'V'.charCodeAt(0), action, modifiers: 2 * action, text: 'v'});
        });
    }

    /** @param {KeyboardEvent} event */
    #press(event) {
        if (!(event.target instanceof HTMLCanvasElement || event.target instanceof HTMLTextAreaElement)) return;
        const {key} = event, modifiers = modifiersOf(event);
        if (modifierKeys.includes(key)) return this.send({kind: 'key', code: codes[key], action: 1, modifiers});
        const typed = [...key].length === 1 ? key.toLowerCase() : '';
        const place = /^(?:Key|Digit|Numpad)(\w)$/.exec(event.code)?.[1];
        const ours = modifiers < 2 ? key !== 'Tab' && (typed !== '' || key in codes)
                                   : modifiers < 4 && ['z', 'y', 'c'].includes(typed) && (!event.shiftKey || typed === 'z');
        if (!ours) return;
        event.preventDefault();
        const code = codes[key] ?? place?.charCodeAt(0) ?? -1;
        this.send({kind: 'key', code, action: event.repeat && typed !== '' ? 2 : 1, modifiers, text: typed});
        if (typed !== '' && modifiers < 2) this.send({kind: 'character', code: key.codePointAt(0)});
        this.send({kind: 'key', code, action: 0, modifiers, text: typed});
    }

    /** Ctrl+V has brought the text already. From a menu, the browser may ask the user first. */
    async paste() {
        const text = this.#pasted ?? await navigator.clipboard?.readText().catch(() => null);
        this.#pasted = undefined;
        this.send({kind: 'pasted', text: text || null});
    }
}

/** @param {string} text */
export async function copyText(text) {
    try {
        await navigator.clipboard.writeText(text);
    } catch {
        // A page that is not served securely, or is framed, has only the old way.
        /** @param {ClipboardEvent} event */
        const fill = event => {
            event.clipboardData?.setData('text/plain', text);
            event.preventDefault();
        };
        addEventListener('copy', fill, {once: true});
        const copied = document.execCommand('copy');
        removeEventListener('copy', fill);
        if (!copied) prompt('The browser did not let the page copy this. Copy it from here:', text);
    }
}
