shader { name subject type ward diff 0.2 0.04 0.02 spec 0.6 0.45 0.3 rough 0.08 0.4 samples 16 }
include stage/teapot.sc
