oranje_test(host_test
  SOURCES live_settings_test.cpp memo_file_test.cpp pending_file_test.cpp reasons_test.cpp settings_paths_test.cpp
  LIBRARIES host)
