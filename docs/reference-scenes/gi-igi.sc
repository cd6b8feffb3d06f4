include stage/room.sc
gi { type igi samples 128 sets 1 b 0.1 bias-samples 0 }
