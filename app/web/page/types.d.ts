// What the page and the C++ say to each other, and what the type checker does not yet know of browsers.

type Rect = [x: number, y: number, width: number, height: number];
type Bytes = Uint8Array<ArrayBuffer>;

/** The answers to the C++'s questions, by name. */
type Answers = Record<string, (about: any) => unknown>;

/** See InputEvent in app/ui/platform/input.h. */
interface WindowEvent {
    kind: 'motion' | 'button' | 'wheel' | 'key' | 'character' | 'slide' | 'text' | 'pasted';
    x?: number;
    y?: number;
    code?: number;
    action?: number;
    modifiers?: number;
    text?: string | null;
    time?: number;
}
type Send = (event: WindowEvent) => void;
type Call = (method: string, about?: unknown) => Promise<any>;

interface OpenBox { id: number; place: Rect; text: string; example: string; multiline: boolean; lineHeight: number; padding: number; from: number; to: number }
interface Boxes { places: Rect[]; open: OpenBox | null }
interface Questions { names: string[]; causes: {name: string; words: string}[]; verdict: string }
interface LessonShown {
    name: string; step: number; exercise: number; place: number; places: number;
    lesson: string; title: string; text: string; task: string; readouts: string[]; questions: Questions | null;
    language: string; fromRight: boolean; labels: {step: string; exercise: string; try: string};
}

/** After each frame. What is left out is about to change. */
interface Shown {
    panes: Rect; menuOpen: boolean; hand: boolean; light: boolean; unsaved: boolean; notice: string; failed: boolean;
    boxes?: Boxes;
    lesson?: LessonShown | null;
}

/** What the reader is to read. `place` is an address, or the path of a file that was handed to the page. */
interface ReadingJob { file: string; place: string; member: string; variant: string; tolerance: number | null; choices: string }

interface FileSystemOfProgram {
    mkdirTree(path: string): void;
    writeFile(path: string, content: string): void;
    readFile(path: string): Bytes;
}

interface Program {
    FS: FileSystemOfProgram;
    GL: {
        registerContext(context: WebGL2RenderingContext, attributes: object): number;
        getContext(handle: number): {GLctx: WebGL2RenderingContext};
        deleteContext(handle: number): void;
    };
}

/** Emscripten's JavaScript for a program; bundle.js says which. */
declare module 'program' {
    export default function start(settings: object): Promise<Program>;
}

/** Of the site's other files, so that a browser never mixes two releases. */
declare const RELEASE: string;
declare const PROGRAM_BYTES: number;

declare class FileReaderSync { readAsArrayBuffer(blob: Blob): ArrayBuffer }

declare namespace WebAssembly {
    const Suspending: (new (waiting: (value: number) => Promise<void>) => object) | undefined;
    function promising(exported: (value: number) => void): (value: number) => Promise<void>;
}
