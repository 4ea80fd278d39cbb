version: "1.0.0"
description: An anomaly detector and an exact measure of how repetitive a stream is, in bounded time for each sample
license: MIT
