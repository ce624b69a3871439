oranje_test(odometry_test SOURCES umbmark_test.cpp LIBRARIES odometry)
