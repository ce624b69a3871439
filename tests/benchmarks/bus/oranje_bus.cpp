// The bus, through the interface that modules use.
#include "benchmarks/echo.pb.h"
#include "bus/contender.hpp"
#include "harness.hpp"
#include "msgbus/sysv/endpoint.hpp"

namespace benchmarks {
namespace {

constexpr msgbus::ModuleId owner = 1;

msgbus::Endpoint join_bus(int module) {
  using enum msgbus::Kind;
  static const msgbus::Catalogue catalogue{
      {{owner, "owner"}, {2, "first"}, {3, "second"}, {4, "third"}, {5, "fourth"}},
      {{.id = 1,
        .type = echo::Echo::descriptor(),
        .kind = question,
        .owner = owner,
        .query = echo::Call::descriptor()},
       {.id = 2, .type = echo::News::descriptor(), .kind = notification, .owner = owner}}};
  return {catalogue, msgbus::Claim::take({own_bus(), {1, static_cast<msgbus::ModuleId>(module)}}).value()};
}

void bus_answer() {
  msgbus::Endpoint endpoint = join_bus(owner);
  endpoint.node().on_question<echo::Echo, echo::Call>([](const echo::Call& call, msgbus::Time) {
    echo::Echo reply;
    reply.set_data(call.data());
    return reply;
  });
  endpoint.run();
}

// As in a module, the loop keeps running and each answer's handler asks the next question.
void bus_ask(Asker& asker) {
  msgbus::Endpoint endpoint = join_bus(owner + 1);
  echo::Call call;
  std::function<void()> ask = [&] {
    call.mutable_data()->assign(reinterpret_cast<const char*>(&asker.question()), sizeof(Payload));
    endpoint.node().ask<echo::Echo>(call, [&](const msgbus::Answer<echo::Echo>& answer, msgbus::Time) {
      if (!answer.value || asker.take(Payload::at(answer.value->data().data()))) ask();
    });
  };
  ask();
  endpoint.run();
}

void bus_publish(const Feed& feed) {
  msgbus::Endpoint endpoint = join_bus(owner);
  echo::News news;
  feed(
      [&](const Payload& payload) {
        news.mutable_data()->assign(reinterpret_cast<const char*>(&payload), sizeof payload);
        endpoint.node().publish(news);
      },
      [&] { endpoint.poll(); });
}

void bus_subscribe(int number, const Deliver& deliver) {
  msgbus::Endpoint endpoint = join_bus(owner + 1 + number);
  endpoint.node().subscribe<echo::News>(
      [&](const echo::News& news, msgbus::Time) { deliver(Payload::at(news.data().data())); });
  endpoint.run();
}

}  // namespace

Contender oranje_bus() { return {"bus", bus_answer, bus_ask, bus_publish, bus_subscribe, 48}; }

}  // namespace benchmarks
