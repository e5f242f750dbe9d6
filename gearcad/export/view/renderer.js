// Draws solids with WebGL 2: first their colours and normals, and then outlines where those jump.

const SOLID_SHADERS = [
  `uniform mat4 pose, camera;
  uniform vec3 scale;
  uniform vec4 plane;
  in vec3 position;
  out vec3 seen;
  out float beyond;
  void main() {
    vec4 placed = pose * vec4(position, 1);
    seen = (camera * placed).xyz;
    beyond = dot(plane, placed);
    gl_Position = vec4(seen * scale, 1);
  }`,
  `uniform vec3 color;
  uniform float owner;
  uniform bool isCut;
  in vec3 seen;
  in float beyond;
  layout(location = 0) out vec4 paint;
  layout(location = 1) out vec4 marks;
  void main() {
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    if (beyond > 0.) discard;
    float light = .5 + .42 * max(dot(normal, vec3(-.42, .6, .68)), 0.) + .14 * normal.z;
    float hatch = mod(gl_FragCoord.x + gl_FragCoord.y, 10.) < 2. ? .72 : 1.;
    paint = vec4(color * (isCut ? hatch : light), 1);
    marks = vec4(isCut ? vec3(0) : normal * .5 + .5, owner);
  }`,
];

const OUTLINE_SHADERS = [
  `void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`,
  `uniform sampler2D paints, marks, depths;
  uniform float opacity, pixel;
  out vec4 result;
  bool differs(ivec2 here, ivec2 there) {
    there = min(there, textureSize(marks, 0) - 1);
    vec4 one = texelFetch(marks, here, 0), other = texelFetch(marks, there, 0);
    if (one.a != other.a || one.b == 0. || other.b == 0.) return one != other;
    vec3 first = one.rgb * 2. - 1., second = other.rgb * 2. - 1.;
    float rise = abs(texelFetch(depths, here, 0).r - texelFetch(depths, there, 0).r);
    return dot(first, second) < .85 || rise * min(first.z, second.z) > 6. * pixel;
  }
  void main() {
    ivec2 here = ivec2(gl_FragCoord);
    vec4 paint = texelFetch(paints, here, 0);
    bool isEdge = differs(here, here + ivec2(1, 0)) || differs(here, here + ivec2(0, 1));
    result = isEdge ? vec4(paint.rgb * .25, 1) * sqrt(opacity) : paint * opacity;
  }`,
];

// The reverse of _packed in scene_data.py.
async function unpacked({ packed, meshes }) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = planes.length / 4;
  let [at, sum] = [0, 0];
  function rows(Type, length, convert) {
    const table = new Type(3 * length);
    for (let column = 0; column < 3; column++) {
      for (let row = 0; row < length; row++, at++) {
        sum += planes[at] | (planes[count + at] << 8) | (planes[2 * count + at] << 16) | (planes[3 * count + at] << 24);
        table[3 * row + column] = convert(sum, column);
      }
    }
    return table;
  }
  return meshes.map(({ vertices, faces, low, step }) => [
    rows(Float32Array, vertices, (steps, axis) => low[axis] + step * steps),
    rows(Uint32Array, faces, (index) => index),
  ]);
}

class Renderer {
  // Null in a browser that cannot.
  static create() {
    const canvas = document.createElement("canvas");
    const options = { antialias: false, depth: false, preserveDrawingBuffer: true };
    const gl = window.DecompressionStream && canvas.getContext("webgl2", options);
    return gl ? new Renderer(canvas, gl) : null;
  }

  constructor(canvas, gl) {
    Object.assign(this, { canvas, gl, meshes: [], frame: gl.createFramebuffer() });
    this.textures = [0, 1, 2].map(() => gl.createTexture());
    [this.solids, this.outlines] = [SOLID_SHADERS, OUTLINE_SHADERS].map((each) => this.linked(each));
    gl.enable(gl.CULL_FACE);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.polygonOffset(-1, -64);
  }

  linked(sources) {
    const { gl } = this;
    const program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, index) => {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n${sources[index]}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    });
    gl.bindAttribLocation(program, 0, "position");
    gl.linkProgram(program);
    const places = {};
    return { program, at: (name) => (places[name] ??= gl.getUniformLocation(program, name)) };
  }

  load(meshes) {
    const { gl } = this;
    for (const { buffers } of this.meshes) buffers.forEach((buffer) => gl.deleteBuffer(buffer));
    this.meshes = meshes.map((tables) => ({
      count: tables[1].length,
      buffers: [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER].map((target, index) => {
        const buffer = gl.createBuffer();
        gl.bindBuffer(target, buffer);
        gl.bufferData(target, tables[index], gl.STATIC_DRAW);
        return buffer;
      }),
    }));
  }

  // Larger than it is shown, for smooth edges.
  resize() {
    const { gl, canvas } = this;
    const density = Math.min(Math.max(devicePixelRatio, 1.5), 2);
    const size = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.ceil(density * side) || 1);
    if (String(size) === this.size) return;
    this.size = String(size);
    [canvas.width, canvas.height] = size;
    gl.viewport(0, 0, ...size);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    const color = [gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE];
    const formats = [color, color, [gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT]];
    const attachments = [gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1, gl.DEPTH_ATTACHMENT];
    formats.forEach(([stored, ...given], unit) => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, this.textures[unit]);
      gl.texImage2D(gl.TEXTURE_2D, 0, stored, ...size, 0, ...given, null);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, attachments[unit], gl.TEXTURE_2D, this.textures[unit], 0);
    });
    gl.drawBuffers(attachments.slice(0, 2));
  }

  // Where a plane cuts a solid open, its inside shows, and is painted as the cut face.
  paint(solids, isCut) {
    const { gl } = this;
    const { at } = this.solids;
    gl.cullFace(isCut ? gl.FRONT : gl.BACK);
    gl[isCut ? "enable" : "disable"](gl.POLYGON_OFFSET_FILL);
    gl.uniform1i(at("isCut"), isCut);
    gl.enableVertexAttribArray(0);
    solids.forEach(({ mesh, pose, color }, index) => {
      const { buffers, count } = this.meshes[mesh];
      gl.uniformMatrix4fv(at("pose"), false, pose);
      gl.uniform3fv(at("color"), color);
      gl.uniform1f(at("owner"), (1 + (index % 255)) / 255);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[0]);
      gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[1]);
      gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 0);
    });
    gl.disableVertexAttribArray(0);
  }

  outline(opacity, pixel) {
    const { gl } = this;
    const { program, at } = this.outlines;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.useProgram(program);
    ["paints", "marks", "depths"].forEach((name, unit) => gl.uniform1i(at(name), unit));
    gl.uniform1f(at("opacity"), opacity);
    gl.uniform1f(at("pixel"), pixel);
    gl.cullFace(gl.BACK);
    gl.enable(gl.BLEND);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.disable(gl.BLEND);
  }

  // `reach` is half the shorter side of the picture, and `depth` half its depth; both in mm.
  draw(layers, { camera, reach, depth, plane }) {
    const { gl, canvas } = this;
    this.resize();
    const pixel = (2 * reach) / Math.min(canvas.width, canvas.height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    for (const { solids, opacity, isInFront } of layers.filter((layer) => layer.solids.length)) {
      const { program, at } = this.solids;
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
      gl.clear(gl.COLOR_BUFFER_BIT | (isInFront ? gl.DEPTH_BUFFER_BIT : 0));
      gl.useProgram(program);
      gl.uniformMatrix4fv(at("camera"), false, camera);
      gl.uniform3f(at("scale"), 2 / pixel / canvas.width, 2 / pixel / canvas.height, -1 / depth);
      gl.uniform4fv(at("plane"), plane ?? [0, 0, 0, -1]);
      this.paint(solids, false);
      if (plane) this.paint(solids, true);
      this.outline(opacity, pixel / (2 * depth));
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    gl.clear(gl.DEPTH_BUFFER_BIT);
  }
}
