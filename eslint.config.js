import js from '@eslint/js';
import globals from 'globals';

const readable = names => Object.fromEntries(names.split(' ').map(name => [name, 'readonly']));

export default [
    {ignores: ['build*/']},
    js.configs.recommended,
    {rules: {eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error', 'no-shadow': 'error'}},
    {files: ['app/web/page/*'], languageOptions: {globals: {...globals.browser, ...readable('FileReaderSync RELEASE PROGRAM_BYTES')}}},
    {files: ['app/web/bridge.js'], languageOptions: {globals: readable('addToLibrary Module HEAPU8 UTF8ToString stringToNewUTF8 wasmTable stackRestore')}},
    {files: ['app/web/bundle.js'], languageOptions: {globals: globals.node}},
    {files: ['tests/web/*', 'tools/*.js'], languageOptions: {globals: {...globals.node, ...globals.browser, ...readable('frusta')}}},
];
