// Plays a stage: moving outlines, a scrubber, and plots whose cursor follows it.
function playStage(host, stage) {
  const LOOP_SECONDS = 8;
  const LINES = {
    pitch: "pitch line", base: "base circle", action: "line of action",
    contact: "contact", path: "path", fault: "fault",
  };
  const frames = stage.clock.length;
  const earlier = host.player;
  earlier?.stop();
  host.replaceChildren();

  function add(parent, tag, attributes = {}, text = "") {
    const isDrawn = tag === "svg" || parent instanceof SVGElement;
    const element = isDrawn
      ? document.createElementNS("http://www.w3.org/2000/svg", tag)
      : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return parent.appendChild(element);
  }
  const short = (value) => String(Number(value.toPrecision(4)));

  const view = add(host, "svg", { class: "stage", role: "img", "aria-label": "The design in motion" });
  const actors = stage.actors.map(([path, track, style, part]) => {
    const element = add(view, "path", { d: stage.paths[path], class: style });
    if (part) element.style.fill = stage.colors[part];
    if (part) add(element, "title", {}, part);
    return [element, stage.tracks[track]];
  });

  const controls = add(host, "div", { class: "controls" });
  const toggle = add(controls, "button", { type: "button" });
  const scrubber = add(controls, "input", { type: "range", max: frames - 1, "aria-label": "Position" });
  const readout = add(controls, "output");
  const zoom = stage.focus && add(controls, "button", { type: "button" });

  const legend = add(host, "p", { class: "legend" });
  for (const [part, color] of Object.entries(stage.colors)) {
    add(legend, "span", { class: "key part" }, part).style.setProperty("--key", color);
  }
  for (const [style, name] of Object.entries(LINES)) {
    if (stage.actors.some((actor) => actor[2] === style)) add(legend, "span", { class: `key ${style}` }, name);
  }
  if (stage.caption) add(host, "p", { class: "caption" }, stage.caption);

  const shelf = add(host, "div", { class: "plots" });
  const cursors = stage.plots.flatMap((svg) => {
    const figure = add(shelf, "figure");
    figure.innerHTML = svg;
    const cursor = figure.querySelector(".cursor");
    if (!cursor) return [];
    const [low, high, left, right] = cursor.dataset.scale.split(" ").map(Number);
    const places = stage.clock.map((each) => left + ((right - left) * (each - low)) / (high - low || 1));
    const chart = figure.firstChild;
    chart.onpointermove = (event) => {
      const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM().inverse());
      const distances = places.map((place) => Math.abs(place - x));
      play(false);
      show(distances.indexOf(Math.min(...distances)));
    };
    return [[cursor, places]];
  });

  let request = 0;
  const player = (host.player = { frame: 0, isPaused: false, stop: () => cancelAnimationFrame(request) });

  function show(frame) {
    scrubber.value = player.frame = frame;
    readout.textContent = `${short(stage.clock[frame])}${stage.unit}`;
    for (const [element, track] of actors) {
      const [x, y, angle] = track.map((column) => column[frame % column.length]);
      element.style.visibility = x === null ? "hidden" : "";
      if (x !== null) element.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`);
    }
    for (const [cursor, places] of cursors) cursor.setAttribute("transform", `translate(${places[frame]})`);
  }

  function play(isPlaying) {
    player.stop();
    player.isPaused = !isPlaying && !stage.focus;
    toggle.textContent = isPlaying ? "Pause" : "Play";
    toggle.onclick = () => play(!isPlaying);
    const [from, since] = [player.frame, performance.now()];
    const step = () => {
      const passed = ((performance.now() - since) / 1000 / LOOP_SECONDS) * frames;
      const frame = Math.floor(from + passed) % frames;
      if (frame !== player.frame) show(frame);
      request = requestAnimationFrame(step);
    };
    if (isPlaying) step();
  }

  function look(isClose) {
    view.setAttribute("viewBox", (isClose ? stage.focus : stage.whole).join(" "));
    if (!zoom) return;
    zoom.textContent = isClose ? "Show all" : "Show fault";
    zoom.onclick = () => look(!isClose);
    if (isClose) show(stage.first);
    if (isClose) play(false);
  }

  scrubber.oninput = () => {
    play(false);
    show(Number(scrubber.value));
  };
  show((earlier?.frame ?? 0) % frames);
  play(!earlier?.isPaused && !matchMedia("(prefers-reduced-motion: reduce)").matches);
  look(Boolean(stage.focus));
}
