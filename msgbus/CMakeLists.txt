oranje_protos(msgbus_wire msgbus wire.proto)

oranje_library(msgbus
  SOURCES
    catalogue.cpp envelope.cpp node.cpp
    protocol/port.cpp protocol/timers.cpp protocol/order_sender.cpp protocol/order_receiver.cpp
    protocol/questions.cpp protocol/publisher.cpp protocol/subscriber.cpp
    lockstep/lockstep_bus.cpp lockstep/radio_model.cpp
    mcap/writer.cpp mcap/output_file.cpp mcap/spool.cpp mcap/reader.cpp mcap/unpack.cpp
    log/log_repair.cpp log/shared_time.cpp log/log_writer.cpp log/log_reader.cpp log/trace_ring.cpp
    log/log_folder.cpp log/log_series.cpp log/recorder.cpp replay/replay_link.cpp replay/replay_host.cpp
    sysv/claim.cpp sysv/queue.cpp sysv/waker.cpp sysv/stop_signal.cpp sysv/endpoint.cpp
    udp/datagram.cpp udp/gateway.cpp udp/guard.cpp udp/number_watch.cpp udp/team_key.cpp
  PUBLIC msgbus_wire Threads::Threads
  PRIVATE Boost::boost PkgConfig::lz4 PkgConfig::sodium PkgConfig::zstd ZLIB::ZLIB spdlog::spdlog)
