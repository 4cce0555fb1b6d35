// The page's address: opening what it names, and keeping it and the history in step with a lesson.

import {carried, folder} from './site.js';

/** @typedef {{lesson: string, step: number, exercise: number, place?: number}} Place */

/** `embed=1` may follow a link's scene, as well as stand in the query. */
function parameters() {
    return new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
}

export const embedded = parameters().get('embed') === '1';

export function namesSomething() {
    return carried !== null || ['scene', 'lesson', 'model'].some(name => parameters().has(name));
}

/** Without what it opens. */
export function pageAddress() {
    return location.href.replace(/[?#].*/, '');
}

/** @param {string} given */
export function wholeAddress(given) {
    try {
        return new URL(given, location.href).href;
    } catch {
        return given;
    }
}

/** @param {URLSearchParams} given @param {string} name @param {number} usual */
function count(given, name, usual) {
    const text = given.get(name);
    if (text !== null && !/^[1-9]\d{0,5}$/.test(text)) throw new Error(`the address has ${name}=${text.slice(0, 20)}; it must be a whole number from 1`);
    return Number(text ?? usual);
}

export class Navigation {
    #following = 0;

    /** @param {Call} call */
    constructor(call) {
        this.call = call;
        addEventListener('popstate', () => {
            /** @type {{place: Place | null} | null} */
            const state = history.state;
            const go = () => !state ? this.#open() : state.place ? call('lesson', state.place) : call('settle', 'outside lessons');
            this.#follow(go).catch(() => {}); // the program shows why
        });
    }

    /** Opens what the address names. */
    start() {
        return this.#follow(() => this.#open());
    }

    /** The history is left alone until the program has arrived. @param {() => Promise<unknown>} go */
    async #follow(go) {
        ++this.#following;
        try {
            await go();
        } finally {
            if (--this.#following === 0) history.replaceState({place: this.place ?? null}, '');
        }
    }

    async #open() {
        const given = parameters(), own = given.has('lesson') || given.has('model') ? undefined : carried?.opens;
        if (given.has('scene')) return this.call('follow', `#scene=${given.get('scene')}`);
        const model = own?.model ? folder + encodeURIComponent(own.model) : given.get('model');
        const lesson = own?.lesson ?? given.get('lesson');
        if (model !== null) await this.call('open', wholeAddress(model));
        if (lesson === null) return model === null ? this.call('settle') : undefined;
        let place;
        try {
            place = {step: count(given, 'step', own?.step ?? 1), exercise: count(given, 'exercise', own?.exercise ?? 0)};
        } catch (error) {
            this.call('report', /** @type {Error} */ (error).message);
            throw error;
        }
        const address = /^[\w-]*$/.test(lesson) ? lesson : own ? folder + encodeURIComponent(lesson.slice('./'.length)) : wholeAddress(lesson);
        return this.call('lesson', {lesson: address, ...place});
    }

    /** @param {LessonShown | null} shown */
    note(shown) {
        /** @type {Place | null} */
        this.place = shown && {lesson: shown.name, step: shown.step, exercise: shown.exercise, place: shown.place};
        if (this.#following > 0 || JSON.stringify(history.state?.place ?? null) === JSON.stringify(this.place)) return;
        const given = new URLSearchParams(location.search);
        for (const name of ['lesson', 'step', 'exercise']) given.delete(name);
        if (shown && !shown.name.startsWith('/')) {
            if (!shown.name.startsWith('page:')) given.set('lesson', shown.name.startsWith(folder) ? `./${shown.name.slice(folder.length)}` : shown.name);
            given.set(shown.exercise > 0 ? 'exercise' : 'step', String(shown.exercise || shown.step));
        }
        if (embedded) given.set('embed', '1');
        // A frame's history is that of the page around it, whose Back button is not ours to take.
        const write = (self === top ? history.pushState : history.replaceState).bind(history, {place: this.place}, '');
        try {
            write(`${pageAddress()}${given.size > 0 ? '?' : ''}${String(given).replaceAll('%2F', '/')}`);
        } catch {
            write(); // a file on a disk may not change its address
        }
    }
}
