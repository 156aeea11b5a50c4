// The handle that shares the height between the map and the timeline.

const KEY_STEP = 40;
const LEAST = 80;

export function mountSplitter() {
  const [handle, timeline] = ["splitter", "timeline"].map((id) => document.getElementById(id));
  const room = () => handle.parentElement.clientHeight;
  const announce = () =>
    handle.setAttribute("aria-valuenow", Math.round((100 * timeline.offsetHeight) / room()));
  const resize = (height) => {
    timeline.style.height = `${Math.max(LEAST, Math.min(height, room() - 2 * LEAST))}px`;
    timeline.style.maxHeight = "none";
    announce();
  };
  handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", (event) => {
    if (handle.hasPointerCapture(event.pointerId))
      resize(timeline.getBoundingClientRect().bottom - event.y);
  });
  handle.addEventListener("keydown", ({ key }) => {
    const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[key];
    if (step) resize(timeline.offsetHeight + step);
  });
  announce();
}
