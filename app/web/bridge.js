// The functions that the C++ imports, as a library of Emscripten's. They pass everything on to Module.host.
addToLibrary({
    host_ask__deps: ['$UTF8ToString', '$stringToNewUTF8'],
    host_ask: (question, about) =>
        stringToNewUTF8(JSON.stringify(Module['host'].answer(UTF8ToString(question), JSON.parse(UTF8ToString(about))) ?? null)),
    host_take: (place, size) => HEAPU8.set(Module['host'].take(size), place),
    host_give: (place, size) => Module['host'].give(HEAPU8.subarray(place, place + size)),

    host_serve__deps: ['$wasmTable', '$stackRestore'],
    host_serve: (run) => Module['scheduler'].serve(wasmTable.get(run), stackRestore, Module['_malloc']),
    host_pause: "=Module['scheduler'].pauseImport",
});
