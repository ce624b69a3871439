#pragma once

namespace benchmarks {

/// Gives this process a network of its own, with only loopback, and its own queues, /tmp and /dev/shm.
/// False if the system allows no user namespaces.
bool confine();

}  // namespace benchmarks
