// The flat view: moving outlines, with the lines that explain them.

const LINES = {
  pitch: "pitch line", base: "base circle", action: "line of action",
  contact: "point of contact", path: "path of a point", fault: "fault",
};

function showFlat(host, flat, memory, follow) {
  const view = add(host, "svg", { class: "stage", role: "img", "aria-label": "The design in motion" });
  const actors = flat.actors.map(([path, track, style, part]) => {
    const element = add(view, "path", { d: flat.paths[path], class: style });
    if (part) element.style.fill = flat.colors[part];
    if (part) add(element, "title", {}, part);
    return [element, flat.tracks[track]];
  });
  const reading = (frame) => flat.clock[Math.floor(frame + 1e-6)];
  const transport = new Transport(host, memory, {
    frames: flat.clock.length,
    seconds: 8,
    describe: (frame) => `${flat.driver} at ${short(reading(frame))}${flat.unit}`,
    show(frame) {
      for (const [element, track] of actors) {
        const [x, y, angle] = track.map((column) => column[Math.floor(frame + 1e-6) % column.length]);
        element.style.visibility = x === null ? "hidden" : "";
        if (x !== null) element.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`);
      }
      follow(reading(frame));
    },
  });

  const legend = add(host, "p", { class: "legend" });
  for (const [part, color] of Object.entries(flat.colors)) {
    add(legend, "span", { class: "key part" }, part).style.setProperty("--key", color);
  }
  for (const [style, name] of Object.entries(LINES)) {
    if (flat.actors.some((actor) => actor[2] === style)) add(legend, "span", { class: `key ${style}` }, name);
  }
  if (flat.caption) add(host, "p", { class: "caption" }, flat.caption);

  const zoom = flat.focus && addButton(transport.bar, "");
  function look(isClose) {
    view.setAttribute("viewBox", (isClose ? flat.focus : flat.whole).join(" "));
    if (!zoom) return;
    zoom.textContent = isClose ? "Show all" : "Show fault";
    zoom.onclick = () => look(!isClose);
    if (isClose) transport.play(false);
    if (isClose) transport.seek(flat.first);
  }
  transport.start();
  look(Boolean(flat.focus));
  return { transport, readings: flat.clock };
}
