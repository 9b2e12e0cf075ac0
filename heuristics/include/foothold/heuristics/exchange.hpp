#pragma once

#include <string>
#include <string_view>

namespace foothold {

/// Carries messages between solves of one model, its ranks, which then share incumbents, bounds and
/// BRKGA's elites. A rank passes on what it learns, so any connected graph of links will do.
/// Messages may come late, twice or out of order. Points in them are verified; proofs are believed.
class Exchange {
 public:
  /// A solve's end of its links. Any thread may call it, but not from one of the solve's callbacks.
  class Port {
   public:
    /// A message with all that this peer has yet to hear, or an empty one. A slow link loses
    /// nothing by asking seldom.
    [[nodiscard]] virtual std::string news_for(int peer) = 0;
    /// Takes a peer's message. One that is malformed or for another model is dropped. It may call
    /// `Options::on_incumbent`, and throws what that throws.
    virtual void deliver(int peer, std::string_view message) = 0;
    /// Whether no news could matter any more: there is a proof, or the solution limit is reached.
    [[nodiscard]] virtual bool is_settled() = 0;

   protected:
    ~Port() = default;
  };

  virtual ~Exchange() = default;

  /// From 0. Rank 0 searches as a lone solve does, and each other with its own seed and emphasis.
  [[nodiscard]] virtual int rank() const = 0;
  /// The solve begins. The port may be used until `close` returns.
  virtual void open(Port& port) = 0;
  /// The search has ended. This may send the last news and wait for the peers', which still count
  /// for the result.
  virtual void close() noexcept = 0;
};

}  // namespace foothold
