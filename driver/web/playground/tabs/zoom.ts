// A frame in which a drawing can be zoomed and dragged about.

import { button, coreMarkup } from "../widgets";

const STEP = 1.3;
const SMALLEST = 0.05;
const BLURRED = 0.5;
const LEGIBLE = 0.9;
const LARGEST = 6;

export class ZoomFrame {
  readonly element = withAttributes(element("div", "drawing"), {
    tabindex: 0,
    role: "group",
    "aria-label": "The automaton. Arrow keys scroll it; + and - zoom, and 0 fits it",
  });
  private svg?: SVGSVGElement;
  private scale = 1;
  private isFitted = false;
  /** Whether the pointer has moved since it went down, so that its release is no click. */
  wasDragged = false;

  constructor() {
    const keys: Record<string, () => void> = {
      "+": this.zoomIn,
      "=": this.zoomIn,
      "-": this.zoomOut,
      "0": this.fit,
    };
    this.element.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && Object.hasOwn(keys, event.key)) keys[event.key]();
    });
    // A frame that is hidden has no size, so what it is given then is fitted when it appears.
    new ResizeObserver(() => this.isFitted && this.fit()).observe(this.element, {
      box: "border-box",
    });
    this.element.addEventListener("wheel", (event) => this.pinch(event), { passive: false });
    this.element.addEventListener("pointerdown", () => {
      this.wasDragged = false;
    });
    this.element.addEventListener("pointermove", (event) => this.drag(event));
  }

  buttons(): HTMLElement[] {
    const [out, closer] = [
      button("−", this.zoomOut, "Zoom out"),
      button("+", this.zoomIn, "Zoom in"),
    ];
    return [out, closer, button("Fit", this.fit)];
  }

  /** If fitting it would make it too small, it opens at its first node. A whole may be smaller. */
  show(svg: string, isBestWhole: boolean): void {
    this.svg = coreMarkup(svg).find((node) => node instanceof SVGSVGElement) as SVGSVGElement;
    this.element.replaceChildren(this.svg);
    this.fit();
    if (this.scale >= (isBestWhole ? BLURRED : LEGIBLE)) return;
    this.zoom(LEGIBLE);
    const start = this.svg.querySelector("#n0, .node");
    if (start) reveal(this.element, start, this.element.clientHeight);
  }

  zoomIn = (): void => this.zoom(this.scale * STEP);
  zoomOut = (): void => this.zoom(this.scale / STEP);

  fit = (): void => {
    if (!this.svg) return;
    const { width, height } = this.svg.viewBox.baseVal;
    const { offsetWidth, offsetHeight } = this.element;
    this.zoom(Math.min((offsetWidth - 4) / width, (offsetHeight - 4) / height, 1.6));
    this.isFitted = true;
  };

  /** The point at `x` and `y` in the frame stays where it is. */
  private zoom(scale: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    if (!this.svg) return;
    const ratio = Math.min(LARGEST, Math.max(SMALLEST, scale)) / this.scale;
    const { scrollLeft, scrollTop } = this.element;
    const { width, height } = this.svg.viewBox.baseVal;
    this.scale *= ratio;
    this.isFitted = false;
    withAttributes(this.svg, { width: width * this.scale, height: height * this.scale });
    this.element.scrollTo((scrollLeft + x) * ratio - x, (scrollTop + y) * ratio - y);
  }

  /** A touchpad's pinch comes as Ctrl with the wheel. */
  private pinch(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const { left, top } = this.element.getBoundingClientRect();
    this.zoom(this.scale * 0.997 ** event.deltaY, event.clientX - left, event.clientY - top);
  }

  private drag({ buttons, pointerType, movementX, movementY }: PointerEvent): void {
    if (buttons !== 1 || pointerType !== "mouse") return;
    this.wasDragged ||= Math.abs(movementX) + Math.abs(movementY) > 1;
    this.element.scrollBy(-movementX, -movementY);
  }
}
