// iceoryx in shared memory. Its subscribers block in a wait set; polling would be quicker, and cost a core.
#include <fcntl.h>
#include <unistd.h>

#include <fstream>
#include <stdexcept>

extern "C" {
#include <iceoryx_binding_c/log.h>
#include <iceoryx_binding_c/publisher.h>
#include <iceoryx_binding_c/runtime.h>
#include <iceoryx_binding_c/subscriber.h>
#include <iceoryx_binding_c/wait_set.h>
}

#include "bus/contender.hpp"

namespace benchmarks {
namespace {

constexpr unsigned longest_iox_queue = 256;

void iox_broker() {
  // The default pools take hundreds of megabytes, and long to clear.
  constexpr const char* config = "/tmp/roudi.toml";
  std::ofstream{config}
      << "[general]\nversion = 1\n[[segment]]\n[[segment.mempool]]\nsize = 256\ncount = 2048\n";
  // It reports its progress at any log level.
  const int nowhere = ::open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) ::dup2(nowhere, stream);
  ::execlp("iox-roudi", "iox-roudi", "--log-level", "off", "--config-file", config, nullptr);
}

void iox_join() {
  iox_set_loglevel(Iceoryx_LogLevel_Error);
  iox_runtime_init(("benchmark" + std::to_string(::getpid())).c_str());
}

class IoxOutlet {
 public:
  explicit IoxOutlet(const char* event) {
    iox_pub_options_t options;
    iox_pub_options_init(&options);
    publisher_ = iox_pub_init(&storage_, "benchmark", "only", event, &options);
  }

  void send(const Payload& payload) {
    void* chunk = nullptr;
    if (iox_pub_loan_chunk(publisher_, &chunk, sizeof payload) != AllocationResult_SUCCESS)
      throw std::runtime_error{"iceoryx has no chunk left"};
    std::memcpy(chunk, &payload, sizeof payload);
    iox_pub_publish_chunk(publisher_, chunk);
  }

 private:
  iox_pub_storage_t storage_{};
  iox_pub_t publisher_;
};

class IoxInlet {
 public:
  explicit IoxInlet(const char* event) : waits_{iox_ws_init(&wait_storage_)} {
    iox_sub_options_t options;
    iox_sub_options_init(&options);
    options.queueCapacity = longest_iox_queue;
    subscriber_ = iox_sub_init(&storage_, "benchmark", "only", event, &options);
    iox_ws_attach_subscriber_state(waits_, subscriber_, SubscriberState_HAS_DATA, 0, nullptr);
  }

  bool has_data() { return iox_sub_has_chunks(subscriber_); }

  Payload take() {
    const void* chunk = nullptr;
    while (iox_sub_take_chunk(subscriber_, &chunk) != ChunkReceiveResult_SUCCESS) {
      iox_notification_info_t notification = nullptr;
      std::uint64_t missed = 0;
      iox_ws_wait(waits_, &notification, 1, &missed);
    }
    const Payload payload = Payload::at(chunk);
    iox_sub_release_chunk(subscriber_, chunk);
    return payload;
  }

 private:
  iox_ws_storage_t wait_storage_{};
  iox_sub_storage_t storage_{};
  iox_ws_t waits_;
  iox_sub_t subscriber_;
};

void iox_answer() {
  iox_join();
  IoxOutlet answers{"answers"};
  IoxInlet questions{"questions"};
  while (true) answers.send(questions.take());
}

void iox_ask(Asker& asker) {
  iox_join();
  IoxOutlet questions{"questions"};
  IoxInlet answers{"answers"};
  for (; !answers.has_data(); ::usleep(1000 * repeat_ms)) questions.send(asker.question());
  while (true) {
    if (asker.take(answers.take())) questions.send(asker.question());
  }
}

void iox_feed(const Feed& feed) {
  iox_join();
  IoxOutlet news{"news"};
  feed([&](const Payload& payload) { news.send(payload); }, [] {});
}

void iox_follow(int /*number*/, const Deliver& deliver) {
  iox_join();
  IoxInlet news{"news"};
  while (true) deliver(news.take());
}

}  // namespace

Contender iceoryx() {
  return {"iceoryx", iox_answer, iox_ask, iox_feed, iox_follow, longest_iox_queue, iox_broker};
}

}  // namespace benchmarks
