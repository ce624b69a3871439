// Cyclone DDS over UDP on loopback, reliable. Listeners take samples on its receiving thread, which saves a
// wake-up, and notifications are batched.
#include <dds/dds.h>
#include <unistd.h>

#include <atomic>
#include <stdexcept>

#include "bus/contender.hpp"
#include "dds_sample.h"

namespace benchmarks {
namespace {

dds_entity_t checked(dds_entity_t entity) {
  if (entity < 0) throw std::runtime_error{dds_strretcode(entity)};
  return entity;
}

class Participant {
 public:
  /// A writer that keeps all samples may wait for acknowledgements, which inside a listener never come.
  explicit Participant(dds_history_kind_t history) {
    checked(dds_create_domain(0,
                              "<General><Interfaces><NetworkInterface name='lo' multicast='true'/>"
                              "</Interfaces></General>"));
    participant_ = checked(dds_create_participant(0, nullptr, nullptr));
    dds_qset_reliability(qos_, DDS_RELIABILITY_RELIABLE, DDS_SECS(10));
    dds_qset_history(qos_, history, 1);
  }

  dds_entity_t writer(const char* name) {
    return checked(dds_create_writer(participant_, topic(name), qos_, nullptr));
  }

  void listen(const char* name, const Deliver& deliver) {
    dds_listener_t* listener = dds_create_listener(const_cast<Deliver*>(&deliver));
    dds_lset_data_available(listener, [](dds_entity_t reader, void* to) {
      DdsSample sample;
      void* place = &sample;
      dds_sample_info_t info;
      // One call may stand for several samples.
      while (dds_take(reader, &place, &info, 1, 1) == 1) {
        if (info.valid_data) (*static_cast<const Deliver*>(to))(Payload::at(&sample));
      }
    });
    checked(dds_create_reader(participant_, topic(name), qos_, listener));
  }

 private:
  dds_entity_t topic(const char* name) {
    return checked(dds_create_topic(participant_, &DdsSample_desc, name, qos_, nullptr));
  }

  dds_entity_t participant_;
  dds_qos_t* qos_ = dds_create_qos();
};

void dds_answer() {
  Participant participant{DDS_HISTORY_KEEP_LAST};
  const dds_entity_t answers = participant.writer("answers");
  const Deliver on_question = [&](const Payload& question) { dds_write(answers, &question); };
  participant.listen("questions", on_question);
  ::pause();
}

void dds_ask(Asker& asker) {
  Participant participant{DDS_HISTORY_KEEP_LAST};
  const dds_entity_t questions = participant.writer("questions");
  const Payload first = asker.question();
  std::atomic<bool> answered = false;
  const Deliver on_answer = [&](const Payload& answer) {
    answered = true;
    if (asker.take(answer)) dds_write(questions, &asker.question());
  };
  participant.listen("answers", on_answer);
  for (; !answered; dds_sleepfor(DDS_MSECS(repeat_ms))) dds_write(questions, &first);
  ::pause();
}

void dds_feed(const Feed& feed) {
  Participant participant{DDS_HISTORY_KEEP_ALL};
  dds_write_set_batch(true);
  const dds_entity_t news = participant.writer("news");
  feed([&](const Payload& payload) { dds_write(news, &payload); }, [&] { dds_write_flush(news); });
}

void dds_follow(int /*number*/, const Deliver& deliver) {
  Participant participant{DDS_HISTORY_KEEP_ALL};
  participant.listen("news", deliver);
  ::pause();
}

}  // namespace

Contender cyclone_dds() { return {"cyclone", dds_answer, dds_ask, dds_feed, dds_follow, 1000}; }

}  // namespace benchmarks
