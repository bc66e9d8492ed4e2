// Streamlit's text fields cannot ask for a phone's number pad, so a page marks those that want it.

export function offerKeypads() {
  const offer = ({ target }) => {
    if (target.matches?.("[class*=st-key-keypad-] input")) target.inputMode = "decimal";
  };
  window.addEventListener("pointerdown", offer);
  window.addEventListener("focusin", offer);
}
