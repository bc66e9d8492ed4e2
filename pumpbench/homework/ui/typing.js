// A text area sends its text only when it is left, so a reload would lose a statement that is being
// written. After a pause, this presses the keys with which a user sends it.

if (!window.pumpbenchSendsStatement) {
  window.pumpbenchSendsStatement = true;
  const PAUSE_MS = 400;
  const keys = { key: "Enter", ctrlKey: true, bubbles: true, cancelable: true };
  let timer = 0;
  const sendLater = ({ target, isComposing }) => {
    if (!target.matches(".st-key-hw-statement textarea")) return;
    clearTimeout(timer);
    if (isComposing) return;
    timer = setTimeout(() => target.dispatchEvent(new KeyboardEvent("keydown", keys)), PAUSE_MS);
  };
  window.addEventListener("input", sendLater);
  window.addEventListener("compositionend", sendLater);
}
