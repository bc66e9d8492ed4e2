// Reads the frames that Python solved. See bench/frames.py for how they are packed.

import { plain, UNKNOWN } from "./numbers.js";

export class Frame {
  /** What these frames lack, such as the pinned bench, comes from the `fallback` frame. */
  constructor(frames, index = 0, fallback = null) {
    this.frames = frames;
    this.index = index;
    this.fallback = fallback;
  }

  points(name) {
    const channel = this.frames.channels[name];
    if (!channel) return this.fallback?.points(name) ?? [Number.NaN];
    const [offset, length, varies] = channel;
    const start = offset + (varies ? this.index * length : 0);
    return this.frames.numbers.subarray(start, start + length);
  }

  number(name) {
    return this.points(name)[0];
  }

  varies(name) {
    return Boolean(this.frames.channels[name]?.[2]);
  }

  /** Whether a finding holds here. One that holds in no frame is left out. */
  holds(name) {
    return name in this.frames.channels && this.number(name) > 0;
  }

  /** Whether a result lies outside a pump's data, or rests on a poor fit. */
  isEstimate(name) {
    return this.holds(`${name}.estimate`) && Boolean(this.number(name));
  }

  /** What is equally true of several parts, as of alike pumps, is said once for them all. */
  notices() {
    const alike = new Map();
    for (const [finding, severity, template, part] of this.text("notices")) {
      if (!this.holds(finding)) continue;
      const fill = (blank, name) =>
        name === "part" ? blank : plain(this.number(name), 3) || UNKNOWN;
      const text = template.replace(/\{([\w.]+)\}/g, fill);
      if (!alike.has(text)) alike.set(text, { severity, parts: [] });
      alike.get(text).parts.push(part);
    }
    return Array.from(alike, ([text, { severity, parts }]) => ({
      severity,
      text: text.replace("{part}", () => parts.join(", ")),
    }));
  }

  text(name) {
    const channel = this.frames.texts[name];
    return channel?.options[channel.choices?.[this.index] ?? 0];
  }
}
