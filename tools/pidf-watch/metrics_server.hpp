// Answers GET /metrics. A scraper that stalls holds up nothing but itself.
#pragma once

#include "listener.hpp"
#include "metrics.hpp"

namespace pidflo::tools {

/// Throws Failure.
std::unique_ptr<Listener> serve_metrics(boost::asio::io_context& loop, const boost::asio::ip::tcp::endpoint& address,
                                        const Metrics& metrics);

}  // namespace pidflo::tools
