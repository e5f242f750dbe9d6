// What both views are made of: elements, and the bar that plays a motion.

function add(parent, tag, attributes = {}, text = "") {
  const isDrawn = tag === "svg" || parent instanceof SVGElement;
  const element = isDrawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function addButton(parent, text, onclick, attributes = {}) {
  return Object.assign(add(parent, "button", { type: "button", ...attributes }, text), { onclick });
}

const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
const short = (value) => String(Number(Number(value.toFixed(6)).toPrecision(4)));

// Plays `frames` positions in a loop. `memory` keeps the place and the pause for the next view.
class Transport {
  constructor(host, memory, { frames, seconds, describe, show }) {
    Object.assign(this, { memory, frames, seconds, describe, show, request: 0 });
    this.bar = add(host, "div", { class: "controls" });
    this.toggle = addButton(this.bar, "", () => this.choose(!this.request));
    this.scrubber = add(this.bar, "input", { type: "range", max: frames - 1, "aria-label": "Position" });
    // The label keeps room for its longest reading, so that the slider stands still beside it.
    const labels = Array.from({ length: frames }, (_, frame) => describe(frame));
    const longest = labels.reduce((one, other) => (other.length > one.length ? other : one));
    this.readout = add(this.bar, "output", { "data-longest": longest });
    this.scrubber.oninput = () => this.hold(Number(this.scrubber.value));
  }

  start() {
    this.seek((this.memory.share ?? 0) * this.frames);
    this.play(!(this.memory.isPaused ?? prefersStillness()));
  }

  seek(frame) {
    this.frame = frame;
    this.scrubber.value = frame;
    this.memory.share = frame / this.frames;
    this.readout.textContent = this.describe(frame);
    this.show(frame);
  }

  // The user's own choice, which outlasts this view.
  choose(isPlaying) {
    this.memory.isPaused = !isPlaying;
    this.play(isPlaying);
  }

  hold(frame) {
    this.choose(false);
    this.seek(frame);
  }

  play(isPlaying) {
    cancelAnimationFrame(this.request);
    this.request = 0;
    this.toggle.textContent = isPlaying ? "Pause" : "Play";
    const [from, since] = [this.frame, performance.now()];
    const step = () => {
      const passed = ((performance.now() - since) / 1000 / this.seconds) * this.frames;
      this.seek((from + passed) % this.frames);
      this.request = requestAnimationFrame(step);
    };
    if (isPlaying) this.request = requestAnimationFrame(step);
  }
}
