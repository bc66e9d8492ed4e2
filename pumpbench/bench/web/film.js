// Reads the frames that Python solved. See bench/frames.py for how they are packed.

import { plain, UNKNOWN } from "./numbers.js";

export class Frame {
  /** What a film lacks, such as the pinned bench, comes from the `fallback` frame. */
  constructor(film, index = 0, fallback = null) {
    this.film = film;
    this.index = index;
    this.fallback = fallback;
  }

  points(name) {
    const channel = this.film.channels[name];
    if (!channel) return this.fallback?.points(name) ?? [Number.NaN];
    const [offset, length, varies] = channel;
    const start = offset + (varies ? this.index * length : 0);
    return this.film.numbers.subarray(start, start + length);
  }

  number(name) {
    return this.points(name)[0];
  }

  varies(name) {
    return Boolean(this.film.channels[name]?.[2]);
  }

  /** Whether a finding holds here. One that holds in no frame of a film is not in it. */
  holds(name) {
    return name in this.film.channels && this.number(name) > 0;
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
    const channel = this.film.texts[name];
    return channel?.options[channel.choices?.[this.index] ?? 0];
  }
}
