// Writes the site from the two programs that Emscripten has built.
// usage: node bundle.js BUILD SITE MODEL-LAYOUT

import {createHash} from 'node:crypto';
import {existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync} from 'node:fs';
import {dirname, join} from 'node:path';

import {buildSync} from 'esbuild';

const [build, site, layout] = process.argv.slice(2);
const page = join(import.meta.dirname, 'page'), root = join(import.meta.dirname, '../..');

/** @param {string[]} steps */
const text = (...steps) => readFileSync(join(...steps), 'utf8');

/** @param {string} entry @param {string} program @param {Record<string, string>} define */
function bundled(entry, program = '', define = {}) {
    const alias = {program: join(build, `${program}.js`)};
    return buildSync({entryPoints: [join(page, entry)], bundle: true, minify: true, write: false, target: 'es2022', define,
                      ...program ? {alias} : {}}).outputFiles[0].text;
}

/** What is compiled in must travel with its licence. */
function licences() {
    const gathered = join(build, 'third_party/licences');
    const compiler = (process.env.PATH ?? '').split(':').map(folder => join(folder, 'emcc')).find(existsSync) ?? '';
    return [
        join(root, 'LICENSE'),
        ...readdirSync(gathered).sort().flatMap(name => readdirSync(join(gathered, name)).map(file => join(gathered, name, file))),
        ...['fonts-inter', 'fonts-dejavu-core'].map(name => `/usr/share/doc/${name}/copyright`),
        ...['LICENSE', 'system/lib/libc/musl/COPYRIGHT', 'system/lib/libcxx/LICENSE.TXT'].map(name => join(dirname(realpathSync(compiler)), name)),
    ].filter(existsSync).map(file => text(file)).join(`\n${'-'.repeat(80)}\n\n`);
}

/** @type {Record<string, string | Buffer>} */
const files = {
    'frusta.wasm': readFileSync(join(build, 'frusta.wasm')),
    'reader.wasm': readFileSync(join(build, 'reader.wasm')),
    'reader.js': bundled('reader.js', 'reader'),
};
const release = Object.values(files).reduce((hash, content) => hash.update(content), createHash('sha1')).digest('hex').slice(0, 10);

/** @type {Record<string, string>} */
const pieces = {
    LAYOUT: layout,
    ICON: `data:image/svg+xml,${encodeURIComponent(text(root, 'assets/frusta.svg'))}`,
    STYLE: bundled('page.css'),
    SCRIPT: bundled('main.js', 'frusta', {RELEASE: JSON.stringify(release), PROGRAM_BYTES: String(files['frusta.wasm'].length)}),
};
files['index.html'] = text(page, 'index.html').replace(/@([A-Z]+)@/g, (_, name) => pieces[name]);
files['licences.txt'] = licences();

mkdirSync(site, {recursive: true});
for (const [name, content] of Object.entries(files)) writeFileSync(join(site, name), content);
