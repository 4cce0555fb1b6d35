// Takes turns among the program's frames and its pool's work, on the page's one thread; see ../window/pool.cpp.

/** @typedef {{lane: number, due: number, resume?: () => void, stopped?: () => void}} Fiber */

const frameLane = 0;
const turnMilliseconds = 8, stackBytes = 2 << 20;

export class Scheduler {
    /** Those that have not ended, in the order of their turns. @type {Fiber[]} */
    #fibers = [];
    /** @type {Fiber | undefined} */
    #running;
    /** @type {number[]} */
    #freeStacks = [];
    #wake = () => {};
    #frameAsked = false;
    #frameTimer = 0;
    #frameDue = Infinity;
    #yielding = new MessageChannel();
    canSwitch = typeof WebAssembly.Suspending === 'function';

    /** @param {(error: unknown) => void} crashed */
    constructor(crashed) {
        this.crashed = crashed;
        this.#yielding.port1.onmessage = () => this.#wake();
        this.pauseImport = WebAssembly.Suspending ? new WebAssembly.Suspending(wait => this.#pause(wait)) : () => {};
    }

    /**
     * @param {(lane: number) => void} run
     * @param {(top: number) => void} setStack
     * @param {(size: number) => number} allocate
     */
    serve(run, setStack, allocate) {
        const begin = this.canSwitch ? WebAssembly.promising(run) : run;
        this.#takeTurns(async fiber => {
            const stack = this.#freeStacks.pop() ?? allocate(stackBytes);
            if (stack === 0) throw new Error('there is not enough memory');
            setStack((stack + stackBytes) & ~15);
            await begin(fiber.lane);
            this.#freeStacks.push(stack);
        }).catch(this.crashed);
        return this.canSwitch;
    }

    /** @param {number} lane @param {number} delay */
    start(lane, delay = 0) {
        this.#fibers.push({lane, due: performance.now() + delay});
        this.#wake();
    }

    /** Whatever waits looks again. */
    announce() {
        for (const fiber of this.#fibers) fiber.due = 0;
        this.#wake();
    }

    /** @param {number} delay in milliseconds */
    askForFrame(delay = 0) {
        if (this.#frameAsked || performance.now() + delay >= this.#frameDue) return;
        clearTimeout(this.#frameTimer);
        if (delay > 0) {
            this.#frameDue = performance.now() + delay;
            this.#frameTimer = setTimeout(() => {
                this.#frameDue = Infinity;
                this.askForFrame();
            }, delay);
            return;
        }
        this.#frameAsked = true;
        const startFrame = () => {
            cancelAnimationFrame(animation);
            clearTimeout(outOfSight);
            [this.#frameAsked, this.#frameDue] = [false, Infinity];
            if (this.#fibers.some(fiber => fiber.lane === frameLane)) this.askForFrame();
            else this.start(frameLane);
        };
        // A page that is out of sight gets no animation frames, and must still keep its promises.
        const animation = requestAnimationFrame(startFrame), outOfSight = setTimeout(startFrame, 250);
    }

    /** @param {number} milliseconds @returns {Promise<void>} */
    #pause(milliseconds) {
        const fiber = /** @type {Fiber} */ (this.#running);
        return new Promise(resume => {
            Object.assign(fiber, {resume, due: performance.now() + milliseconds}).stopped?.();
        });
    }

    /** Until something changes, or so long. @param {number} milliseconds */
    async #rest(milliseconds) {
        const timer = milliseconds > 0 && milliseconds < Infinity ? setTimeout(() => this.#wake(), milliseconds) : 0;
        if (milliseconds <= 0) this.#yielding.port2.postMessage(null); // a timer would wait 4 ms
        await new Promise(resolve => this.#wake = () => resolve(null));
        clearTimeout(timer);
    }

    /** @param {(fiber: Fiber) => Promise<void>} begin */
    async #takeTurns(begin) {
        for (let rested = performance.now(); ;) {
            const now = performance.now();
            const [fiber] = this.#fibers.filter(each => each.due <= now).sort((a, b) => a.lane - b.lane);
            if (!fiber || (fiber.lane !== frameLane && now > rested + turnMilliseconds)) {
                await this.#rest(Math.min(...this.#fibers.map(each => each.due)) - now);
                rested = performance.now();
                continue;
            }
            this.#fibers = [...this.#fibers.filter(each => each !== fiber), fiber];
            this.#running = fiber;
            await new Promise(resolve => {
                fiber.stopped = () => resolve(null);
                if (fiber.resume) return fiber.resume();
                begin(fiber).then(() => {
                    this.#fibers = this.#fibers.filter(each => each !== fiber);
                    fiber.stopped?.();
                }, this.crashed);
            });
        }
    }
}
