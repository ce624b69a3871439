// ZeroMQ over ipc, its transport for one machine: REQ and REP, PUB and SUB.
#include <zmq.h>

#include <stdexcept>

#include "bus/contender.hpp"

namespace benchmarks {
namespace {

void* zmq_open(int type) {
  constexpr const char* address = "ipc://@benchmark";
  // The window sets the limit, so that a high-water mark cannot drop anything.
  constexpr int unlimited = 0;
  void* socket = zmq_socket(zmq_ctx_new(), type);
  zmq_setsockopt(socket, ZMQ_SNDHWM, &unlimited, sizeof unlimited);
  zmq_setsockopt(socket, ZMQ_RCVHWM, &unlimited, sizeof unlimited);
  if ((type == ZMQ_REP || type == ZMQ_PUB ? zmq_bind : zmq_connect)(socket, address) != 0)
    throw std::runtime_error{zmq_strerror(zmq_errno())};
  return socket;
}

void zmq_put(void* socket, const Payload& payload) { zmq_send(socket, &payload, sizeof payload, 0); }

Payload zmq_get(void* socket) {
  Payload payload;
  if (zmq_recv(socket, &payload, sizeof payload, 0) < 0) throw std::runtime_error{zmq_strerror(zmq_errno())};
  return payload;
}

void zmq_answer() {
  void* socket = zmq_open(ZMQ_REP);
  while (true) zmq_put(socket, zmq_get(socket));
}

void zmq_ask(Asker& asker) {
  void* socket = zmq_open(ZMQ_REQ);
  do zmq_put(socket, asker.question());
  while (asker.take(zmq_get(socket)));
}

void zmq_feed(const Feed& feed) {
  void* socket = zmq_open(ZMQ_PUB);
  feed([&](const Payload& payload) { zmq_put(socket, payload); }, [] {});
}

void zmq_follow(int /*number*/, const Deliver& deliver) {
  void* socket = zmq_open(ZMQ_SUB);
  zmq_setsockopt(socket, ZMQ_SUBSCRIBE, "", 0);
  while (true) deliver(zmq_get(socket));
}

}  // namespace

Contender zeromq() { return {"zeromq", zmq_answer, zmq_ask, zmq_feed, zmq_follow, 1000}; }

}  // namespace benchmarks
