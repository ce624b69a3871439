// LCM over multicast on loopback, with the larger receive buffer that its set-up guide asks for.
#include <lcm/lcm.h>

#include <stdexcept>

#include "bus/contender.hpp"

namespace benchmarks {
namespace {

constexpr int lcm_window = 1000;

// Every member of a group hears all its channels, so each direction has a group of its own.
lcm_t* lcm_group(bool of_answers) {
  lcm_t* group = lcm_create(of_answers ? "udpm://239.255.76.68:7668?ttl=0&recv_buf_size=2097152"
                                       : "udpm://239.255.76.67:7667?ttl=0&recv_buf_size=2097152");
  if (group == nullptr) throw std::runtime_error{"LCM did not start"};
  return group;
}

void lcm_send(lcm_t* group, const Payload& payload) { lcm_publish(group, "P", &payload, sizeof payload); }

void lcm_listen(lcm_t* group, const Deliver& deliver) {
  const auto handler = [](const lcm_recv_buf_t* message, const char* /*channel*/, void* to) {
    (*static_cast<const Deliver*>(to))(Payload::at(message->data));
  };
  lcm_subscription_set_queue_capacity(lcm_subscribe(group, "P", handler, const_cast<Deliver*>(&deliver)),
                                      lcm_window);
}

void lcm_follow(int /*number*/, const Deliver& deliver) {
  lcm_t* group = lcm_group(false);
  lcm_listen(group, deliver);
  while (lcm_handle(group) == 0) {
  }
}

void lcm_answer() {
  lcm_t* answers = lcm_group(true);
  lcm_follow(0, [&](const Payload& question) { lcm_send(answers, question); });
}

void lcm_ask(Asker& asker) {
  lcm_t* questions = lcm_group(false);
  lcm_t* answers = lcm_group(true);
  const Deliver on_answer = [&](const Payload& answer) {
    if (asker.take(answer)) lcm_send(questions, asker.question());
  };
  lcm_listen(answers, on_answer);
  do lcm_send(questions, asker.question());
  while (lcm_handle_timeout(answers, repeat_ms) == 0);
  while (lcm_handle(answers) == 0) {
  }
}

void lcm_feed(const Feed& feed) {
  lcm_t* group = lcm_group(false);
  feed([&](const Payload& payload) { lcm_send(group, payload); }, [] {});
}

}  // namespace

Contender lcm() { return {"lcm", lcm_answer, lcm_ask, lcm_feed, lcm_follow, lcm_window}; }

}  // namespace benchmarks
