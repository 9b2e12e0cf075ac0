#include "report/search_json.hpp"

namespace foothold::report {
namespace {

Json sub_mip_json(const SubMip& sub_mip) {
  return object_of({{"number", sub_mip.number},
                    {"iteration", sub_mip.iteration},
                    {"fractional", sub_mip.integers.fractional},
                    {"free", sub_mip.integers.free},
                    {"fixed", sub_mip.integers.fixed},
                    {"outcome", sub_mip.outcome},
                    {"objective", sub_mip.objective}});
}

Json pump_json(const SearchRecord::Pump& pump) {
  const auto round_json = [](const SearchRecord::Round& round) {
    return array_of(round.round, round.distance, round.stage, round.flips, round.restarts);
  };
  return object_of({{"source", pump.source},
                    {"least_distance", pump.least_distance},
                    {"rounds", part_of(pump.rounds, round_json)}});
}

Json source_json(const SearchRecord::Source& source) {
  return object_of({{"name", source.name},
                    {"work", source.work},
                    {"seconds", source.seconds},
                    {"turns", source.turns},
                    {"incumbents", source.incumbents},
                    {"gain", source.gain}});
}

Json timeline_json(const Timeline& timeline) {
  return list_of(timeline.bars(), [](const Bar& bar) {
    return array_of(bar.start, bar.end, bar.source, bar.work, bar.turns, int{bar.is_mixed});
  });
}

Json incumbent_json(const SearchRecord::Solution& solution) {
  return object_of({{"seconds", solution.seconds},
                    {"objective", solution.objective},
                    {"source", solution.source},
                    {"thread", solution.thread}});
}

Json bound_json(const SearchRecord::Bound& bound) { return array_of(bound.seconds, bound.value); }

Json generation_json(const SearchRecord::Generation& summary) {
  return object_of({{"generation", summary.generation},
                    {"decoded", summary.decoded},
                    {"best", summary.best},
                    {"median", summary.median},
                    {"worst", summary.worst}});
}

}  // namespace

Json search_json(const SearchRecord& search) {
  return object_of({{"sources", list_of(search.sources, source_json)},
                    {"threads", list_of(search.threads, timeline_json)},
                    {"incumbents", part_of(search.incumbents, incumbent_json)},
                    {"bounds", part_of(search.bound_count, list_of(search.bounds, bound_json))},
                    {"pumps", list_of(search.pumps, pump_json)},
                    {"generations", part_of(search.generations, generation_json)},
                    {"gainful_sub_mips", part_of(search.gainful_sub_mips, sub_mip_json)},
                    {"other_sub_mips", part_of(search.other_sub_mips, sub_mip_json)}});
}

}  // namespace foothold::report
