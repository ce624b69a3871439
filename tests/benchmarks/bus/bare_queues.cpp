// msgsnd and msgrcv, and nothing else: the floor under the bus.
#include <sys/msg.h>

#include <thread>

#include "bus/contender.hpp"
#include "harness.hpp"
#include "msgbus/sysv/queue.hpp"

namespace benchmarks {
namespace {

struct BareMessage {
  long type = 1;
  Payload payload;
};

msgbus::Place bare_place(int number) { return {own_bus(), {2, static_cast<msgbus::ModuleId>(1 + number)}}; }

/// Claimed, so that a sweep finds the queue once its process is killed.
msgbus::Inbox make_queue(int number) {
  return msgbus::Inbox{msgbus::Claim::take(bare_place(number)).value()};
}

int find_queue(int number) { return ::msgget(bare_place(number).queue_key(), 0); }

int await_queue(int number) {
  while (find_queue(number) < 0) std::this_thread::sleep_for(std::chrono::milliseconds{1});
  return find_queue(number);
}

void put(int queue, const Payload& payload) {
  const BareMessage message{.payload = payload};
  if (::msgsnd(queue, &message, sizeof payload, 0) != 0) msgbus::throw_errno("msgsnd");
}

Payload get(int queue) {
  BareMessage message;
  if (::msgrcv(queue, &message, sizeof message.payload, 0, 0) < 0) msgbus::throw_errno("msgrcv");
  return message.payload;
}

void bare_answer() {
  const msgbus::Inbox inbox = make_queue(0);
  const int questions = find_queue(0);
  const int answers = await_queue(1);
  while (true) put(answers, get(questions));
}

void bare_ask(Asker& asker) {
  const msgbus::Inbox inbox = make_queue(1);
  const int answers = find_queue(1);
  const int questions = await_queue(0);
  put(questions, asker.question());
  while (true) {
    if (asker.take(get(answers))) put(questions, asker.question());
  }
}

}  // namespace

Contender bare_queues() { return {"sysv", bare_answer, bare_ask, nullptr, nullptr, 0}; }

}  // namespace benchmarks
