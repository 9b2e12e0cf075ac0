#include <cstdlib>
#include <exception>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "cli/host/allocator.hpp"
#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "cli/run/run.hpp"
#include "model_bytes.hpp"
#include "tree_exchange.hpp"
#include "world.hpp"

namespace foothold::mpi {
namespace {

using cli::ExitCode;

/// The same flags as `foothold`, but by default only this rank's share of the cores.
std::optional<cli::Arguments> parse_for(const World& world, int count, const char* const* words) {
  const std::string threads = "--threads=" + std::to_string(world.cores());
  std::vector<const char*> command(words, words + count);
  if (count > 1 && std::string_view(words[1]) == "solve") {
    command.insert(command.begin() + 2, threads.c_str());
  }
  return cli::parse_arguments(size_of(command), command.data());
}

/// Rank 0 is the ordinary program: it alone reads, prints and writes. The others hear from it once,
/// with a model or, if there is nothing to search, without.
class RankZero final : public cli::Frontend {
 public:
  explicit RankZero(const World& world) : world_(world) {}

  std::optional<cli::Arguments> parse(int count, const char* const* words) override {
    return parse_for(world_, count, words);
  }

  std::optional<mip::Model> read_model(cli::Run& run) override {
    if (run.arguments.command == cli::Command::solve && !run.arguments.relax) announce(run);
    return Frontend::read_model(run);
  }

  Result solve(const cli::Run& run, const Options& options, Budget& budget) override {
    send(pack(run.model, options.priorities));
    Result result = exchange_.emplace(world_).solve(run.model, options, budget);
    if (const auto traffic = exchange_->traffic()) {
      options.on_log(LogLevel::progress,
                     cli::formatted("exchange: {} messages, {} bytes, at most {} in one",
                                    traffic->messages, traffic->bytes, traffic->largest));
    }
    return result;
  }

  ExitCode finish(ExitCode code) override {
    if (!exchange_) send("");
    exchange_.reset();
    world_.leave();
    return code;
  }

 private:
  void send(std::string bytes) const { world_.broadcast(bytes); }

  void announce(const cli::Run& run) const {
    if (run.arguments.search.deterministic && world_.size() > 1) {
      cli::print_warning("runs on several ranks differ, even with --deterministic");
    }
    if (run.arguments.json && !run.arguments.quiet) {
      cli::print_event("launch",
                       {{"seconds", run.seconds()}, {"ranks", std::int64_t{world_.size()}}});
    }
    run.log(cli::formatted("ranks: {}, ready after {:.3f} s", world_.size(), run.seconds()));
  }

  const World& world_;
  std::optional<TreeExchange> exchange_;
};

/// Any other rank. Rank 0 has accepted the command line, and it keeps the time and the count of
/// solutions.
ExitCode assist(const World& world, int count, const char* const* words) {
  const std::atomic<bool>& stop = cli::handle_signals();
  std::string bytes;
  world.broadcast(bytes);
  if (bytes.empty()) return ExitCode::answered;

  TreeExchange exchange(world);
  const auto fail = [&](const char* cause) {
    cli::lift_memory_limit();
    cli::print_error(cli::formatted("rank {}: {}", world.rank(), cause));
    return ExitCode::failure;
  };
  try {
    const cli::Arguments arguments = parse_for(world, count, words).value_or(cli::Arguments());
    if (arguments.memory_limit) cli::limit_memory(*arguments.memory_limit);
    cli::tune_allocator();
    Options options = arguments.search;
    const mip::Model model = unpack(bytes, options.priorities);
    std::string().swap(bytes);
    options.solution_limit = Options().solution_limit;
    options.pool_size = 0;
    Budget budget({.work = arguments.limits.work, .stop = &stop});
    static_cast<void>(exchange.solve(model, options, budget));
    return ExitCode::answered;
  } catch (const std::invalid_argument&) {
    return ExitCode::answered;  // Rank 0 has the same objection, and voices it.
  } catch (const std::bad_alloc&) {
    return fail(cli::out_of_memory());
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}

ExitCode run_rank(int count, char** words) {
  const auto start = Budget::Clock::now();
  // A launcher gives its ranks a terminal even if its own output goes to a file.
  ::setenv("TERM", "dumb", 1);
  const World world(count, words);
  if (world.rank() == 0) {
    RankZero frontend(world);
    return cli::run_program(count, words, frontend, start);
  }
  const ExitCode code = assist(world, count, words);
  world.leave();
  return code;
}

}  // namespace
}  // namespace foothold::mpi

int main(int count, char** words) {
  try {
    return static_cast<int>(foothold::mpi::run_rank(count, words));
  } catch (const std::exception& error) {  // Leaving without a word to MPI ends the other ranks.
    foothold::cli::print_error(error.what());
    return static_cast<int>(foothold::cli::ExitCode::failure);
  }
}
