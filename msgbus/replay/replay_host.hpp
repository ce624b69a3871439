#pragma once

#include <functional>
#include <memory>
#include <string>

#include "msgbus/node.hpp"

namespace msgbus {

/// Runs a module on the steps that it is handed and collects what it produces. Nothing it sends goes
/// anywhere.
class ReplayHost : private Transport, private Tracer {
 public:
  /// Builds the module on a node, from the settings that the log holds for that start.
  using Factory = std::function<std::unique_ptr<Module>(Node&, const std::string& settings)>;
  /// In lockstep the module reads its own devices, and each step returns all its events and all that it sent.
  enum class Source : bool { log, lockstep };

  ReplayHost(const Catalogue& catalogue, Address address, Factory factory, Source source = Source::log);

  /// A start replaces the module with a new one, as the restart in the log did.
  /// Returns the `produced` events and the next deadline.
  wire::Step step(const wire::Step& logged);

 private:
  void send(const Envelope& envelope) override;
  void record(const Event& event) override;

  const Catalogue& catalogue_;
  Address address_;
  Factory factory_;
  Source source_;
  wire::Step outputs_;
  std::unique_ptr<Node> node_;
  std::unique_ptr<Module> module_;
};

}  // namespace msgbus
