// The clock. Ours and a peer take turns, so that whatever else the machine does falls on both.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>

namespace cacm::bench {

using Job = std::function<void()>;

/// For one run of the job, averaged over a batch.
inline double seconds(const Job& job, int batch) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < batch; ++i) job();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / batch;
}

/// The best time of ours over the best time of the peer. A batch lasts a millisecond or more.
inline double time_ratio(const Job& ours, const Job& peer, int rounds = 7) {
    const auto batch_for = [](const Job& job) {
        job();
        return 1 + static_cast<int>(1e-3 / (seconds(job, 1) + 1e-8));
    };
    const int our_batch = batch_for(ours);
    const int peer_batch = batch_for(peer);
    double our_best = INFINITY;
    double peer_best = INFINITY;
    for (int round = 0; round < rounds; ++round) {
        our_best = std::min(our_best, seconds(ours, our_batch));
        peer_best = std::min(peer_best, seconds(peer, peer_batch));
    }
    return our_best / peer_best;
}

}  // namespace cacm::bench
