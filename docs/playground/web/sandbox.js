// The script of a hidden, sandboxed frame. Its workers share its origin, which is no origin at all,
// so they reach no storage; and they inherit the page's content policy, so they reach no network.

/** @type {Promise<WebAssembly.Module>} */
let compiled;
let workerAddress = "";
/** @type {Worker | undefined} */
let worker;

// The page sends the emulator first. Each later message ends the last job, and may start another.
onmessage = async ({ source, data, ports }) => {
  if (source !== parent) return;
  if (data.wasm) {
    compiled = WebAssembly.compile(data.wasm);
    workerAddress = URL.createObjectURL(new Blob([data.script], { type: "text/javascript" }));
    return;
  }
  try {
    const module = await compiled;
    worker?.terminate();
    if (!data.job) return;
    worker = new Worker(workerAddress);
    worker.postMessage({ module, job: data.job }, [...ports]);
  } catch (error) {
    ports[0]?.postMessage({
      problem: { message: `this browser cannot run the emulator: ${error}` },
    });
  }
};
