// Shows a design in one of its two views, with plots whose cursors follow it.

// Returns the function that moves the cursors to a reading, or hides them for null.
function showPlots(shelf, plots, point) {
  const cursors = plots.flatMap((svg) => {
    const figure = add(shelf, "figure");
    figure.innerHTML = svg;
    const chart = figure.firstChild;
    const cursor = chart.querySelector(".cursor");
    if (!cursor) return [];
    const [low, high, left, right] = cursor.dataset.scale.split(" ").map(Number);
    const readings = cursor.dataset.readings.split(" ");
    chart.onpointermove = (event) => {
      const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM().inverse());
      point(low + ((high - low) * (x - left)) / (right - left));
    };
    return (reading) => {
      const share = (reading - low) / (high - low || 1);
      cursor.style.display = reading === null || share < 0 || share > 1 ? "none" : "";
      cursor.setAttribute("transform", `translate(${left + share * (right - left)})`);
      const label = cursor.lastChild;
      label.textContent = readings[Math.round(share * (readings.length - 1))] ?? "";
      label.setAttribute("x", share < 0.8 ? 4 : -4);
      label.setAttribute("text-anchor", share < 0.8 ? "start" : "end");
    };
  });
  return (reading) => cursors.forEach((move) => move(reading));
}

// It may be called again with a changed design, and keeps how the user has set the view.
// With a `shelf` of their own for the plots, the controls take less room.
function showViews(host, data, shelf) {
  const memory = (host.memory ??= { isCompact: Boolean(shelf) });
  if (data.scene && memory.renderer === undefined) memory.renderer = Renderer.create();
  const has3d = Boolean(data.scene && memory.renderer);
  const hasFault = Boolean(data.flat?.focus);
  memory.shown?.transport.play(false);
  host.replaceChildren();
  shelf?.replaceChildren();
  if (!has3d && !data.flat) return;

  const tabs = add(host, "div", { class: "tabs", role: "tablist" });
  const panel = add(host, "div", { role: "tabpanel" });
  let isLinked = false;
  const moveCursors = showPlots(add(shelf ?? host, "div", { class: "plots" }), data.plots, (reading) => {
    const { transport, readings } = memory.shown;
    const distances = readings.map((each) => Math.abs(each - reading));
    if (isLinked) transport.hold(distances.indexOf(Math.min(...distances)));
    else moveCursors(reading);
  });

  function open(is3d) {
    memory.shown?.transport.play(false);
    panel.replaceChildren();
    isLinked = !is3d || data.areInStep;
    [...tabs.children].forEach((tab, index) => (tab.ariaSelected = is3d === (index === 0)));
    const follow = (reading) => moveCursors(isLinked ? reading : null);
    memory.shown = is3d ? showSolid(panel, data.scene, memory, follow) : showFlat(panel, data.flat, memory, follow);
  }

  if (has3d && data.flat) {
    for (const [name, is3d] of [["3D", true], ["Flat", false]]) {
      addButton(tabs, name, () => open((memory.is3d = is3d)), { role: "tab" });
    }
  }
  open(has3d && (!data.flat || (hasFault ? data.opensIn3d : memory.is3d ?? data.opensIn3d)));
}
