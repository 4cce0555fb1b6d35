import assert from 'node:assert/strict';
import {copyFileSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {gzipSync} from 'node:zlib';

import {box} from './models.js';
import {address, desktop, desktopJson, eventually, folder, greatestDifference, meanDifference, read, root, setUp, Tab, write} from './support.js';

setUp();

const linkTo = text => `#scene=1.${gzipSync(text).toString('base64url')}`;
const openPage = name => Tab.open(pathToFileURL(join(folder, name)).href, {offline: true});

test('a link restores the view, also when it is pasted into an open page', async () => {
    write('shared/a b.obj', box([0, 0, 0], [1, 2, 3]));
    const tab = await Tab.open('?model=shared/a%20b.obj'), {mouse, keyboard} = tab.page;
    await mouse.move(300, 300);
    await mouse.down();
    await mouse.move(420, 350, {steps: 4});
    await mouse.up();
    await keyboard.press('k');
    await tab.use('Edit', 'Copy link');
    const link = await tab.page.evaluate(() => navigator.clipboard.readText()), scene = await tab.call('scene');
    assert.equal(link, await tab.call('link'));
    assert.ok(link.startsWith(address('index.html#scene=1.')));
    assert.deepEqual(await (await Tab.open(link, {viewport: {width: 700, height: 900}})).call('scene'), scene);

    const other = await Tab.open();
    await other.page.goto(link);
    await other.shows('shared/a b.obj');
    await other.drop(write('private.obj', box([0, 0, 0], [1, 1, 1])));
    await other.shows('private.obj');
    await assert.rejects(other.call('link'), /cannot carry private\.obj/);
});

test('the desktop and the browser read one another\'s links, of every version', async () => {
    const old = String(readFileSync(join(root, 'tests/samples/link-1.txt'))).trim();
    for (const tab of [await Tab.open(old.slice(old.indexOf('#'))), await Tab.open('?lesson=look-at&step=2')])
        assert.ok(greatestDifference(await tab.call('trace', [1, 0, 0]), desktopJson('trace', await tab.call('link'), '--point', '1,0,0')) < 1e-9);
});

test("a stranger's link is refused if it unfolds without bound, and its shader waits for a yes", async () => {
    const bomb = await Tab.open(linkTo(Buffer.alloc(2e8, ' ')), {wait: false});
    await assert.rejects(bomb.ready(), /unfolds to more than/);

    const scene = {version: 5, models: [{file: 'builtin:house'}], classroom: {shader: 'gl_Position = vec4(7);'}};
    const tab = await Tab.open(linkTo(JSON.stringify(scene)));
    const clip = async () => (await tab.call('trace', [0, 0, 0])).points[0].clip;
    assert.notDeepEqual(await clip(), [7, 7, 7, 7]);
    await tab.use('Run it');
    assert.deepEqual(await clip(), [7, 7, 7, 7]);
});

test('a page holds a STEP model with its measurements and cuts, and opens from a disk without a network', async () => {
    const name = '</script><img src=x onerror=window.hacked=1>', file = 'secret folder/<!--<script>.step';
    const step = readdirSync(join(root, 'tests/cases'), {recursive: true}).find(each => /\.ste?p$/.test(each));
    write(file, readFileSync(join(root, 'tests/cases', step)));
    desktop('trace', file, '--name-view', name, '--edges', '--clip-plane', '0,0,-1,2', '--size', '400x300', '--save-scene', 'part.frusta');
    const scene = JSON.parse(read('part.frusta'));
    write('part.frusta', {...scene, measurements: JSON.parse(readFileSync(join(root, 'tests/samples/scene-1.frusta'))).measurements.slice(0, 1)});
    const wanted = desktop('render', 'part.frusta', '-o', '-', '--save-scene', 'whole.frusta');
    desktop('page', 'part.frusta', '-o', 'part.html');
    rmSync(join(folder, 'secret folder'), {recursive: true});

    const tab = await openPage('part.html'), shown = await tab.call('scene'), whole = JSON.parse(read('whole.frusta'));
    for (const key of ['measurements', 'clip_planes', 'named_views', 'camera']) assert.deepEqual(shown[key], whole[key], key);
    assert.equal(shown.measurements.length, 1);
    assert.ok(meanDifference(await tab.picture(400, 300), wanted) < 2);
    assert.doesNotMatch(JSON.stringify(shown) + read('part.html'), /secret folder/);
    assert.equal(await tab.page.evaluate(() => window.hacked), undefined);
    await tab.drop(write('another.obj', box([0, 0, 0], [1, 1, 1])));
    await tab.shows('another.obj');
});

test('a page holds textures, an animation and an environment, or a lesson with its model', async () => {
    for (const name of ['sail.gltf', 'dusk.hdr']) copyFileSync(join(root, 'tests/samples', name), join(folder, name));
    const options = ['sail.gltf', '--time', '0.4', '--lighting', 'dusk.hdr', '--show-environment', '--size', '400x300'];
    desktop('page', ...options, '-o', 'sail.html');
    assert.ok(meanDifference(await (await openPage('sail.html')).picture(400, 300), desktop('render', ...options, '-o', '-')) < 2);

    write('models/cube.obj', box([0, 0, 0], [1, 1, 1]));
    write('course/own.json', {version: 5, title: 'Own', scene: {models: [{file: '../models/cube.obj'}]}, steps: [{text: 'First'}, {text: '</script>Second'}]});
    desktop('page', '--lesson', 'course/own.json', '--step', '2', '-o', 'own.html');
    const tab = await openPage('own.html');
    assert.equal(await tab.page.textContent('#step-text'), '</script>Second');
    await tab.page.keyboard.press('PageUp');
    await tab.page.getByText('First').waitFor();
    await tab.page.goBack();
    await tab.page.getByText('Second').waitFor();
    await tab.shows('cube.obj');
});

test('in a frame it has no menus, and leaves scrolling to the page until it is clicked', async () => {
    write('course.html', '<!DOCTYPE html><iframe src="index.html?model=builtin:house&embed=1" width=600 height=400></iframe><p style="height: 3000px">');
    const tab = await Tab.open(address('course.html'), {wait: false}), {mouse} = tab.page, frame = tab.page.frames()[1];
    const eye = () => frame.evaluate(async () => String((await frusta.scene()).camera.eye));
    const before = await eye(), scrolled = () => tab.page.evaluate(() => scrollY);
    assert.ok(!(await frame.evaluate(() => frusta.controls())).some(({name}) => name === 'File'));
    assert.equal(await tab.page.evaluate(() => document.activeElement.tagName), 'BODY');
    await mouse.move(300, 200);
    await mouse.wheel(0, 50);
    await eventually('scrolling', async () => await scrolled() === 50);
    assert.equal(await eye(), before);
    await mouse.click(30, 30);
    await mouse.move(300, 200);
    await mouse.wheel(0, 100);
    await eventually('zooming', async () => await eye() !== before);
    assert.equal(await scrolled(), 50);
});
