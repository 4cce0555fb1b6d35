// A real Chromium, a plain file server, and the desktop program to compare with.

import {execFileSync} from 'node:child_process';
import {createReadStream, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {tmpdir} from 'node:os';
import {dirname, join} from 'node:path';
import {after, afterEach, before} from 'node:test';
import {setTimeout as sleep} from 'node:timers/promises';

import {chromium} from 'playwright-core';
import {PNG} from 'pngjs';

export const root = join(import.meta.dirname, '../..');
export const folder = mkdtempSync(join(tmpdir(), 'frusta-web-'));
const site = join(root, 'build/web');

export function write(name, content) {
    mkdirSync(dirname(join(folder, name)), {recursive: true});
    writeFileSync(join(folder, name), typeof content === 'object' && !Buffer.isBuffer(content) ? JSON.stringify(content) : content);
    return join(folder, name);
}

export function desktop(...words) {
    return execFileSync(join(root, 'build/frusta'), words, {cwd: folder, stdio: 'pipe', maxBuffer: 1e9, env: {...process.env, XDG_STATE_HOME: folder, XDG_CONFIG_HOME: folder}});
}

export const desktopJson = (...words) => JSON.parse(desktop(...words, '--json'));

/** Of 255, for a channel of a pixel. */
export function meanDifference(a, b) {
    const [one, other] = [a, b].map(bytes => PNG.sync.read(bytes));
    if (one.width !== other.width || one.height !== other.height) return Infinity;
    let sum = 0;
    for (let i = 0; i < one.data.length; ++i) sum += Math.abs(one.data[i] - other.data[i]);
    return sum / (3 * one.width * one.height);
}

/** Between two values of the same shape, or Infinity. */
export function greatestDifference(a, b) {
    if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b);
    if (!a || !b || typeof a !== 'object') return a === b ? 0 : Infinity;
    return String(Object.keys(a)) === String(Object.keys(b)) ? Math.max(0, ...Object.keys(a).map(key => greatestDifference(a[key], b[key]))) : Infinity;
}

export async function eventually(what, look, seconds = Number(process.env.FRUSTA_PATIENCE ?? 90)) {
    for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(50)) {
        const seen = await look();
        if (seen) return seen;
    }
    throw new Error(`waited in vain for ${what}`);
}

/** The site lies in a subfolder, among the test's files, with no types or other headers than a length. */
const server = createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://x').pathname).replace('/course/week 1/', '');
    const file = [join(site, name), join(folder, name), join(root, name)].find(each => existsSync(each) && statSync(each).isFile());
    served.push(name);
    if (name.startsWith('endless')) return response.writeHead(200, {'Content-Length': name.includes('huge') ? 5e9 : 1e6}).write('solid');
    if (!file) return response.writeHead(404).end();
    createReadStream(file).pipe(response.writeHead(200, {'Content-Length': statSync(file).size}));
});
export const served = [];
export const address = name => `http://localhost:${server.address().port}/course/week%201/${name}`;

let browser;
let tabs = [];

export async function start() {
    await new Promise(listening => server.listen(0, '127.0.0.1', listening));
    const executablePath = process.env.FRUSTA_CHROMIUM ?? process.env.PATH.split(':').map(each => join(each, 'chromium')).find(existsSync);
    browser = await chromium.launch({executablePath, args: ['--enable-unsafe-swiftshader', '--use-angle=swiftshader']});
}

export async function stop() {
    await browser?.close();
    server.closeAllConnections();
    server.close();
    rmSync(folder, {recursive: true});
}

/** No test may leave an uncaught error, a complaint of WebGL's, or a request to another host. */
export function setUp() {
    before(start);
    after(stop);
    afterEach(async () => {
        const faults = tabs.flatMap(tab => tab.faults);
        for (const tab of tabs) await tab.page.context().close();
        tabs = [];
        if (faults.length > 0) throw new Error(faults.join('\n'));
    });
}

/** Scripts that make Chromium like an older browser, or a tablet's. */
export const withoutSwitching = () => delete WebAssembly.Suspending;
export function withoutExtensions() {
    const own = WebGL2RenderingContext.prototype.getExtension;
    WebGL2RenderingContext.prototype.getExtension = function (name) {
        return /clip_cull|depth_clamp|float_linear|anisotropic/.test(name) ? null : own.call(this, name);
    };
}

export class Tab {
    faults = [];

    /** `wanted` follows index.html, unless it is a whole address. */
    static async open(wanted = '', {scripts = [], wait = true, ...options} = {}) {
        const context = await browser.newContext({viewport: {width: 1100, height: 700}, reducedMotion: 'reduce', permissions: ['clipboard-read', 'clipboard-write'], ...options});
        const tab = new Tab();
        tabs.push(tab);
        for (const script of scripts) await context.addInitScript(script);
        tab.page = await context.newPage();
        tab.page.setDefaultTimeout(120_000);
        tab.page.on('pageerror', error => tab.faults.push(error.stack));
        tab.page.on('console', message => /GL_INVALID|INVALID_(OP|EN|VA|FR)|RuntimeError/.test(message.text()) && tab.faults.push(message.text()));
        tab.page.on('request', request => /^https?:\/\/(?!localhost)/.test(request.url()) && tab.faults.push(request.url()));
        await tab.page.goto(wanted.includes('://') && !/^[?#]/.test(wanted) ? wanted : address(`index.html${wanted}`));
        if (wait) await tab.ready();
        return tab;
    }

    ready() {
        return this.page.evaluate(() => frusta.ready);
    }

    call(method, ...given) {
        return this.page.evaluate(([name, values]) => frusta[name](...values), [method, given]);
    }

    async picture(width, height) {
        return Buffer.from(await this.page.evaluate(async size => {
            const reader = new FileReader();
            reader.readAsDataURL(await frusta.picture(size));
            await new Promise(loaded => reader.onload = loaded);
            return reader.result.split(',')[1];
        }, {width, height}), 'base64');
    }

    /** The middle of the control whose name is that text, or matches it, once it has stopped moving. */
    async place(name) {
        let last;
        return eventually(`the control ${name}`, async () => {
            const found = (await this.call('controls')).findLast(each => name instanceof RegExp ? name.test(each.name) : each.name === name);
            const [left, top, width, height] = found?.place ?? [], still = found && String(found.place) === last;
            last = String(found?.place);
            return still && {x: left + width / 2, y: top + height / 2, left, top, width, height, name: found.name};
        });
    }

    async use(...names) {
        for (const name of names) {
            const {x, y} = await this.place(name);
            await this.page.mouse.click(x, y);
            await this.settle();
        }
    }

    /** Until the events so far have been taken in. */
    async settle() {
        for (let frame = 0; frame < 5; ++frame) await this.call('controls');
    }

    async download(act) {
        const [file] = await Promise.all([this.page.waitForEvent('download'), act()]);
        await file.saveAs(join(folder, file.suggestedFilename()));
        return file.suggestedFilename();
    }

    /** As the system drops them, so folders too. */
    async drop(...files) {
        const session = await this.page.context().newCDPSession(this.page);
        for (const type of ['dragEnter', 'dragOver', 'drop'])
            await session.send('Input.dispatchDragEvent', {type, x: 200, y: 200, data: {items: [], files, dragOperationsMask: 1}});
    }

    shows(file) {
        return eventually(file, async () => (await this.call('scene')).models[0]?.file === file);
    }

    /** Each finger goes from [x, y] to [x, y]. */
    async swipe(...fingers) {
        const session = await this.page.context().newCDPSession(this.page);
        for (let step = 0; step <= 8; ++step) {
            const touchPoints = fingers.map(([from, to], id) => ({id, x: from[0] + (to[0] - from[0]) * step / 8, y: from[1] + (to[1] - from[1]) * step / 8}));
            await session.send('Input.dispatchTouchEvent', {type: step === 0 ? 'touchStart' : 'touchMove', touchPoints});
        }
        await session.send('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
        await this.settle();
    }

    text() {
        return this.page.evaluate(() => document.body.innerText);
    }
}

export const read = name => readFileSync(join(folder, name));
