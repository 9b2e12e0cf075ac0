// Joins the controls, the editor, the run and the report's views.
"use strict";

const ui = Object.fromEntries([...document.querySelectorAll("[id]")].map((node) => [node.id, node]));
const build = JSON.parse(ui.build.textContent);
const examples = examplesOf(build.files);
const editor = new Editor(ui.text, ui.origin);
const workerUrl = URL.createObjectURL(new Blob([build.worker], { type: "text/javascript" }));

let compiled = null;
let run = null;
let latest = null;  // The run's last {report, solution}.

async function compile() {
  const packed = Uint8Array.from(atob(build.wasm), (letter) => letter.charCodeAt(0));
  compiled = await WebAssembly.compile(await gunzip(packed, "the solver"));
}

function showError({ message, line }, model) {
  ui.error.hidden = false;
  refill(ui.error, html("p", {}, message), line > 0 && excerpt(model, line));
  if (line > 0) editor.select(line);
  ui.error.scrollIntoView({ block: "nearest" });
}

function showState(text) {
  ui.state.textContent = text;
  ui.run.classList.toggle("running", run != null);
  ui.stop.disabled = run == null;
  ui.download.disabled = latest?.solution == null;
}

function draw() {
  ui.follow.hidden = true;
  if (latest) showReport(ui.report, { ...latest.report, running: run != null });
}

/** Forgets the run, whose figures would not be those of the next model. */
function reset() {
  run?.abandon();
  run = latest = null;
  ui.error.hidden = ui.warnings.hidden = ui.follow.hidden = true;
  refill(ui.warnings);
  clearReport(ui.report);
  showState("");
}

function showSettings() {
  ui.heuristic.parentNode.hidden = ui.show.value !== "search";
  ui.pricing.parentNode.hidden = !["primal", "dual"].includes(ui.show.value);
}

function chosenOptions() {
  const typed = ui.options.value.split(/\s+/).filter(Boolean).map((word) => {
    const pair = word.match(/^([^=]+)=(.*)$/);
    if (!pair) throw new Error(`an option reads KEY=VALUE, not '${word}'`);
    return pair.slice(1);
  });
  return [
    ui.seconds.value !== "" && ["time-limit", ui.seconds.value],
    ui.show.value === "search" && ui.heuristic.value !== "" && ["heuristic", ui.heuristic.value],
    ...typed].filter(Boolean);
}

function listenerFor(model) {
  return {
    progress(message) {
      const isFirst = latest == null;
      latest = message;
      // A search counts its pivots only at the end.
      const { result, search, pivots } = message.report;
      result.iterations = search ? null : pivots.vertices.total - 1;
      ui.download.disabled = latest.solution == null;
      if (ui.follow.hidden) draw();
      if (isFirst) ui.run.scrollIntoView();  // The plots would grow below the screen's edge.
    },
    warning({ message }) {
      ui.warnings.hidden = false;
      ui.warnings.append(html("p", {}, `Warning: ${message}`));
    },
    end(outcome, message) {
      run = null;
      if (outcome === "report") latest = message;
      draw();
      if (outcome === "error") showError(message, model);
      const after = latest ? ` after ${duration(latest.report.result.seconds)}.` : ".";
      showState({ report: `Finished${after}`, stopped: `Stopped${after}`, error: "Failed." }[outcome]);
    },
  };
}

function solve() {
  reset();
  try {
    const model = editor.content();
    const request = { command: "page", name: editor.name, show: ui.show.value, pricing: ui.pricing.value, options: chosenOptions() };
    run = new Run(workerUrl, { compiled, request, model }, listenerFor(model));
    showState("Solving…");
  } catch (error) {
    showError(error);
    showState("Failed.");
  }
}

function download() {
  const href = URL.createObjectURL(latest.solution);
  html("a", { href, download: `${latest.report.model.file.replace(/(\.(mps|lp))?(\.gz)?$/i, "")}.sol` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function showExample() {
  const { name, text, about, show = "search", heuristic = "", pricing = "auto" } = examples[ui.example.value];
  reset();
  editor.showText(text, name, about);
  [ui.show.value, ui.heuristic.value, ui.pricing.value] = [show, heuristic, pricing];
  showSettings();
}

async function openFile(file) {
  reset();
  try {
    editor.showFile(await unpacked(new Uint8Array(await file.arrayBuffer()), file.name), file.name);
  } catch (error) {
    showError(error instanceof ModelError ? error : { message: `${file.name}: cannot read: ${error.message}` });
    return showState("Failed.");
  }
  ui.example.value = "";
  if (compiled) ui.setup.requestSubmit();
}

function acceptDrops() {
  const listen = (kind, isOver, act) => document.addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
    act?.(event.dataTransfer.files[0]);
  });
  listen("dragover", true);
  listen("dragleave", false);
  listen("drop", false, (file) => file && openFile(file));
}

function connectControls() {
  ui.example.onchange = showExample;
  ui.show.onchange = showSettings;
  ui.open.onclick = () => ui.file.click();
  ui.file.onchange = () => {
    openFile(ui.file.files[0]);
    ui.file.value = "";  // The same file may be opened again.
  };
  ui.clear.onclick = () => {
    reset();
    editor.showText("");
    ui.example.value = "";
    ui.text.focus();
  };
  ui.text.oninput = () => { ui.example.value = ""; };
  ui.text.onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) ui.solve.click();
  };
  ui.setup.onsubmit = (event) => {
    event.preventDefault();
    solve();
  };
  ui.stop.onclick = () => {
    run.stop();
    ui.state.textContent = "Stopping…";
  };
  ui.download.onclick = download;
  ui.follow.onclick = draw;
  // An update replaces the views, and would take their controls from under the user's hand.
  for (const kind of ["pointerdown", "focusin"]) {
    ui.report.addEventListener(kind, ({ target }) => {
      if (run && target.closest("button, input, label, summary, .picks, .turns")) ui.follow.hidden = false;
    });
  }
}

fill(ui.example, {}, [html("option", { value: "", hidden: "" }, "Examples…"),
  examples.map(({ title }, k) => html("option", { value: k }, title))]);
fill(ui.heuristic, {}, build.heuristics.map(({ name, help }) => html("option", { value: name, title: help }, name)));
connectControls();
acceptDrops();
ui.example.value = 0;
showExample();
ui.solve.disabled = true;
compile().then(() => { ui.solve.disabled = false; }, ({ message }) =>
  showError({ message: `This browser cannot run the solver, which needs WebAssembly with exceptions and SIMD: ${message}` }));
