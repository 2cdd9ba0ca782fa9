// Runs the compiled program, which then takes over the messages.
importScripts('wasm_exec.js');

onmessage = async ({ data: program }) => {
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(program, go.importObject));
  } catch (error) {
    console.error(error);
  }
  postMessage(null); // it never ends unless it fails
};
