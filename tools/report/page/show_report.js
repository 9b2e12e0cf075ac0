// The way in. The views read nothing but their data, so any page can feed them.
"use strict";

const shownIn = new WeakMap();

function searchViews(data) {
  const sources = styledSources(data.search.sources, data.running);
  const time = new TimeAxis(data);
  const progress = progressView(data, sources, time);
  return [progress, timelineView(data, sources, time, !progress), pumpView(data), brkgaView(data), subMipView(data)];
}

function clearReport(root) {
  shownIn.get(root)?.abort();
  refill(root);
}

/**
 * Fills `root` with the views of `data`, which report::to_json makes, in place of any earlier ones.
 * `data.running` says that more is to come.
 */
function showReport(root, data) {
  shownIn.get(root)?.abort();
  const lifetime = new AbortController();
  shownIn.set(root, lifetime);
  refill(root,
    summaryView(data),
    data.pivots ? pivotsView(data, lifetime.signal) : data.search && searchViews(data),
    data.repair && repairView(data),
    data.solution && solutionView(data),
    modelView(data),
    html("footer", {}, `foothold ${data.version}`));
}
