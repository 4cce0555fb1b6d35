// Words in scripts that the program's own fonts lack. The browser shapes them, and draws them in the reader's fonts.

/** @typedef {{text: string, bold: boolean, fromRight: boolean, language: string}} Word */

/** @param {import('./host.js').Host} host @returns {Answers} */
export function letteringAnswers(host) {
    /** @type {Word[]} */
    const words = [];
    /** @type {Map<string, number>} */
    const numbers = new Map();
    const sheet = document.createElement('canvas');

    /** @param {Word} word @param {number} size */
    function penFor(word, size) {
        sheet.lang = word.language;
        const pen = /** @type {CanvasRenderingContext2D} */ (sheet.getContext('2d', {willReadFrequently: true}));
        pen.font = `${word.bold ? 600 : 400} ${size}px Frusta, sans-serif`;
        pen.direction = word.fromRight ? 'rtl' : 'ltr';
        pen.textAlign = 'left';
        pen.textRendering = 'geometricPrecision'; // so that widths are in proportion at every size
        return pen;
    }

    return {
        word: (/** @type {Word} */ word) => {
            const key = JSON.stringify(word), size = 100;
            if (!numbers.has(key)) numbers.set(key, words.push(word) - 1);
            return {number: numbers.get(key), width: penFor(word, size).measureText(word.text).width / size};
        },
        'draw word': ({number, size, shift}) => {
            const word = words[number], ink = penFor(word, size).measureText(word.text), largest = 4096;
            const x = Math.floor(shift - ink.actualBoundingBoxLeft) - 1, y = Math.floor(-ink.actualBoundingBoxAscent) - 1;
            const width = sheet.width = Math.min(Math.ceil(shift + ink.actualBoundingBoxRight) + 1 - x, largest);
            const height = sheet.height = Math.min(Math.ceil(ink.actualBoundingBoxDescent) + 1 - y, largest);
            const pen = penFor(word, size);
            pen.fillText(word.text, shift - x, -y);
            host.incoming = new Uint8Array(pen.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 3));
            return {x, y, width, height};
        },
    };
}
