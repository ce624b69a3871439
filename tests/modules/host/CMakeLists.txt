oranje_test(host_test SOURCES reasons_test.cpp LIBRARIES host)
