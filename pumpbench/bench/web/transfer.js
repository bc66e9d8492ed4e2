// Moves things in and out of the browser: the address, the clipboard and files.

import { isFramed, keepFrameAt } from "./embedding.js";

/** Returns an address, by default this page's, with these parameters set, or removed if null. */
export function addressWith(query, base = window.location.href) {
  const address = new URL(base);
  for (const [name, value] of Object.entries(query)) {
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  return address.href;
}

/** Replaces the address, which leaves the Back button alone. */
export function keepInAddress(query) {
  const address = addressWith(query);
  if (isFramed) keepFrameAt(address);
  else if (address !== window.location.href) history.replaceState(history.state, "", address);
}

export function isLocal() {
  return /^((.+\.)?localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(window.location.hostname);
}

/** Copies a text, or the promise of one. Call it within the click, or Safari will refuse. */
export async function copyText(promised) {
  try {
    const blob = Promise.resolve(promised).then((text) => new Blob([text], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return copyReadyText(await promised); // an older browser takes no promise
  }
}

async function copyReadyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain http has no clipboard interface, and a course page may deny it to its frame.
    const focused = document.activeElement;
    const field = Object.assign(document.createElement("textarea"), { value: text });
    field.className = "pb-unseen";
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    focused?.focus({ preventScroll: true });
    return isCopied;
  }
}

export function download({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Reads a file as base 64. One byte past the limit is enough for Python to refuse it. */
export function contentOf(file, maxBytes) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result?.split(";base64,")[1] ?? "");
    reader.readAsDataURL(file.slice(0, maxBytes + 1, "application/octet-stream"));
  });
}
