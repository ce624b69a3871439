oranje_library(drivers
  SOURCES
    base/kinematics.cpp base/serial_port.cpp base/scout_protocol.cpp base/scout.cpp
    base/pioneer_protocol.cpp base/pioneer.cpp
    base/odrive_protocol.cpp base/odrive_errors.cpp base/odrive_axis.cpp base/odrive.cpp
    can/slcan.cpp can/socket_can.cpp
    camera/folder_camera.cpp camera/jpeg.cpp camera/jpeg_encoder.cpp camera/pixel_formats.cpp camera/shared_frames.cpp
    camera/frame_times.cpp camera/v4l2_camera.cpp camera/v4l2_stream.cpp
    handlers/serial_handlers.cpp kicker/fifo_kicker.cpp kicker/gpio_kicker.cpp
    sound/alsa_speaker.cpp
    twins/odrive_board.cpp twins/pioneer_board.cpp twins/scout_board.cpp
  PRIVATE Boost::boost JPEG::JPEG PkgConfig::alsa PkgConfig::gpiod PkgConfig::v4l2 Threads::Threads)
set_target_properties(drivers PROPERTIES UNITY_BUILD_BATCH_SIZE 32)
