// What the page's program and the reader both need of their JavaScript; see ../host.h.

/** WebAssembly's memory ends at 2 GB here, and a small computer has less to give. */
export const usableMemory = Math.min(2e9, 0.5e9 * (/** @type {{deviceMemory?: number}} */ (navigator).deviceMemory ?? 4));

/** @type {Record<number, string>} */
const encodings = {866: 'ibm866', 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 10000: 'macintosh'};

export class Host {
    /** What the last errand brought, and is yet to be taken. @type {Bytes} */
    incoming = new Uint8Array();
    /** @type {Bytes} */
    #given = new Uint8Array();
    #filled = 0;

    /** @type {Answers} */
    answers = {
        memory: () => usableMemory,
        print: text => console.warn(text.trimEnd()),
        expect: size => {
            try {
                [this.#given, this.#filled] = [new Uint8Array(size), 0];
                return true;
            } catch {
                return false;
            }
        },
        decode: page => {
            try {
                return new TextDecoder(encodings[page] ?? `windows-${page}`).decode(this.takeGiven());
            } catch {
                return null;
            }
        },
    };

    /** @param {string} question @param {unknown} about */
    answer(question, about) {
        return this.answers[question](about);
    }

    /** @param {number} size */
    take(size) {
        const taken = this.incoming.subarray(0, size);
        this.incoming = size < this.incoming.length ? this.incoming.subarray(size) : new Uint8Array();
        return taken;
    }

    /** @param {Uint8Array} bytes */
    give(bytes) {
        this.#given.set(bytes, this.#filled);
        this.#filled += bytes.length;
    }

    takeGiven() {
        const given = this.#given;
        this.#given = new Uint8Array();
        return given;
    }
}

/**
 * Starts one of the two programs. `prepare` is given it before its main() runs.
 * @param {(settings: object) => Promise<Program>} start
 * @param {WebAssembly.Module} compiled
 * @param {object} settings
 * @param {(program: Program) => void} prepare
 * @returns {Promise<Program>}
 */
export function startProgram(start, compiled, settings, prepare) {
    return new Promise((resolve, reject) => {
        /** @param {WebAssembly.Imports} imports @param {(instance: WebAssembly.Instance) => void} take */
        const instantiateWasm = (imports, take) => void WebAssembly.instantiate(compiled, imports).then(take).catch(reject);
        start({...settings, instantiateWasm, preRun: [prepare]}).then(resolve, reject);
    });
}

/** Gives a file its name, so that its folder can be listed. @param {FileSystemOfProgram} system @param {string} path */
export function nameFile(system, path) {
    system.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    system.writeFile(path, '');
}

/** @param {unknown} error */
export function messageOf(error) {
    return error instanceof Error ? error.message : String(error);
}
