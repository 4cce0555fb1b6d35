import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {copyFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';

import {PNG} from 'pngjs';

import {box, torus} from './models.js';
import {desktop, desktopJson, eventually, folder, greatestDifference, meanDifference, read, root, served, setUp, Tab, withoutExtensions, withoutSwitching, write} from './support.js';

setUp();

function writePaintedSquare(where) {
    const picture = new PNG({width: 2, height: 1});
    picture.data.set([255, 0, 0, 255, 0, 0, 255, 255]);
    return [write(`${where}/square.obj`, 'mtllib square.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n'),
            write(`${where}/square.mtl`, 'newmtl paint\nKd 1 1 1\nmap_Kd paint.png\n'), write(`${where}/paint.png`, PNG.sync.write(picture))];
}

/** `where` is the folder that the scene's names start from. */
async function assertLikeTheDesktop(tab, where = '.', what = '') {
    write(`${where}/shown.frusta`, await tab.call('scene'));
    const difference = meanDifference(await tab.picture(400, 300), desktop('render', `${where}/shown.frusta`, '--size', '400x300', '-o', '-'));
    assert.ok(difference < 2, `${what} differs by ${difference}`);
}

test('a dropped model is measured, cut and checked, and leaves as a picture and a scene, without being sent anywhere', async () => {
    const tab = await Tab.open(), {mouse, keyboard} = tab.page;
    await tab.drop(write('block.obj', box([0, 0, 0], [3, 4, 5])));
    await tab.shows('block.obj');
    served.length = 0;
    await keyboard.press('m');
    await tab.settle();
    const pane = await tab.place('camera pane');
    for (const corner of [[0, 4, 5], [3, 0, 5]]) {
        const [x, y] = (await tab.call('trace', corner)).points[0].window, middle = (await tab.call('trace', [1.5, 2, 5])).points[0].window;
        await mouse.click(pane.left + x + 2 * Math.sign(middle[0] - x), pane.top + pane.height - y - 2 * Math.sign(middle[1] - y));
        await tab.settle();
    }
    await tab.place(/(^|\s)5(\.0*)?$/);
    await keyboard.press('Escape');
    await keyboard.press('i');
    await tab.place(/^60(\.0*)?\b/);
    await keyboard.press('k');
    await tab.settle();

    await tab.use('File');
    const scene = JSON.parse(read(await tab.download(() => tab.use('Download the scene'))));
    assert.deepEqual([scene.measurements.length, scene.clip_planes.length, scene.models[0].file], [1, 1, 'block.obj']);
    const picture = await tab.download(() => keyboard.press('Shift+S'));
    assert.ok(meanDifference(read(picture), desktop('render', picture, '-o', '-')) < 2);
    await tab.use('Capture', /^Save \d+ ×/);
    await tab.page.locator('#field.open').fill('figure.svg');
    assert.match(String(read(await tab.download(() => keyboard.press('Enter')))), /<svg/);
    assert.deepEqual(served, []);
});

test('a model is repaired, and leaves as a file and as a report', async () => {
    const tab = await Tab.open(), {keyboard} = tab.page, whole = box([0, 0, 0], [3, 4, 5]);
    await tab.drop(write('holed.obj', whole.slice(0, whole.lastIndexOf('f '))));
    await tab.shows('holed.obj');
    await tab.use('check tool', 'Will it print?', 'Repair');
    await tab.place(/^The surface is watertight/);
    await tab.use('Capture', '3MF');
    await tab.page.locator('#field.open').fill('whole.3mf');
    assert.equal(desktopJson('info', await tab.download(() => keyboard.press('Enter'))).volume, 60);
    const report = String(read(await tab.download(() => tab.use('As HTML'))));
    assert.ok(report.includes(execFileSync('sha256sum', [join(folder, 'holed.obj')]).toString().slice(0, 64)));
    assert.match(report, /filled 1 hole/);
});

test('files, a folder and a zip are dropped or chosen, and side files are found at an address too', async () => {
    const tab = await Tab.open(), files = writePaintedSquare('kit/inner');
    const painted = async (name, where) => {
        await tab.shows(name);
        await assertLikeTheDesktop(tab, where, name);
        assert.ok(!(await tab.call('controls')).some(({name: text}) => text.includes('warning')));
        await tab.call('open', 'builtin:knot');
    };
    await tab.drop(...files.toReversed());
    await painted('square.obj', 'kit/inner');
    await tab.drop(join(folder, 'kit'));
    await painted('square.obj', 'kit/inner');
    for (const [item, chosen] of [['Open…', files], ['Open a folder…', join(folder, 'kit')]]) {
        await tab.use('File');
        const [chooser] = await Promise.all([tab.page.waitForEvent('filechooser'), tab.use(item)]);
        await chooser.setFiles(chosen);
        await painted('square.obj', 'kit/inner');
    }
    execFileSync('python3', ['-m', 'zipfile', '-c', 'kit.zip', 'kit'], {cwd: folder});
    await tab.drop(join(folder, 'kit.zip'));
    await painted('kit.zip', '.');
    await tab.call('open', 'kit/inner/square.obj');
    await painted('kit/inner/square.obj', '.');
});

test('splats, a field on a cut, and a lit cloud look as on the desktop', async () => {
    const tab = await Tab.open();
    for (const [file, ...options] of [['splats/version-4.spz'],
                                      ['peers/gmsh-4-second-order.msh', '--field', 'u', '--isolines', '8', '--clip-plane=-1,-1,-1,5'],
                                      ['peers/vtk-lzma.vtp', '--field', 'cid', '--colour-map', 'categories'],
                                      ['peers/laspy-format-8.laz', '--field', 'gps_time', '--eye-dome', '--spaced-points']]) {
        const name = file.split('/')[1];
        copyFileSync(join(root, 'tests/cases', file), join(folder, name));
        const wanted = desktop('render', name, ...options, '--size', '400x300', '--save-scene', `${name}.frusta`, '-o', '-');
        await tab.call('open', `${name}.frusta`);
        const difference = meanDifference(await tab.picture(400, 300), wanted);
        assert.ok(difference < 0.5, `${name} differs by ${difference}`);
    }
});

test('shadows, panels and a lens look as on the desktop', async () => {
    const tab = await Tab.open();
    for (const options of [['--arrange', 'row', '--cast-shadows', '--shadow-maps', '16', '--key-light', '30,50', '--material', 'gold'],
                           ['--panels', '2', '--inset', '0.4,0.4,0.2,0.2', '--occlusion'],
                           ['--camera-in', join(root, 'tests/samples/camera-2.json'), '--distortion']]) {
        const wanted = desktop('render', 'builtin:house', 'builtin:knot', ...options, '--size', '200x150', '--save-scene', 'figure.frusta', '-o', '-');
        await tab.call('open', 'figure.frusta');
        const difference = meanDifference(await tab.picture(200, 150), wanted);
        assert.ok(difference < 1.5, `${options} differs by ${difference}`);
    }
});

test('each sample file is read as the desktop reads it, or says that it needs the desktop', async () => {
    const tab = await Tab.open('', {viewport: {width: 320, height: 240}});
    const names = readdirSync(join(root, 'tests/cases'), {recursive: true}).filter(name => /\.(obj|stl|ply|off|xyz|gltf|glb|3mf|amf|wrl|x3d|dxf|la[sz]|e57|pcd|ptx|vt[kpu]|msh|splat|spz|zip|gz|dae|fbx|ste?p)$/i.test(name));
    const kinds = new Set();
    for (const name of names) {
        const kind = name.split('.').at(-1).toLowerCase();
        if (kinds.has(kind) && !process.env.FRUSTA_EVERY_STEP) continue;
        kinds.add(kind);
        const refusal = await tab.call('open', `tests/cases/${name}`).catch(error => error.message);
        let facts;
        try {
            facts = [desktopJson('info', join(root, 'tests/cases', name))].flat()[0];
        } catch (error) {
            assert.ok(refusal, name);
            if (!refusal.includes('desktop program')) assert.ok(refusal.includes(String(error.stderr).trim().split(': ').at(-1)), `${name}: ${refusal}`);
            continue;
        }
        if (/dae|fbx|step|iges|3ds/.test(facts.format)) {
            assert.match(refusal, /not read in a browser.*desktop program/, name);
        } else {
            assert.equal(refusal, undefined, name);
            const scene = await tab.call('scene');
            scene.models[0].file = join(root, 'tests/cases', name);
            write('case.frusta', scene);
            assert.ok(greatestDifference(await tab.call('trace', [0, 0, 0]), desktopJson('trace', 'case.frusta', '--point', '0,0,0')) < 1e-9, name);
        }
    }
    for (const kind of ['obj', 'stl', 'ply', 'off', 'gltf', '3mf']) assert.ok(kinds.has(kind), kind);
});

for (const [driver, scripts] of [['a full driver', []], ["a tablet's driver, in a browser that cannot switch stacks", [withoutExtensions, withoutSwitching]]])
    test(`pictures and traces are the desktop's, on ${driver}`, async () => {
        const tab = await Tab.open('', {scripts, viewport: {width: 320, height: 240}});
        write('nest.obj', `o outer\n${box([-1, -1, -1], [1, 1, 1])}o inner\n${box([-0.5, -0.5, -0.5], [0.5, 2, 0.5])}`);
        write('ring.obj', torus(24));
        for (const name of ['sail.gltf', 'dusk.hdr']) copyFileSync(join(root, 'tests/samples', name), join(folder, name));
        for (const words of ['ring.obj --edges --grid --axes --box', 'ring.obj --clip-plane 0,0,-1,0.2 --clip-plane 1,0,0,1 --no-caps --tint-back-faces',
                             'nest.obj --see-through outer --clip-plane 0,-1,0,1.5 --background #ffffff', 'ring.obj --occlusion --shadow --background #e0e0e0',
                             'ring.obj --shading outline --orthographic', 'ring.obj --shading points --point-size 6 --samples 1', 'ring.obj --shading thickness',
                             'sail.gltf --time 0.4 --edges --lighting dusk.hdr --show-environment', 'ring.obj --pane all --near 6 --far 14 --rotate 30,1,2,3']) {
            const wanted = desktop('render', ...words.split(' '), '--size', '400x300', '-o', '-', '--save-scene', 'look.frusta');
            await tab.call('setScene', JSON.parse(read('look.frusta')));
            const difference = meanDifference(await tab.picture(400, 300), wanted);
            assert.ok(difference < 2, `${words} differs by ${difference}`);
            assert.ok(meanDifference(wanted, desktop('render', 'builtin:knot', '--size', '400x300', '-o', '-')) > 4, words);
            assert.ok(greatestDifference(await tab.call('trace', [1, 2, 3]), desktopJson('trace', 'look.frusta', '--point', '1,2,3')) < 1e-9, words);
        }
    });

test('a picture may be larger than the driver draws at once', async () => {
    const tab = await Tab.open('?model=builtin:house');
    write('wide.frusta', await tab.call('scene'));
    assert.ok(meanDifference(await tab.picture(9000, 300), desktop('render', 'wide.frusta', '--size', '9000x300', '-o', '-')) < 2);
    await assert.rejects(tab.picture(70000, 10), /width is 70000/);
});

test('each fault has its message in the page, and the open scene stays', async () => {
    write('good.obj', box([0, 0, 0], [1, 1, 1]));
    write('broken.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n');
    write('vast.gltf', {asset: {version: '2.0'}, scenes: [{nodes: [0]}], nodes: [{mesh: 0}], meshes: [{primitives: [{attributes: {POSITION: 0}}]}],
                        accessors: [{componentType: 5126, type: 'VEC3', count: 4e8}]});
    write('part.step', 'ISO-10303-21;\nHEADER;\n');
    const tab = await Tab.open('?model=good.obj'), before = await tab.call('scene');
    for (const [name, cause] of [['missing.obj', /missing\.obj: was not found/], ['broken.obj', /broken\.obj: line 4/], ['vast.gltf', /vast\.gltf: .*too large/],
                                 ['endless-huge.stl', /endless-huge\.stl: is too large/], ['part.step', /part\.step: STEP .* desktop program/],
                                 ['javascript:alert(1)', /no web address/]]) {
        await assert.rejects(tab.call('open', name), cause);
        await eventually(name, async () => cause.test(await tab.text()));
        assert.deepEqual(await tab.call('scene'), before);
    }
    await assert.rejects(tab.call('setScene', {version: 5, camera: {eye: 'here'}}), /camera\.eye/);
    await assert.rejects(tab.call('trace', [1]), /takes a point/);
    assert.deepEqual(await tab.call('scene'), before);

    for (const [query, cause] of [['?lesson=nonesuch', /no lesson called/], ['?lesson=depth&step=40', /no step 40/], ['?lesson=depth&step=x', /whole number/],
                                  ['?model=missing.frusta', /missing\.frusta: was not found/]]) {
        const other = await Tab.open(query, {wait: false});
        await assert.rejects(other.ready(), cause);
        await eventually(query, async () => cause.test(await other.text()));
    }
    const bare = await Tab.open('', {wait: false, scripts: [() => HTMLCanvasElement.prototype.getContext = () => null]});
    await assert.rejects(bare.ready(), /needs WebGL 2/);
    await assert.rejects(bare.call('scene'), /needs WebGL 2/);
    assert.ok(await bare.page.getByText('needs WebGL 2').isVisible());
});

test('a lost context is told of, and the picture comes back with it', async () => {
    const tab = await Tab.open('?lesson=projection');
    await tab.settle();
    const before = await tab.page.screenshot();
    await tab.page.evaluate(() => (window.loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context')).loseContext());
    await tab.page.getByText('context was lost').waitFor();
    await tab.page.evaluate(() => window.loser.restoreContext());
    await tab.settle();
    assert.ok(meanDifference(before, await tab.page.screenshot()) < 0.01);
});

test('long work shows its progress and is cancelled, while the page goes on', async () => {
    write('dense.obj', torus(400));
    const tab = await Tab.open('?model=builtin:house', {viewport: {width: 900, height: 400}});
    const opening = assert.rejects(tab.call('open', 'endless.stl'), /cancelled/);
    await tab.place('Opening endless.stl');
    await tab.use('Cancel');
    await opening;
    assert.equal((await tab.call('scene')).models[0].file, 'builtin:house');

    await tab.call('open', 'dense.obj');
    const scene = await tab.call('scene');
    tab.call('setScene', {...scene, look: {...scene.look, shading: 'thickness'}}).catch(() => {});
    await tab.use('Cancel the task');
    await tab.place('Stopped');
});
