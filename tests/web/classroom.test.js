import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';
import {gzipSync} from 'node:zlib';

import {PNG} from 'pngjs';

import {desktop, desktopJson, eventually, greatestDifference, meanDifference, read, root, served, setUp, Tab, withoutSwitching, write} from './support.js';

setUp();

const heading = tab => tab.page.textContent('#step-title');

/** The right answer to the first exercise of the lesson on projection, as a student would type it. */
async function topOfTheWindow(tab) {
    const [, fovy, near] = /fovy is (\d+)° and near is ([\d.]+)\./.exec(await tab.page.textContent('#step-text'));
    return `${near}*tan(${fovy}/2)`;
}

test('a lesson is worked with mouse and keys, survives a reload, and is marked by the desktop', async () => {
    const tab = await Tab.open('?lesson=projection&step=2'), {mouse, keyboard} = tab.page;
    const near = await tab.place('near'), before = (await tab.call('scene')).projection.near;
    await mouse.move(near.x, near.y);
    await mouse.down();
    await mouse.move(near.x + 30, near.y, {steps: 5});
    await mouse.up();
    await tab.settle();
    assert.ok((await tab.call('scene')).projection.near > before);

    await tab.use('Next ▶');
    await keyboard.press('PageDown');
    await tab.use('Exercises ▶', 'student');
    await keyboard.type('Zoë 17\n');
    await eventually('her own numbers', async () => (await tab.call('scene')).classroom.student === 'Zoë 17');
    await tab.use('answer 1');
    await keyboard.type('99\n');
    await eventually('a verdict', () => tab.page.textContent('#verdict'));
    await tab.page.evaluate(text => navigator.clipboard.writeText(text), await topOfTheWindow(tab));
    await tab.use('answer 1');
    await keyboard.press('Control+a');
    await keyboard.press('Control+v');
    await keyboard.press('Enter');
    await tab.place(/^✓ Right/);

    await tab.page.reload();
    await tab.ready();
    await tab.place(/^Exercise 1 of \d+ +· +1 solved/);
    const file = await tab.download(() => tab.use('Hand in…'));
    assert.deepEqual(desktopJson('lessons', '--mark', file), [{file, student: 'Zoë 17', marks: [{lesson: 'projection', exercise: 1, right: true, tries: 2}]}]);
});

test('the words are in the document, and an exercise can be worked there', async () => {
    const tab = await Tab.open('?lesson=projection&exercise=1', {scripts: [withoutSwitching]});
    assert.match(await tab.text(), /What is top, the upper edge/);
    await tab.page.getByRole('button', {name: 'Text'}).click();
    await tab.page.getByRole('article').getByRole('textbox').fill(await topOfTheWindow(tab));
    await tab.page.getByRole('button', {name: 'Check'}).click();
    await tab.page.getByText('✓ Right').waitFor();
    await tab.page.getByRole('button', {name: 'Next'}).click();
    await tab.page.getByLabel('P33').waitFor();
});

test('a translated lesson is shaped, reads from the right, and keeps its formula', async () => {
    const lesson = text => ({version: 7, title: 'الإسقاط', language: 'ar', labels: {step: 'الخطوة'}, steps: [{text}]});
    write('ar.json', lesson('fovy هي الزاوية، ونصفها $\\frac{\\theta}{2}$ 視野角'));
    const tab = await Tab.open('?lesson=./ar.json');
    assert.equal(await heading(tab), 'الخطوة 1');
    assert.equal(await tab.page.getAttribute('#lesson', 'dir'), 'rtl');
    const words = await tab.place(/^fovy هي الزاوية، ونصفها θ\/2/);
    const clip = {x: words.left, y: words.top, width: words.width, height: words.height};
    const {width, data} = PNG.sync.read(await tab.page.screenshot({clip}));
    const inked = [...data.keys()].filter(i => i % 4 === 0 && data[i] > 150).map(i => i / 4 % width);
    assert.ok(Math.max(...inked) > width - 4 && Math.min(...inked) > 10 && inked.length > 300, `${inked.length} pixels`);
    assert.ok(words.left + words.width > 1080);
});

test('a pasted matrix is explained, and its frustum taken up', async () => {
    const tab = await Tab.open('?lesson=projection');
    await tab.use('Explain', 'pasted matrix');
    await tab.page.evaluate(() => navigator.clipboard.writeText('[[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, -1.5, -2.5], [0, 0, -1, 0]]'));
    await tab.page.keyboard.press('Control+v');
    await tab.place('reading 1');
    const {near, far} = (await tab.call('scene')).projection;
    assert.ok(greatestDifference([near, far], [1, 5]) < 1e-9);
});

test('an assignment is worked and handed in, and the presenting layout takes the sidebar away', async () => {
    write('week.json', {version: 1, title: 'Week 3', exercises: [{lesson: 'projection', exercise: 1, points: 3}]});
    const tab = await Tab.open('?lesson=./week.json', {viewport: {width: 1024, height: 768}}), {keyboard} = tab.page;
    await tab.use('student');
    await keyboard.type('s17\n');
    await tab.settle();
    await tab.use(/^projection/);
    await tab.use('answer 1');
    await keyboard.type(`${await topOfTheWindow(tab)}\n`);
    await tab.place(/^✓ Right/);
    const file = await tab.download(() => tab.use('Hand in…'));
    assert.match(String(desktop('lessons', '--mark', file, '--assignment', 'week.json', '--csv')), /s17,3,/);

    const lecture = await Tab.open('?lesson=projection', {viewport: {width: 1024, height: 768}});
    const before = await lecture.place('fovy');
    await lecture.page.keyboard.press('Shift+Z');
    await eventually('a band under the panes', async () => (await lecture.place('fovy')).top > 500);
    assert.ok((await lecture.place('fovy')).height > 1.3 * before.height);
});

test('Back and Forward move through a lesson', async () => {
    const tab = await Tab.open('?lesson=depth');
    const reaches = step => eventually(`step ${step}`, async () => (await heading(tab)).startsWith(`Step ${step}`));
    for (const step of [2, 3]) {
        await tab.page.keyboard.press('PageDown');
        await reaches(step);
    }
    assert.match(tab.page.url(), /\?lesson=depth&step=3$/);
    for (const [way, step] of [['goBack', 2], ['goBack', 1], ['goForward', 2], ['goForward', 3]]) {
        await tab.page[way]();
        await reaches(step);
    }
});

test('every lesson has the numbers and the pictures that it has on the desktop', async () => {
    const tab = await Tab.open('?lesson=transforms', {viewport: {width: 800, height: 500}});
    const files = readdirSync(join(root, 'assets/lessons'));
    for (const [number, file] of files.entries()) {
        const name = file.slice(3, -5), {steps, exercises} = JSON.parse(readFileSync(join(root, 'assets/lessons', file)));
        const some = (kind, list) => list.map((_, i) => [kind, String(i + 1)]).filter((_, i) => process.env.FRUSTA_EVERY_STEP || i === number % list.length);
        for (const [kind, place] of [...some('step', steps), ...some('exercise', exercises)]) {
            const where = `${name}, ${kind} ${place}`, options = ['--lesson', name, `--${kind}`, place];
            await tab.page.evaluate(query => {
                history.replaceState(null, '', query);
                dispatchEvent(new PopStateEvent('popstate'));
            }, `?lesson=${name}&${kind}=${place}`);
            const {classroom} = await tab.call('scene'), traced = await tab.call('trace', [0.3, 0.2, 0.1]);
            const wanted = desktopJson('trace', ...options, '--point', '0.3,0.2,0.1', '--save-scene', 'step.frusta');
            assert.deepEqual(classroom.caption, JSON.parse(read('step.frusta')).classroom.caption, where);
            assert.ok(greatestDifference(traced, wanted) < (classroom.shader ? 0.02 : 1e-9), where); // edited lines get the driver's floats and sines
            assert.doesNotMatch(await tab.page.textContent('#alert'), /./, where);
            if (kind === 'step') assert.ok(meanDifference(await tab.picture(640, 360), desktop('render', ...options, '--size', '640x360', '-o', '-')) < 2, where);
        }
    }
    assert.ok(files.length >= 33);
});

test('the live shader runs what the desktop runs, and names the line of a fault', async () => {
    const tab = await Tab.open('?lesson=shader'), {keyboard} = tab.page;
    const lines = 'world = model * position;\nworld.y *= 2;\nfor (int i = 1; i < 3; ++i) world.x += 0.1 * i;\neye = view * world;\ngl_Position = projection * eye;';
    await tab.use('shader lines');
    await keyboard.press('Control+a');
    await keyboard.insertText(lines);
    await eventually('the lines', async () => (await tab.call('scene')).classroom.shader === lines);
    write('edited.frusta', await tab.call('scene'));
    assert.ok(greatestDifference(await tab.call('trace', [1, 1, 0]), desktopJson('trace', 'edited.frusta', '--run-shader', '--point', '1,1,0')) < 1e-3);
    assert.ok(meanDifference(await tab.picture(640, 360), desktop('render', 'edited.frusta', '--run-shader', '--size', '640x360', '-o', '-')) < 2);
    await keyboard.insertText('\nnonsense;');
    await tab.place(/^Line 6: .*nonsense/s);
});

test("a lecturer's own lesson opens by its address, with its model, and its text stays text", async () => {
    const text = '<img src=x onerror="window.hacked=1"> %s%n ##id';
    write('own/models/a triangle.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    write('own/week.json', {version: 5, title: text, scene: {models: [{file: 'models/a triangle.obj'}]}, steps: [{text: 'One'}, {title: text, text}]});
    const tab = await Tab.open('?lesson=own/week.json&step=2');
    assert.equal((await tab.call('scene')).models[0].file, 'own/models/a triangle.obj');
    assert.equal(await tab.page.textContent('#step-text'), text);
    await tab.place(/%s%n\s##id$/);
    assert.equal(await tab.page.evaluate(() => window.hacked), undefined);
    await tab.page.keyboard.press('PageUp');
    await eventually('step 1', async () => await heading(tab) === 'Step 1');
    await tab.page.reload();
    await tab.ready();
    assert.equal(await heading(tab), 'Step 1');
});

test('a lesson loads at most 3 MB and no reader, and an idle page draws nothing', async () => {
    served.length = 0;
    const tab = await Tab.open('?lesson=projection', {scripts: [() => {
        const own = WebGL2RenderingContext.prototype.clear;
        WebGL2RenderingContext.prototype.clear = function (mask) {
            window.lastDrawn = performance.now();
            own.call(this, mask);
        };
    }]});
    assert.deepEqual(served, ['index.html', 'frusta.wasm']);
    assert.ok(served.reduce((sum, name) => sum + gzipSync(readFileSync(join(root, 'build/web', name))).length, 0) <= 3e6);
    await eventually('quiet', () => tab.page.evaluate(() => performance.now() > window.lastDrawn + 2000), 20);
});
