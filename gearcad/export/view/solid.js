// The 3D view: the assembly on its joints, and the ways to look into it.

const POSITIONS = 720;
const FAULT = [1, 0, 0];
const CASING_OPACITY = 0.22;
const STEP_SECONDS = 1.2;

// How each body has moved from its place in the assembled machine.
function motionsAt(scene, share) {
  const motions = new Map([[scene.ground, IDENTITY]]);
  for (const joint of scene.joints) {
    const [x, y, angle] = [joint.x, joint.y, joint.angle].map((samples) => sampled(samples, share));
    const own = product(joint.origin, moving([x, y, 0]), turning(angle), joint.home);
    motions.set(joint.name, product(motions.get(joint.parent), own));
  }
  return motions;
}

// Dragging turns the view. Two fingers, or a drag with Shift, move it; a pinch or the wheel zooms.
function steer(canvas, look, redraw) {
  const pointers = new Map();
  const zoom = (factor) => (look.zoom = Math.min(Math.max(look.zoom * factor, 0.3), 100));
  const spread = ([one, other] = pointers.values()) => Math.hypot(one.x - other.x, one.y - other.y);
  function turn(across, down) {
    look.bearing -= across;
    look.elevation = Math.min(Math.max(look.elevation + down, -90), 90);
  }
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const before = pointers.size > 1 && spread();
    pointers.set(event.pointerId, event);
    const [across, down] = [event.x - last.x, event.y - last.y];
    if (before) zoom(spread() / before);
    if (before || event.shiftKey || event.buttons > 1) {
      const scale = 2 / look.zoom / Math.min(canvas.clientWidth, canvas.clientHeight) / pointers.size;
      look.pan = [look.pan[0] + scale * across, look.pan[1] - scale * down, 0];
    } else turn(across / 2, down / 2);
    redraw();
  };
  // Until it is clicked, the wheel still scrolls the page.
  canvas.onwheel = (event) => {
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    zoom(Math.exp(-Math.sign(event.deltaY) / 8));
    redraw();
  };
  canvas.onkeydown = (event) => {
    const way = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] }[event.key];
    if (!way) return;
    event.preventDefault();
    turn(...way);
    redraw();
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  return zoom;
}

function addOptions(host, scene, look, redraw) {
  const fold = add(host, "details", { class: "options" });
  fold.open = look.areOptionsOpen;
  fold.ontoggle = () => (look.areOptionsOpen = fold.open);
  add(fold, "summary", {}, "Explode, cut or hide parts");
  const row = add(fold, "div", { class: "controls" });
  function bind(element, key, property = "value") {
    element[property] = look[key];
    element.oninput = () => {
      look[key] = element.type === "range" ? Number(element.value) : element[property];
      redraw();
    };
  }
  const slider = { type: "range", max: 1, step: 0.01 };
  bind(add(add(row, "label", {}, "Explode"), "input", slider), "apart");
  const section = add(row, "label", {}, "Section");
  const axis = add(section, "select", { "aria-label": "Section" });
  ["none", "across X", "across Y", "across Z"].forEach((name, index) => add(axis, "option", { value: index - 1 }, name));
  bind(axis, "axis");
  bind(add(section, "input", { ...slider, min: -1, "aria-label": "Depth of the cut" }), "cut");
  if (scene.instances.some((each) => each.isCasing)) {
    bind(add(add(row, "label", {}, "See through the frame"), "input", { type: "checkbox" }), "isCasingClear", "checked");
  }
  const legend = add(fold, "p", { class: "legend" });
  for (const { name, color } of scene.parts) {
    const key = addButton(legend, name, () => {
      look.hidden.delete(name) || look.hidden.add(name);
      key.ariaPressed = !look.hidden.has(name);
      redraw();
    }, { class: "key part", title: "Hide or show", "aria-pressed": !look.hidden.has(name) });
    key.style.setProperty("--key", `rgb(${color.map((each) => 255 * each)})`);
  }
}

// `choose` is told the step's number, or null for the whole machine.
function addSteps(host, steps, choose) {
  const row = add(host, "div", { class: "controls steps" });
  let current = null;
  function go(by) {
    const next = (current ?? (by > 0 ? -1 : steps.length)) + by;
    show(next in steps ? next : null);
    choose(current);
  }
  addButton(row, "Back", () => go(-1), { "aria-label": "Previous step" });
  addButton(row, "Next step", () => go(1));
  const words = add(row, "p", { "aria-live": "polite" });
  function show(step) {
    current = step;
    words.textContent = step === null
      ? `It goes together in ${steps.length} steps.`
      : `${step + 1} of ${steps.length}: ${steps[step].text}`;
  }
  show(null);
  return () => show(null);
}

// The half that is cut away is always the nearer one.
function cuttingPlane(look, camera, [x, y, z, radius]) {
  const axis = Number(look.axis);
  if (axis < 0) return null;
  const way = camera[4 * axis + 2] < 0 ? -1 : 1;
  const normal = [0, 1, 2].map((each) => (each === axis ? way : 0));
  return [...normal, -way * ([x, y, z][axis] + look.cut * radius)];
}

function showSolid(host, scene, memory, follow) {
  const { renderer } = memory;
  const home = () => ({ bearing: scene.angles[0], elevation: scene.angles[1], zoom: 1, pan: [0, 0, 0] });
  const look = (memory.look ??= {
    apart: 0, axis: -1, cut: 0, isCasingClear: true, hidden: new Set(), areOptionsOpen: !memory.isCompact,
  });
  if (look.angles !== String(scene.angles)) Object.assign(look, home(), { angles: String(scene.angles) });
  let [isLoaded, isDue, step, stepStart] = [false, false, null, 0];
  // A first step may put nothing in, and then shows the whole machine.
  const isBegun = () => step !== null && scene.instances.some((each) => each.step <= step);

  function solidOf(instance, motions, radius) {
    let pose = product(moving(instance.apart, look.apart), motions.get(instance.body), instance.pose);
    const direction = step !== null && instance.step === step && scene.steps[step].direction;
    const left = prefersStillness() ? 0 : Math.max(1 - (performance.now() - stepStart) / 1000 / STEP_SECONDS, 0);
    if (direction) pose = product(moving(direction, -0.6 * radius * left ** 2), pose);
    if (direction && left) redraw();
    return { mesh: instance.part, pose, color: scene.parts[instance.part].color };
  }

  function draw() {
    isDue = false;
    if (!isLoaded || !frame.isConnected) return;
    const share = transport.frame / POSITIONS;
    const motions = motionsAt(scene, share);
    const bounds = scene.bounds[0].map((each, index) => blend(each, scene.bounds[1][index], look.apart));
    const [radius, across, up] = bounds.slice(3);
    const [width, height] = [frame.clientWidth, frame.clientHeight];
    const reach = (1.15 * Math.min(width, height) * Math.max(across / width, up / height)) / look.zoom;
    const camera = product(
      moving(look.pan, reach * look.zoom), turning(look.elevation - 90, 1), turning(-look.bearing),
      scene.standing, moving(bounds.slice(0, 3), -1),
    );
    const shown = scene.instances.filter(
      (each) => !look.hidden.has(scene.parts[each.part].name) && (!isBegun() || each.step <= step),
    );
    const plane = cuttingPlane(look, camera, bounds);
    const isClear = (each) => each.isCasing && look.isCasingClear && !plane && !look.apart && each.step !== step;
    const solids = (instances) => instances.map((each) => solidOf(each, motions, radius));
    const isAtClash = Math.abs(share - scene.clash?.share) < 1e-9 && !look.apart;
    const faults = isAtClash ? [{ mesh: scene.parts.length, pose: IDENTITY, color: FAULT }] : [];
    const layers = [
      { solids: solids(shown.filter((each) => !isClear(each))), opacity: 1 },
      { solids: solids(shown.filter(isClear)), opacity: CASING_OPACITY },
      { solids: faults, opacity: 1, isInFront: true },
    ];
    renderer.draw(layers, { camera, reach, depth: 3 * radius, plane });
    renderer.canvas.ariaBusy = false;
  }

  function redraw() {
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  const frame = add(host, "div", { class: "stage solid" });
  const { canvas } = renderer;
  Object.assign(frame.appendChild(canvas), { tabIndex: 0, role: "img", ariaLabel: "The design in 3D", ariaBusy: true });
  const zoom = steer(canvas, look, redraw);
  const tools = add(frame, "div", { class: "tools" });
  const tool = (text, label, act) => addButton(tools, text, () => (act(), redraw()), { "aria-label": label, title: label });
  tool("+", "Zoom in", () => zoom(1.3));
  tool("\u2212", "Zoom out", () => zoom(1 / 1.3));
  tool("\u2302", "Reset the view", () => Object.assign(look, home()));
  new ResizeObserver(redraw).observe(frame);

  const reading = (position) => sampled(scene.clock, position / POSITIONS);
  let leaveSteps = () => {};
  const transport = new Transport(host, memory, {
    frames: POSITIONS,
    seconds: scene.seconds,
    describe: (position) => `${scene.driver} at ${short(reading(position))}${scene.unit}`,
    show(position) {
      if (position && step !== null) leaveSteps();
      if (position) step = null;
      follow(reading(position));
      redraw();
    },
  });
  if (scene.steps.length) {
    leaveSteps = addSteps(host, scene.steps, (chosen) => {
      [step, stepStart] = [chosen, performance.now()];
      transport.hold(0);
    });
  }
  addOptions(host, scene, look, redraw);
  transport.start();
  if (scene.clash) {
    const showClash = () => (transport.play(false), transport.seek(scene.clash.share * POSITIONS));
    addButton(transport.bar, "Show fault", showClash);
    add(host, "p", { class: "caption" }, `Red is where ${scene.clash.instances.join(" and ")} collide.`);
    showClash();
  }
  unpacked(scene).then((meshes) => {
    if (!frame.isConnected) return;
    renderer.load(meshes);
    isLoaded = true;
    redraw();
  });
  return { transport, readings: Array.from({ length: POSITIONS }, (_, position) => reading(position)) };
}
