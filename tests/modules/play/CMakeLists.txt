oranje_test(play_test SOURCES area_test.cpp commitments_test.cpp formation_test.cpp motion_test.cpp
  roles2001_test.cpp rules_test.cpp shots_test.cpp
  LIBRARIES host skills team_play)
