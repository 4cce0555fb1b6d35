import assert from 'node:assert/strict';
import {test} from 'node:test';

import {eventually, setUp, Tab} from './support.js';

setUp();

const phone = {viewport: {width: 390, height: 844}, hasTouch: true, isMobile: true};
const minus = (a, b) => a.map((value, i) => value - b[i]);

/** Where the origin is drawn, how wide a unit is there, and which way the camera looks. */
async function view(tab) {
    const origin = await tab.call('trace', [0, 0, 0]), [x, y] = origin.points[0].window;
    return {x, y, scale: origin.projection[1][1] / origin.points[0].clip[3], back: origin.view[2].slice(0, 3)};
}
const turn = (a, b) => Math.hypot(...minus(a.back, b.back));

test('one finger turns, and two pinch and pan', async () => {
    const tab = await Tab.open('?model=builtin:house', phone), first = await view(tab);
    await tab.swipe([[150, 250], [250, 280]]);
    const turned = await view(tab);
    assert.ok(turn(first, turned) > 0.3);
    await tab.swipe([[170, 270], [140, 270]], [[220, 270], [250, 270]]);
    const pinched = await view(tab);
    assert.ok(pinched.scale > 1.4 * turned.scale && turn(turned, pinched) < 1e-9);
    await tab.swipe([[150, 250], [190, 220]], [[230, 250], [270, 220]]);
    const panned = await view(tab);
    assert.ok(panned.x > pinched.x + 20 && panned.y > pinched.y + 15 && turn(pinched, panned) < 1e-9);
    assert.deepEqual((await tab.call('scene')).models[0].selected_parts, []);
});

test('on a phone a finger scrolls the panel, and a tap on an answer box asks for the keyboard', async () => {
    const tab = await Tab.open('?lesson=projection&exercise=1', phone), box = await tab.place('answer 1');
    assert.ok(box.left >= 0 && box.left + box.width <= 390);
    await tab.page.evaluate(() => addEventListener('pointerup', () => window.focusedInTouch = document.activeElement.id));
    await tab.page.touchscreen.tap(box.x, box.y);
    assert.equal(await tab.page.evaluate(() => window.focusedInTouch), 'field');
    await tab.page.locator('#field.open').waitFor();
    await tab.page.keyboard.insertText('123'); // as an on-screen keyboard does: without keys
    await tab.page.evaluate(() => document.execCommand('insertLineBreak'));
    await eventually('a verdict', () => tab.page.textContent('#verdict'));

    const tabs = await tab.place('Camera');
    await tab.page.touchscreen.tap(tabs.x, tabs.y);
    const before = await tab.place('World view'), scene = await tab.call('scene');
    await tab.swipe([[200, 760], [202, 735]]);
    assert.ok((await tab.place('World view')).top < before.top - 10);
    assert.deepEqual(await tab.call('scene'), scene);
});

test("a phone's one menu unfolds, and a finger reaches the last lesson in it", async () => {
    const tab = await Tab.open('', phone);
    for (const name of ['Menu', 'Lessons']) {
        const {x, y} = await tab.place(name);
        await tab.page.touchscreen.tap(x, y);
    }
    await tab.settle();
    for (let times = 0; times < 2; ++times) await tab.swipe([[100, 700], [100, 200]]);
    const {x, y} = await tab.place(/^Stereo/);
    await tab.page.touchscreen.tap(x, y);
    await eventually('the lesson', () => tab.page.url().includes('lesson=stereo'));
});

test('a trackpad zooms as far as a wheel does', async () => {
    const zoom = async (count, pixels) => {
        const tab = await Tab.open('?model=builtin:house'), before = await view(tab);
        await tab.page.mouse.move(30, 100);
        for (let i = 0; i < count; ++i) await tab.page.mouse.wheel(0, -pixels);
        await tab.settle();
        return (await view(tab)).scale / before.scale;
    };
    const notch = await zoom(1, 100);
    assert.ok(notch > 1.1 && notch < 1.2);
    assert.ok(Math.abs(await zoom(25, 4) - notch) < 0.01);
});

test("the browser's shortcuts stay its own", async () => {
    const tab = await Tab.open(), before = await tab.call('scene');
    const taken = keys => tab.page.evaluate(all => all.filter(([key, more]) =>
        !document.querySelector('canvas').dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true, cancelable: true, ...more}))), keys);
    const ctrl = [...'lrtwnfpsoh+-0'].flatMap(key => [[key, {ctrlKey: true}], [key, {metaKey: true}]]);
    assert.deepEqual(await taken([...ctrl, ['F5'], ['F11'], ['F12'], ['Tab'], ['ArrowLeft', {altKey: true}], ['C', {ctrlKey: true, shiftKey: true}]]), []);
    assert.deepEqual(await tab.call('scene'), before);
    await tab.page.keyboard.press('e');
    await eventually('edges', async () => (await tab.call('scene')).look.edges);
    await tab.page.keyboard.press('Control+z');
    await eventually('undoing', async () => !(await tab.call('scene')).look.edges);
});

test('it has a pixel for each of the screen\'s, and follows the window\'s size', async () => {
    const tab = await Tab.open('', {viewport: {width: 700, height: 400}, deviceScaleFactor: 2});
    const pixels = () => tab.page.$eval('canvas', canvas => [canvas.width, canvas.height]);
    assert.deepEqual(await pixels(), [1400, 800]);
    const {width, height} = await tab.place('camera pane');
    assert.deepEqual((await tab.call('scene')).size, [2 * width, 2 * height]);
    await tab.page.setViewportSize({width: 400, height: 600});
    await eventually('resizing', async () => String(await pixels()) === '800,1200');
    assert.equal((await tab.place('camera pane')).width, 400);
});
