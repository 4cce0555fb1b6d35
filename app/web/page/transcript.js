// A lesson's words and questions in the document, for screen readers and translation. It can be worked from there.

/** @param {string} id */
export function element(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {object} properties @param {(Node | string)[]} children */
function make(tag, properties, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return Object.assign(made, properties);
}

export class Transcript {
    /** What was last put in each element, which a translator may have changed since. @type {Map<string, string>} */
    #put = new Map();
    #place = 0;

    /** @param {Call} call */
    constructor(call) {
        const form = /** @type {HTMLFormElement} */ (element('questions'));
        form.onsubmit = event => {
            event.preventDefault();
            const given = new FormData(form);
            call('answer', {numbers: given.getAll('number'), cause: given.get('cause') ?? ''});
        };
        element('back').onclick = () => call('step', this.#place - 1);
        element('next').onclick = () => call('step', this.#place + 1);
        element('as-text').onclick = () => this.#setInSight(!document.body.classList.contains('reading'));
        element('lesson').addEventListener('focusin', () => this.#setInSight(true));
        // A browser that translates the page changes its language, or marks it.
        const root = document.documentElement;
        new MutationObserver(() => {
            if (root.lang !== 'en' || root.className.includes('translated')) this.#setInSight(true);
        }).observe(root, {attributeFilter: ['lang', 'class']});
    }

    /** @param {boolean} inSight */
    #setInSight(inSight) {
        document.body.classList.toggle('reading', inSight);
        element('as-text').ariaPressed = String(inSight);
    }

    /** @param {string} id @param {unknown} content @param {() => (Node | string)[]} children */
    #fill(id, content, children = () => [String(content)]) {
        const key = JSON.stringify(content);
        if (this.#put.get(id) !== key) element(id).replaceChildren(...children());
        this.#put.set(id, key);
    }

    /** @param {LessonShown | null} shown */
    show(shown) {
        element('lesson').hidden = element('as-text').hidden = !shown;
        if (!shown) return;
        const {questions, labels} = shown;
        Object.assign(element('lesson'), {lang: shown.language || 'en', dir: shown.fromRight ? 'rtl' : 'ltr'});
        this.#place = shown.place;
        this.#fill('lesson-title', shown.lesson);
        this.#fill('step-title', `${shown.exercise > 0 ? `${labels.exercise} ${shown.exercise}` : `${labels.step} ${shown.step}`}${shown.title ? `: ${shown.title}` : ''}`);
        this.#fill('step-text', shown.text);
        this.#fill('step-task', shown.task ? `${labels.try}: ${shown.task}` : '');
        this.#fill('readouts', shown.readouts, () => shown.readouts.map(line => make('li', {}, line)));
        element('questions').hidden = !questions;
        this.#fill('boxes', [shown.name, shown.place, questions?.names], () => [
            ...(questions?.names ?? []).map(name => make('label', {}, name, make('input', {name: 'number', autocomplete: 'off', autocapitalize: 'off'}))),
            ...(questions?.causes ?? []).map(({name, words}) => make('label', {}, make('input', {type: 'radio', name: 'cause', value: name}), words)),
        ]);
        this.#fill('verdict', questions?.verdict ?? '');
        element('back').toggleAttribute('disabled', shown.place <= 1);
        element('next').toggleAttribute('disabled', shown.place >= shown.places);
    }
}
