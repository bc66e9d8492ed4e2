// Reads a reply. See bench/packing.py for how it is packed.

const WORD = 4;

export function unpack(bytes) {
  const { buffer } = bytes.slice(); // they may start anywhere in a larger buffer
  const end = WORD + new DataView(buffer).getUint32(0, true);
  const reply = JSON.parse(new TextDecoder().decode(bytes.subarray(WORD, end)));
  for (const frames of [reply.view?.frames, reply.preview?.frames]) {
    if (!frames) continue;
    const [first, last] = frames.numbers;
    frames.numbers = new Float32Array(buffer, end + first, (last - first) / WORD);
  }
  return reply;
}
