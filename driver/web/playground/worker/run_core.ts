// Runs the core as a process would run: in an instance of its own, with files that are only in
// memory. Nothing outlasts a run, so a crash cannot spoil the next one.

import { File, OpenFile, PreopenDirectory, WASI } from "@bjorn3/browser_wasi_shim";
import { type CoreJob, CRASHED, type Outcome } from "./jobs";

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

function fileOf(contents: string | Uint8Array): File {
  return new File(typeof contents === "string" ? encode(contents) : contents);
}

/** The shim's own files are copied whole at each write. */
class Output extends OpenFile {
  text = "";
  private decoder = new TextDecoder();

  constructor() {
    super(fileOf(""));
  }

  override fd_write(data: Uint8Array) {
    this.text += this.decoder.decode(data, { stream: true });
    return { ret: 0, nwritten: data.length };
  }
}

/** Stands in for each function that the core links to but that needs a library or a system. */
const absentFunctions = new Proxy(
  {},
  {
    get: (_, name) => () => {
      throw new Error(`this needs the native program (${String(name)})`);
    },
  },
);

/** The shim counts the arguments' characters, where the program needs room for their bytes. */
function measureArgumentsInBytes(wasi: WASI): void {
  wasi.wasiImport.args_sizes_get = (countAt: number, sizeAt: number) => {
    const memory = new DataView(wasi.inst.exports.memory.buffer);
    memory.setUint32(countAt, wasi.args.length, true);
    memory.setUint32(sizeAt, encode(wasi.args.join(" ")).length + 1, true);
    return 0;
  };
}

export async function runCore(core: WebAssembly.Module, job: CoreJob): Promise<Outcome> {
  const [out, err] = [new Output(), new Output()];
  const files = Object.entries(job.files ?? {}).map(
    ([name, text]) => [name, fileOf(text)] as const,
  );
  const descriptors = [
    new OpenFile(fileOf(job.stdin ?? "")),
    out,
    err,
    new PreopenDirectory(".", new Map(files)),
  ];
  const wasi = new WASI(["exprlab", ...job.words], [], descriptors, { debug: false });
  measureArgumentsInBytes(wasi);
  try {
    const imports = { wasi_snapshot_preview1: wasi.wasiImport, env: absentFunctions };
    const instance = await WebAssembly.instantiate(core, imports);
    const status = wasi.start(instance as unknown as Parameters<WASI["start"]>[0]);
    return { status, out: out.text, err: err.text };
  } catch (error) {
    return { status: CRASHED, out: "", err: `the core stopped: ${(error as Error).message}` };
  }
}
