// Life inside another page's frame, as on a learning platform or Streamlit Community Cloud.

export const isFramed = window.parent !== window;

/** Community Cloud shows the app from this path, in a frame of a page of its own. */
const CLOUD_PATH = /^\/~\/\+(?=\/)/;
const isOnCloud = CLOUD_PATH.test(window.location.pathname);

/** A frame is not told whether its sandbox allows downloads, nor when one is refused. */
export const mayLoseDownloads = isFramed && !(isOnCloud && window.parent === window.top);

/** The address that the outer page gave this frame, and will give it again when it reloads. */
const source = history.state?.frameSource ?? window.location.href;
const KEY = `pumpbench ${source}`;
const LEFT_KEY = `pumpbench left ${digest(source)}`;
const RELOAD_MS = 20_000; // from the end of a course page to the start of its frame
let kept = null;
export let isLeaving = false;

/** Tells apart the frames of a tab, which share its storage. Cloud's source follows the address. */
export const frameName = isFramed && !isOnCloud ? `-${digest(source)}` : "";

/** Whether the visitor came back to their own work, or somebody opened an address. */
export const arrival = wasReloaded() ? "reloaded" : "opened";

if (isFramed) {
  window.addEventListener("pagehide", () =>
    inStorage((storage) => storage.setItem(LEFT_KEY, `${Date.now()} ${history.length}`)),
  );
}

function digest(text) {
  let sum = 0;
  for (const letter of text) sum = (Math.imul(sum, 31) + letter.codePointAt(0)) >>> 0;
  return sum.toString(36);
}

function wasReloaded() {
  const isReturn = ({ performance }) =>
    ["reload", "back_forward"].includes(performance.getEntriesByType("navigation")[0]?.type);
  try {
    return isReturn(window) || isReturn(window.top);
  } catch {
    // Another site's page does not say. A reload is quick, and adds nothing to the tab's history.
    const left = inStorage((storage) => storage.getItem(LEFT_KEY)) ?? "";
    const [time, length] = left.split(" ").map(Number);
    return length === history.length && performance.timeOrigin - time < RELOAD_MS;
  }
}

function inStorage(use) {
  try {
    return use(window.sessionStorage);
  } catch {
    return null; // a browser may deny storage to another site's frame
  }
}

/** Goes back to where this tab's frame was before the outer page reloaded. */
export function resumeFrame() {
  if (!isFramed || history.state?.frameSource || arrival === "opened") return;
  const last = inStorage((storage) => storage.getItem(KEY));
  if (!last || last === source) return;
  isLeaving = true;
  history.replaceState({ frameSource: source }, "", last);
  window.location.reload();
}

export function keepFrameAt(address) {
  if (isLeaving) return;
  if (address === kept && address === window.location.href && history.state?.frameSource) return;
  kept = address;
  history.replaceState({ ...history.state, frameSource: source }, "", address);
  inStorage((storage) => storage.setItem(KEY, address));
  if (!isOnCloud) return;
  // The message with which Streamlit itself has the outer page update the address bar.
  const message = { stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: location.search };
  window.parent.postMessage(message, window.location.origin);
}

/** Returns the address that opens the same page outside any frame. */
export function unframed(link) {
  const address = new URL(link);
  address.pathname = address.pathname.replace(CLOUD_PATH, "");
  for (const name of ["embed", "embed_options"]) {
    if (address.searchParams.has(name)) address.searchParams.delete(name);
  }
  return address.href;
}
