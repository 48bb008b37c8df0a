// What the page asks of its worker, and what it gets back.

/** One run of the C core: a command line, with its files and its stdin. */
export interface CoreJob {
  words: string[];
  files?: Record<string, string | Uint8Array>;
  stdin?: string;
}

/** A graph for Graphviz to draw as SVG. */
export interface DrawingJob {
  dot: string;
}

export type Job = CoreJob | DrawingJob;

export interface Outcome {
  status: number;
  out: string;
  err: string;
}

/** The status of a job that did not reach its own end. */
export const CRASHED = -1;
