// The picture with what surrounds it: legend, zoom, download, and the same facts as a table.
import { Brush } from "./brush.js";
import { Canvas } from "./canvas.js";
import { button, element } from "./dom.js";
import { Editor } from "./editor.js";
import { Legend, Shader } from "./legend.js";
import { Listing } from "./listing.js";
import { snapshot } from "./paint.js";

export class Figure {
  constructor(host, vis, emit) {
    Object.assign(this, { host, emit });
    const frame = element("div", { class: "fd-frame" });
    host.append(frame);
    this.canvas = new Canvas(frame, vis);
    this.legend = new Legend(this.canvas, frame);
    this.shader = new Shader(this.canvas);
    this.listing = new Listing(this.canvas);
    this.brush = new Brush(this.canvas, emit);
    const small = (text, label, action) =>
      button(text, action, { class: "fd-button fd-small", "aria-label": label, title: label });
    this.graphButton = small("Graph", "Graph over the map", () => this.#overlay(!this.canvas.overlaid));
    this.tableButton = small("Table", "Table of the picture", () => this.#list(this.listing.root.hidden));
    this.graphButton.setAttribute("aria-pressed", false);
    this.tools = element(
      "div",
      { class: "fd-tools" },
      small("−", "Zoom out", () => this.canvas.zoom(1 / 1.4)),
      small("+", "Zoom in", () => this.canvas.zoom(1.4)),
      small("Fit", "Fit the whole graph", () => this.canvas.fit()),
      this.graphButton,
      this.tableButton,
      small("PNG", "PNG of the picture", () => this.#download()),
    );
    frame.append(this.shader.root, this.listing.root);
    host.append(element("div", { class: "fd-foot" }, this.legend.root, this.tools));
    this.canvas.network.on("click", ({ pointer }) => {
      const node = this.pick && !this.brush.dragged && this.canvas.nodeAt(pointer.DOM);
      if (node) this.pick(node.id);
    });
  }

  load(scene) {
    const [before, { canvas }, { picture }] = [this.scene, this, scene];
    this.scene = scene;
    const editing = scene.editing !== null;
    if (editing && !this.editor) {
      this.editor = new Editor(canvas, this.emit, (on) => this.#overlay(on));
      this.host.prepend(this.editor.bar);
    }
    this.pick = null;
    if (scene.brushing) this.pick = (id) => this.emit({ type: "brush", vertices: [id] });
    if (scene.clickable) this.pick = (id) => this.emit({ type: "vertex", vertex: id });
    this.brush.on = Boolean(scene.brushing);
    this.legend.load(scene);
    this.legend.explain(scene.key);
    this.shader.load(scene);
    this.graphButton.hidden = !picture.map;
    canvas.people = scene.people;
    canvas.noted = scene.frames.some(({ marks }) => marks.some(([, { note }]) => note));
    canvas.marks = new Map();
    canvas.arrows = [];
    canvas.surface.classList.toggle("fd-clickable", Boolean(this.pick));
    canvas.surface.classList.toggle("fd-brushing", this.brush.on);
    if (editing || before?.picture.id !== picture.id) {
      const sameMap = picture.map && String(picture.map.corners) === String(before?.picture.map?.corners);
      canvas.load(picture, editing ? before?.editing === scene.editing : sameMap);
    }
    if (editing) this.editor.choose(picture.nodes.length ? this.editor.tool : "Draw");
  }

  // A view's own `key` replaces the scene's.
  paint({ marks, arrows, sentence, key = this.scene.key }) {
    const { canvas } = this;
    canvas.paint(marks, arrows);
    this.legend.explain(key);
    const what = canvas.atlas ? `A map of ${canvas.nodes.size} regions` : `A graph of ${canvas.nodes.size} vertices`;
    canvas.surface.setAttribute("aria-label", `${what}. ${sentence}`);
    this.listing.refresh(this.pick);
  }

  destroy() {
    this.canvas.destroy();
    this.host.replaceChildren();
  }

  #overlay(on) {
    this.canvas.overlaid = on;
    this.graphButton.setAttribute("aria-pressed", on);
    this.canvas.network.redraw();
  }

  #list(open) {
    this.listing.root.hidden = !open;
    this.tableButton.setAttribute("aria-pressed", open);
    this.listing.refresh();
  }

  #download() {
    const { canvas, scene } = this;
    const entries = canvas.shading ? this.shader.swatches : scene.legend.map((index) => scene.people[index]);
    const href = snapshot(canvas.surface.querySelector("canvas"), canvas.pen, entries);
    element("a", { href, download: "fairdiv.png" }).click();
  }
}
