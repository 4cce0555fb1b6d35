// Models for the tests.

/** A closed box as OBJ text. Several can follow one another. */
export function box([x0, y0, z0], [x1, y1, z1]) {
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(i => `v ${i & 1 ? x1 : x0} ${i & 2 ? y1 : y0} ${i & 4 ? z1 : z0}\n`);
    const faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    return corners.join('') + faces.map(face => `f ${face.map(i => i - 8).join(' ')}\n`).join('');
}

/** It has 2 × steps² triangles. */
export function torus(steps) {
    const lines = [], at = (i, j) => i % steps * steps + j % steps + 1;
    for (let i = 0; i < steps; ++i)
        for (let j = 0; j < steps; ++j) {
            const [u, v] = [i, j].map(k => 2 * Math.PI * k / steps), reach = 3 + Math.cos(v);
            lines.push(`v ${reach * Math.cos(u)} ${reach * Math.sin(u)} ${Math.sin(v)}`);
        }
    for (let i = 0; i < steps; ++i)
        for (let j = 0; j < steps; ++j) lines.push(`f ${at(i, j)} ${at(i + 1, j)} ${at(i + 1, j + 1)} ${at(i, j + 1)}`);
    return `${lines.join('\n')}\n`;
}
