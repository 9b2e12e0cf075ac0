// Serves one request of the page, and passes on what binding/for_page.cpp sends.

onmessage = async ({ data: { compiled, request, model } }) => {
  let solution = null;
  const passOn = (kind) => (bytes) => postMessage({ kind, report: jsonOf(bytes), solution });
  try {
    await serve(compiled, request, model, {
      solution: (bytes) => { solution = new Blob([bytes], { type: "text/plain" }); },
      progress: passOn("progress"),
      report: passOn("report"),
      warning: (bytes) => postMessage({ kind: "warning", message: textOf(bytes) }),
    });
  } catch ({ message, line }) {
    postMessage({ kind: "error", message, line });
  }
};
