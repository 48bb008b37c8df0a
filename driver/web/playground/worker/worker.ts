// The worker. Its first message is the compiled core; each later one is a job to answer.

import { instance, type Viz } from "@viz-js/viz";
import { CRASHED, type Job, type Outcome } from "./jobs";
import { runCore } from "./run_core";

let core: WebAssembly.Module;
let graphviz: Promise<Viz> | undefined;

async function draw(dot: string): Promise<Outcome> {
  try {
    graphviz ??= instance();
    const graphAttributes = { bgcolor: "transparent" };
    // This Graphviz has no fonts to measure text with, but it knows the widths of Courier.
    const measurable = dot.replace(/^( +(edge .*)?fontname=)monospace/gm, "$1Courier");
    const out = (await graphviz).renderString(measurable, { format: "svg", graphAttributes });
    return { status: 0, out, err: "" };
  } catch (error) {
    graphviz = undefined;
    return { status: CRASHED, out: "", err: `Graphviz stopped: ${(error as Error).message}` };
  }
}

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Job>) => {
  if (data instanceof WebAssembly.Module) core = data;
  else postMessage(await ("dot" in data ? draw(data.dot) : runCore(core, data)));
};
