// Writes meshopt.json: streams from the npm package meshoptimizer, each with what that package decodes it to.
import { writeFileSync } from 'node:fs';
import { MeshoptEncoder as encoder, MeshoptDecoder as decoder } from 'meshoptimizer';
await Promise.all([encoder.ready, decoder.ready]);

let state = 1;
const random = () => (state = state * 48271 % 2147483647) / 2147483647;
const bytes = array => new Uint8Array(array.buffer);
const cases = [];
function add(name, source, byteStride, mode, filter = 'NONE', version = 1) {
  const count = source.length / byteStride, plain = new Uint8Array(source.length);
  const packed = mode == 'ATTRIBUTES'
    ? encoder.encodeVertexBufferLevel(source, count, byteStride, 3, version)
    : encoder.encodeGltfBuffer(source, count, byteStride, mode);
  decoder.decodeGltfBuffer(plain, count, byteStride, packed, mode, filter);
  const text = data => Buffer.from(data).toString('base64');
  cases.push({ name, count, byteStride, mode, filter, packed: text(packed), plain: text(plain) });
}

// Floats, shorts, a bit field across bytes, and rare changes: the encoder gives each another channel mode or width.
const mixed = new DataView(new ArrayBuffer(300 * 16));
for (let i = 0; i < 300; i++) {
  mixed.setFloat32(16 * i, Math.sin(i / 9), true);
  mixed.setUint16(16 * i + 4, 500 + 25 * (random() - 0.5) + 12, true);
  mixed.setUint16(16 * i + 6, i * 101, true);
  mixed.setUint32(16 * i + 8, (random() * 256) << 12, true);
  mixed.setUint32(16 * i + 12, (i >> 3) + (random() < 0.1 ? 256 : 0), true);
}
add('version 0', bytes(mixed), 16, 'ATTRIBUTES', 'NONE', 0);
add('version 1', bytes(mixed), 16, 'ATTRIBUTES');

const grid = [];
for (let i = 0; i < 70; i++) grid.push(i, i + 1, i + 8, i + 8, i + 1, i + 9);
const ordered = Uint32Array.from(grid);
encoder.reorderMesh(ordered, true, false);
const indices = [...ordered, 0, 1, 2, ...grid.slice(0, 90), ...Array.from({ length: 60 }, () => random() * 40 | 0)];
add('triangles', bytes(Uint16Array.from(indices)), 2, 'TRIANGLES');
add('sequence', bytes(Uint32Array.from(indices.slice(-99), (index, i) => index + i % 2 * 70000)), 4, 'INDICES');

const units = size => Float32Array.from(Array.from({ length: 24 }, () => {
  const parts = Array.from({ length: 4 }, () => 2 * random() - 1), length = Math.hypot(...parts.slice(0, size));
  return parts.map((part, i) => i < size ? part / length : Math.sign(part));
}).flat());
add('short directions', encoder.encodeFilterOct(units(3), 24, 8, 12), 8, 'ATTRIBUTES', 'OCTAHEDRAL');
add('byte directions', encoder.encodeFilterOct(units(3), 24, 4, 8), 4, 'ATTRIBUTES', 'OCTAHEDRAL');
add('rotations', encoder.encodeFilterQuat(units(4), 24, 8, 12), 8, 'ATTRIBUTES', 'QUATERNION');
add('floats', encoder.encodeFilterExp(units(4), 24, 16, 15, 'Separate'), 16, 'ATTRIBUTES', 'EXPONENTIAL');
add('short colours', encoder.encodeFilterColor(units(4).map(Math.abs), 24, 8, 10), 8, 'ATTRIBUTES', 'COLOR');
add('byte colours', encoder.encodeFilterColor(units(4).map(Math.abs), 24, 4, 6), 4, 'ATTRIBUTES', 'COLOR');
writeFileSync('meshopt.json', `[\n${cases.map(item => JSON.stringify(item)).join(',\n')}\n]\n`);
