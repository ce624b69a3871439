oranje_protos(lift_messages msgbus lift.proto)

oranje_test(msgbus_test
  SOURCES orders_test.cpp questions_test.cpp notifications_test.cpp rules_test.cpp network.cpp
    lockstep_test.cpp sysv_test.cpp udp_test.cpp guard_test.cpp
  LIBRARIES msgbus lift_messages)

oranje_test(msgbus_log_test
  SOURCES mcap_test.cpp log_test.cpp trace_ring_test.cpp replay_test.cpp
    log_series_test.cpp rewritten_log_test.cpp shared_time_test.cpp
  LIBRARIES PkgConfig::lz4 msgbus lift_messages nlohmann_json::nlohmann_json)
